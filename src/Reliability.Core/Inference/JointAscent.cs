using System.Numerics.Tensors;

namespace Reliability.Core.Inference;

/// <summary>Where a climb ended.</summary>
/// <param name="IsMaximum">Whether it is the top of a hill, within the range of every coordinate.</param>
internal sealed record Hilltop(double[] Point, double Value, bool IsMaximum);

/// <summary>
/// Newton steps in all coordinates at once. It serves likelihoods with spikes and plateaus, on which the nested climbs
/// of <see cref="Fitter"/> would never end: its work is bounded, and it stays on the hill where it starts.
/// </summary>
internal static class JointAscent
{
    private const int MostSteps = 200;

    public static Hilltop Climb(Likelihood likelihood, double[] start)
    {
        var here = likelihood.Expand(Along(likelihood, start, start, 0));
        for (int count = 0; count < MostSteps && double.IsFinite(here.Value); count++)
        {
            if (Step(likelihood, here, system => system.Solve(here.Gradient)) is not var (step, system, isFree))
            {
                break;
            }

            // On a plateau the gain vanishes too, but the step stays long.
            double gain = TensorPrimitives.Dot<double>(step, here.Gradient) / 2;
            if (gain < 1e-11 + (1e-14 * Math.Abs(here.Value)))
            {
                bool isShort = step.Zip(here.Point).All(each => Math.Abs(each.First) < 1e-3 * Size(each.Second));
                return system.IsConcave && isShort
                    ? new(Along(likelihood, here.Point, step, 1), here.Value + gain, isFree)
                    : new(here.Point, here.Value, false);
            }

            if (Higher(likelihood, here, step) is not { } higher)
            {
                break;
            }

            here = higher;
        }

        return new(here.Point, here.Value, false);
    }

    /// <summary>A step that holds each coordinate which it would take out of its range.</summary>
    public static (double[] Step, NewtonSystem System, bool IsFree)? Step(
        Likelihood likelihood, Expansion here, Func<NewtonSystem, double[]> stepOf)
    {
        List<int> free = [.. Enumerable.Range(likelihood.Held, here.Point.Length - likelihood.Held)];
        for (bool isFree = true; NewtonSystem.Of(here, free) is { } system; isFree = false)
        {
            double[] step = stepOf(system);
            bool Leaves(int index) => step[index] > 0
                ? here.Point[index] >= likelihood.Coordinates[index].Most
                : step[index] < 0 && here.Point[index] <= likelihood.Coordinates[index].Least;

            if (free.RemoveAll(Leaves) == 0)
            {
                return Array.TrueForAll(step, double.IsFinite) ? (step, system, isFree) : null;
            }
        }

        return null;
    }

    /// <summary>The greatest share of a step, up to 1, over which an expansion can be trusted at all.</summary>
    public static double Reach(Likelihood likelihood, double[] point, double[] step)
    {
        double share = 1;
        for (int index = 0; index < point.Length; index++)
        {
            double most = !likelihood.Coordinates[index].Logarithmic ? 2 * Size(point[index])
                : step[index] > 0 ? point[index] * 1.5
                : point[index] * 0.6;
            share = double.MinNumber(share, most / Math.Abs(step[index]));
        }

        return share;
    }

    /// <summary>The point at a share of a step, kept within range.</summary>
    public static double[] Along(Likelihood likelihood, double[] point, double[] step, double share)
    {
        double[] moved = [.. point];
        for (int index = likelihood.Held; index < point.Length; index++)
        {
            var coordinate = likelihood.Coordinates[index];
            moved[index] = Math.Clamp(point[index] + (share * step[index]), coordinate.Least, coordinate.Most);
        }

        return moved;
    }

    private static double Size(double value) => 1 + Math.Abs(value);

    // The whole step nearly always gains, so its derivatives are taken at once.
    private static Expansion? Higher(Likelihood likelihood, Expansion here, double[] step)
    {
        double reach = Reach(likelihood, here.Point, step);
        var whole = likelihood.Expand(Along(likelihood, here.Point, step, reach));
        if (whole.Value > here.Value)
        {
            return whole;
        }

        for (double share = reach / 3; share > 1e-7 * reach; share /= 3)
        {
            double[] point = Along(likelihood, here.Point, step, share);
            if (likelihood.At(point) > here.Value)
            {
                return likelihood.Expand(point);
            }
        }

        return null;
    }
}
