using System.Numerics.Tensors;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>
/// The processes whose log-likelihood is within χ²/2 of the maximum. The extremes of a quantity over it are that
/// quantity's profile-likelihood interval. Unlike a <see cref="LikelihoodRegion{TModel}"/> it may be in pieces, and end
/// at a parameter's bound. Its slice at any scanned parameters is convex, so a direction picks one point of the edge.
/// </summary>
internal sealed class ProcessRegion
{
    private const int Angles = 8;

    private readonly ProcessFit fit;
    private readonly ScanAxis[] axes;
    private readonly double level;
    private readonly double floor;
    private readonly Summit[] inside;
    private readonly (Summit Low, Summit High)[] hulls;

    /// <param name="freedom">1 for one quantity at a time, or the number of parameters for the joint region.</param>
    public ProcessRegion(ProcessFit fit, double level, int freedom = 1)
    {
        (this.fit, axes, this.level) = (fit, fit.Likelihood.Axes, level);
        floor = fit.LogLikelihood - (Quantiles.ChiSquared(freedom, level) / 2);
        inside = [.. fit.Landscape.Peaks.Concat(fit.Landscape.Nodes).Where(summit => summit.Value > floor)];
        hulls = [.. axes.Select((_, index) => (End(index, -1), End(index, 1)))];
    }

    public double Level => level;

    /// <summary>A scanned parameter, with the hull of its set. Nothing when the model does not have it.</summary>
    public Estimate? Of(Scanned parameter)
    {
        int index = Array.FindIndex(axes, axis => axis.Parameter == parameter);
        if (index < 0)
        {
            return null;
        }

        var axis = axes[index];
        double low = hulls[index].Low.Positions[index], high = hulls[index].High.Positions[index];
        bool isOpenBelow = parameter == Scanned.EarlyShape && low == axis.Least;
        bool isOpenAbove = parameter is Scanned.LateShape or Scanned.FrailtyVariance && high == axis.Most;
        var interval = Between(isOpenBelow ? null : axis.ValueAt(low), isOpenAbove ? null : axis.ValueAt(high));
        return new(axis.ValueAt(fit.Top.Positions[index]), interval);
    }

    /// <summary>One coordinate of the point, times a constant.</summary>
    public Estimate Coordinate(int index, double ratio)
    {
        double? Bound(int side)
        {
            double[] direction = new double[fit.Top.Point.Length];
            direction[index] = side;
            Reading Read(Summit centre, double _)
            {
                var (point, isOpen) = Edge(centre, direction);
                return new(side * point[index], isOpen);
            }

            var farthest = Greatest(Read, angles: 1, isCostly: false);
            return farthest.IsOpen ? null : side * farthest.Value * ratio;
        }

        return new(fit.Top.Point[index] * ratio, Between(Bound(-1), Bound(1)));
    }

    /// <summary>A positive quantity of the process of a system with some terms of the factors.</summary>
    public Estimate? Positive(double[] row, Func<RepairProcess, double> quantity)
    {
        static bool IsInRange(double value) => value is > 1e-99 and < 1e99;
        double? Bound(int side)
        {
            var farthest = Greatest(row, process => side * Math.Log(quantity(process)), isCostly: false);
            double bound = Math.Exp(side * farthest.Value);
            return farthest.IsOpen || !IsInRange(bound) ? null : bound;
        }

        double value = quantity(fit.ProcessAt(row));
        return IsInRange(value) ? new(value, Between(Bound(-1), Bound(1))) : null;
    }

    /// <summary>The greatest value of a quantity. A costly one is sought from fewer starts, and less finely.</summary>
    public Reading Greatest(double[] row, Func<RepairProcess, double> quantity, bool isCostly) => Greatest(
        (centre, angle) =>
        {
            var (point, isOpen) = Edge(centre, Direction(centre.Point, row, angle));
            return new(quantity(fit.Likelihood.ProcessAt(point, row)), isOpen);
        },
        Angles,
        isCostly);

    public Interval Between(double? lower, double? upper) => new(lower, upper, level, IntervalMethod.ProfileLikelihood);

    private Reading Greatest(Func<Summit, double, Reading> read, int angles, bool isCostly)
    {
        var best = new Reading(double.NegativeInfinity, true);
        var near = fit.Top;
        double[] bestPlace = [.. near.Positions, 0];
        double Height(double[] place, Summit from)
        {
            var centre = fit.Landscape.At(place[..^1], from);
            if (!(centre.Value >= floor - 1e-7) || double.IsPositiveInfinity(best.Value))
            {
                return double.NegativeInfinity;
            }

            var reading = read(centre, place[^1]);
            if (reading.Value > best.Value)
            {
                (best, near, bestPlace) = (reading, centre, [.. place]);
            }

            return double.IsNaN(reading.Value) ? double.NegativeInfinity : reading.Value;
        }

        foreach (var start in Starts(isCostly ? 3 : 16))
        {
            for (int turn = 0; turn < (start.Value > floor + 1e-4 ? angles : 1); turn++)
            {
                Height([.. start.Positions, 2 * Math.PI * turn / angles], start);
            }
        }

        Side[] box =
        [
            .. axes.Select((axis, index) => axis.Side(
                Math.Clamp((hulls[index].High.Positions[index] - hulls[index].Low.Positions[index]) / 6, 1e-6, 1))),
            angles == 1 ? new(0, 0, 1) : new(-20, 20, Math.PI / angles),
        ];
        BoxAscent.Climb(place => Height(place, near), [.. bestPlace], box, isCostly ? 0.05 : 2e-3, isCostly ? 2 : 12);
        return best;
    }

    // The peaks, the far ends, and nodes from across the rest.
    private IEnumerable<Summit> Starts(int nodeCount)
    {
        int peaks = fit.Landscape.Peaks.Count(peak => peak.Value > floor), nodes = inside.Length - peaks;
        var spread = Enumerable.Range(0, axes.Length == 0 ? 0 : Math.Min(nodes, nodeCount))
            .Select(each => inside[peaks + (int)((each + 0.5) * nodes / Math.Min(nodes, nodeCount))]);
        return [.. inside.Take(peaks), .. hulls.SelectMany(hull => new[] { hull.Low, hull.High }), .. spread];
    }

    // A process depends on the point through its shape and its own scale alone. Angles go round those two evenly.
    private double[] Direction(double[] point, double[] row, double angle)
    {
        double[] shape = [1, .. new double[row.Length + 1]], scale = [0, .. row, 1];
        double[] ofShape = fit.Likelihood.Spread(point, shape), ofScale = fit.Likelihood.Spread(point, scale);
        double drift = ofScale[0] / ofShape[0];
        double scaleSpread = Math.Sqrt(Math.Max(1e-12, TensorPrimitives.Dot(scale, ofScale) - (drift * ofScale[0])));
        TensorPrimitives.Multiply(scale, Math.Sin(angle) / scaleSpread, scale);
        scale[0] = (Math.Cos(angle) / Math.Sqrt(ofShape[0])) - (drift * Math.Sin(angle) / scaleSpread);
        return scale;
    }

    // The likelihood is tilted in the direction, until its maximum has slid down to the floor.
    private (double[] Point, bool IsOpen) Edge(Summit centre, double[] direction)
    {
        var likelihood = fit.Likelihood;
        double radius = Math.Sqrt(2 * Math.Max(0, centre.Value - floor));
        double spread = Math.Sqrt(TensorPrimitives.Dot(direction, likelihood.Spread(centre.Point, direction)));
        double[] point = [.. centre.Point], tilt = new double[direction.Length];
        if (!(radius > 1e-4 && spread > 0))
        {
            return (point, likelihood.IsAtLimit(point));
        }

        double Overshoot(double strength)
        {
            TensorPrimitives.Multiply(direction, strength * radius / spread, tilt);
            double[] moved = [.. point];
            double fall = Math.Sqrt(2 * Math.Max(0, centre.Value - likelihood.Maximize(moved, 1e-10, tilt)));
            point = fall < 2 * radius ? moved : point;
            return Math.Min(fall / radius, 10) - 1;
        }

        double? crossing = Roots.Towards(Overshoot, (0, -1), 1000, 1.05, 1e-7);
        Overshoot(crossing ?? 1000);
        return (point, likelihood.IsAtLimit(point));
    }

    private Summit End(int index, int side)
    {
        var axis = axes[index];
        var near = inside.OrderByDescending(summit => side * summit.Positions[index])
            .ThenByDescending(summit => summit.Value).First();
        Summit Profile(double position) => fit.Landscape.Climb(
            near with { Positions = [.. near.Positions[..index], position, .. near.Positions[(index + 1)..]] }, index);
        double Height(double position)
        {
            var profile = Profile(position);
            near = profile.Value > floor ? profile : near;
            return profile.Value - floor;
        }

        double bound = side < 0 ? axis.Least : axis.Most;
        return Profile(Roots.Towards(Height, (near.Positions[index], near.Value - floor), bound, 0.25, 1e-9) ?? bound);
    }

    /// <param name="IsOpen">Whether the region goes on past the shapes that are searched.</param>
    internal readonly record struct Reading(double Value, bool IsOpen);
}
