using Reliability.Core.Numerics;

namespace Reliability.Core.Inference;

/// <summary>
/// Maximizes a likelihood in any number of coordinates. Each coordinate climbs the profile of those after it, by Newton
/// steps within a bracket, which cannot stall on a ridge as a search in several at once can.
/// </summary>
internal static class Fitter
{
    // From this many free coordinates on, the nested climbs would multiply unless joint steps went first.
    private const int JointStepsFrom = 3;
    private const int MostJointSteps = 50;

    /// <summary>
    /// The highest point that the starts lead to; nothing when the likelihood still rises there, or levels off. A
    /// lower hill is then no answer either.
    /// </summary>
    public static Expansion? Maximize(Likelihood likelihood, params IEnumerable<double[]> starts)
    {
        Expansion? best = null;
        double highest = double.NegativeInfinity;
        foreach (double[] start in starts)
        {
            var peak = Climb(likelihood, start, likelihood.Held);
            highest = double.MaxNumber(highest, peak.Value);
            if (IsMaximum(likelihood, peak) && !(peak.Value <= best?.Value))
            {
                best = peak;
            }
        }

        return best is not null && highest - best.Value < 1e-6 * (1 + Math.Abs(best.Value)) ? best : null;
    }

    /// <summary>The highest point near a start, over the coordinates from <paramref name="first"/> on.</summary>
    public static Expansion Climb(Likelihood likelihood, double[] start, int first)
    {
        if (likelihood.ClosedForm(start, first) is { } known)
        {
            return known;
        }

        if (first == start.Length)
        {
            return likelihood.Expand(start);
        }

        bool many = start.Length - first >= JointStepsFrom;
        var peak = ClimbProfile(likelihood, many ? AfterJointSteps(likelihood, start, first) : start, first);
        if (IsBent(likelihood, peak, first) || start[first] == 0)
        {
            return peak;
        }

        // A start on a plateau gives no slope to follow, though there may be a hill elsewhere.
        var afresh = ClimbProfile(likelihood, [.. start[..first], .. new double[start.Length - first]], first);
        return afresh.Value > peak.Value ? afresh : peak;
    }

    private static Expansion ClimbProfile(Likelihood likelihood, double[] start, int index)
    {
        var coordinate = likelihood.Coordinates[index];
        Expansion? last = null, possible = null;
        (double Slope, double Curvature) Derivatives(double position)
        {
            double value = coordinate.FromLine(position);
            double[] point = possible?.Moved(index, value) ?? [.. start[..index], value, .. start[(index + 1)..]];
            last = Climb(likelihood, point, index + 1);
            if (double.IsFinite(last.Value))
            {
                possible = last;
            }
            else if (possible is not null)
            {
                return (Math.CopySign(double.PositiveInfinity, possible.Point[index] - value), 0);
            }

            // The logarithm adds the slope to the curvature. That is left out where it would spoil the concavity.
            double stretch = coordinate.Stretch(value), slope = stretch * last.Gradient[index];
            double bend = coordinate.Logarithmic ? Math.Min(0, slope) : 0;
            return (slope, (stretch * stretch * last.Curvature(index)) + bend);
        }

        double least = coordinate.ToLine(coordinate.Least), most = coordinate.ToLine(coordinate.Most);
        double from = coordinate.ToLine(start[index]);
        from = from > least && from < most ? from : Math.Clamp(0, least, most);
        return Ascent.Top(Derivatives, from, least, most) is { } top
            ? last!.Settled(index, coordinate.FromLine(top))
            : last!.Settled(index, last.Point[index]) with { IsInterior = false };
    }

    // Newton steps in all the free coordinates at once, for as long as they gain.
    private static double[] AfterJointSteps(Likelihood likelihood, double[] point, int first)
    {
        for (int count = 0; count < MostJointSteps; count++)
        {
            var here = likelihood.Expand(point);
            if (Gain(likelihood, here, NewtonPoint(here, first)) is not { } better)
            {
                break;
            }

            point = better;
        }

        return point;
    }

    // Where the likelihood is convex in a coordinate, the step in it goes uphill all the same.
    private static double[] NewtonPoint(Expansion expansion, int first)
    {
        for (int index = expansion.Point.Length - 1; index >= first; index--)
        {
            double step = expansion.Gradient[index] / Math.Abs(expansion.Curvature(index));
            expansion = expansion.Settled(index, expansion.Point[index] + step);
        }

        return expansion.Point;
    }

    /// <summary>A higher point on the way to a target, at most 1 away in each coordinate.</summary>
    private static double[]? Gain(Likelihood likelihood, Expansion here, double[] target)
    {
        double distance = target.Zip(here.Point, (to, from) => Math.Abs(to - from)).Max();
        for (double share = Math.Min(1, 1 / distance); share * distance > 1e-8; share /= 4)
        {
            double[] point = [.. target.Zip(here.Point, (to, from) => from + (share * (to - from)))];
            bool inRange = point.Zip(likelihood.Coordinates).All(
                each => each.First >= each.Second.Least && each.First <= each.Second.Most);
            if (inRange && likelihood.At(point) > here.Value)
            {
                return point;
            }
        }

        return null;
    }

    private static bool IsMaximum(Likelihood likelihood, Expansion peak)
    {
        for (int index = likelihood.Held; peak.HasDerivatives && index < peak.Point.Length; index++)
        {
            if (!IsBent(likelihood, peak, index))
            {
                return false;
            }
        }

        return peak.IsInterior && double.IsFinite(peak.Value);
    }

    // A likelihood that levels off towards a limit has a slope of 0 too, once rounding hides the rest of its rise.
    private static bool IsBent(Likelihood likelihood, Expansion peak, int index)
    {
        double stretch = likelihood.Coordinates[index].Stretch(peak.Point[index]);
        return -peak.Curvature(index) * stretch * stretch >= likelihood.CurvatureNoise(peak);
    }
}
