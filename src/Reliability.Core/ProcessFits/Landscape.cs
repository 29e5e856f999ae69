using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>Positions of the scanned parameters, the best point of the others there, and the log-likelihood.</summary>
internal sealed record Summit(double[] Positions, double[] Point, double Value);

/// <summary>
/// The global maximum of a process's likelihood. The scanned parameters are laid on a grid, with the others at their
/// best, and every peak of the grid that could matter is climbed.
/// </summary>
internal sealed class Landscape
{
    /// <summary>How far below the highest peak another is still a rival: half of χ² at 95%.</summary>
    public const double RivalDrop = 1.92;

    private const double SameHeight = 1e-6;

    private readonly ProcessLikelihood likelihood;
    private readonly ScanAxis[] axes;
    private readonly bool isPrecise;

    /// <param name="isPrecise">False when only the height of the maximum is wanted, as in a bootstrap.</param>
    public Landscape(ProcessLikelihood likelihood, bool isPrecise)
    {
        (this.likelihood, axes, this.isPrecise) = (likelihood, likelihood.Axes, isPrecise);
        int[] counts = NodeCounts(axes);
        Nodes = Scan(counts);
        List<Summit> peaks = [];
        foreach (var (node, rise) in GridPeaks(counts).OrderByDescending(peak => peak.Node.Value))
        {
            // A peak tops its node by less than the node tops its lowest neighbour.
            if (peaks.Count > 0 && node.Value + rise < peaks.Max(peak => peak.Value) - (isPrecise ? RivalDrop : 0))
            {
                continue;
            }

            var peak = Climb(node);
            peak = isPrecise ? OnBounds(peak) : peak;
            if (!IsSpike(peak) && !peaks.Exists(other => IsSame(peak, other)))
            {
                peaks.Add(peak);
            }
        }

        Peaks = [.. peaks.OrderByDescending(peak => peak.Value)];
    }

    public Summit[] Nodes { get; }

    /// <summary>The highest first. A bathtub may have none.</summary>
    public Summit[] Peaks { get; }

    public double Height => Peaks.Length > 0 ? Peaks[0].Value : double.NegativeInfinity;

    /// <summary>About how many maxima of the other parameters a search takes.</summary>
    public static double MaximaIn(ProcessForm form) =>
        NodeCounts(form.Axes).Aggregate(1.0, (product, count) => product * count)
        + (40 * Math.Pow(form.Axes.Length, 2));

    /// <summary>The best point at some positions, found from a summit nearby.</summary>
    public Summit At(double[] positions, Summit near)
    {
        double[] point = [.. near.Point];
        likelihood.Load(positions);
        return new([.. positions], point, likelihood.Maximize(point, isPrecise ? 1e-11 : 1e-6));
    }

    /// <summary>The top of the hill that a summit is on, with one parameter held if its index is given.</summary>
    public Summit Climb(Summit start, int held = -1)
    {
        var last = start;
        double[] positions = [.. start.Positions];
        Side[] box = [.. axes.Select((axis, index) => index == held
            ? new Side(positions[index], positions[index], 1)
            : axis.Side(StepOf(axis, axes)))];
        double Height(double[] at)
        {
            var here = At(at, last);
            last = double.IsFinite(here.Value) ? here : last;
            return here.Value;
        }

        BoxAscent.Climb(Height, positions, box, !isPrecise ? 3e-3 : held < 0 ? 3e-7 : 1e-4);
        return At(positions, last);
    }

    private static double StepOf(ScanAxis axis, ScanAxis[] all) => all.Length == 1 ? axis.LoneStep : 1;

    private static int[] NodeCounts(ScanAxis[] axes) =>
        Array.ConvertAll(axes, axis => (int)((axis.Most - axis.Least) / StepOf(axis, axes)) + 1);

    // Where the best shape moves smoothly, a parabola through the last three saves a step of Newton's.
    private static double NextShape(double first, double second, double third)
    {
        double move = (2 * (third - second)) - (second - first);
        return Math.Abs(move) < 0.2 * Math.Abs(third) ? third + move : third;
    }

    // The last axis changes fastest, and each node starts from a neighbour's point.
    private Summit[] Scan(int[] counts)
    {
        var nodes = new Summit[counts.Aggregate(1, (product, count) => product * count)];
        for (int node = 0; node < nodes.Length; node++)
        {
            double[] positions = new double[axes.Length];
            int back = 0;
            for (int index = axes.Length - 1, stride = 1; index >= 0; stride *= counts[index--])
            {
                int place = node / stride % counts[index];
                positions[index] = axes[index].Least + (place * StepOf(axes[index], axes));
                back = back == 0 && place > 0 ? stride : back;
            }

            bool hasNeighbour = back > 0 && double.IsFinite(nodes[node - back].Value);
            double[] point = hasNeighbour ? [.. nodes[node - back].Point] : likelihood.Start;
            if (hasNeighbour && back == 1 && node % counts[^1] > 2)
            {
                point[0] = NextShape(nodes[node - 3].Point[0], nodes[node - 2].Point[0], point[0]);
            }

            likelihood.Load(positions);
            nodes[node] = new(positions, point, likelihood.Maximize(point, 1e-5));
        }

        return nodes;
    }

    // On a plateau, whose nodes differ by rounding alone, only the last one counts as a peak.
    private IEnumerable<(Summit Node, double Rise)> GridPeaks(int[] counts)
    {
        double highest = Nodes.Max(node => node.Value);
        for (int node = 0; node < Nodes.Length; node++)
        {
            double value = Nodes[node].Value, rise = 0;
            bool isPeak = true;
            for (int index = axes.Length - 1, stride = 1; index >= 0; stride *= counts[index--])
            {
                int place = node / stride % counts[index];
                double overBefore = place > 0 ? value - Nodes[node - stride].Value : 0;
                double overAfter = place < counts[index] - 1 ? value - Nodes[node + stride].Value : double.NaN;
                isPeak &= overBefore >= -1e-7 && !(overAfter <= 1e-7);
                rise += double.MaxNumber(overBefore, overAfter);
            }

            if ((isPeak || value == highest) && double.IsFinite(value))
            {
                highest = value == highest ? double.NaN : highest;
                yield return (Nodes[node], rise);
            }
        }
    }

    // A bound that does as well as the peak wins, the one of the simpler model first.
    private Summit OnBounds(Summit peak)
    {
        double floor = peak.Value - SameHeight;
        foreach (var (index, axis) in axes.Index())
        {
            double[] bounds = axis.Parameter switch
            {
                Scanned.Q => [axis.Most, axis.Least],
                Scanned.Rho => [axis.Least, axis.Most],
                Scanned.EarlyShape => [axis.Most],
                Scanned.FrailtyVariance => [axis.Least],
                _ => [],
            };
            var from = peak;
            Summit On(double bound) => At([.. from.Positions[..index], bound, .. from.Positions[(index + 1)..]], from);
            bool Ties(Summit moved) => moved.Value >= floor && Math.Abs(moved.Value - from.Value) <= SameHeight;
            peak = bounds.Select(On).FirstOrDefault(Ties, peak);
        }

        return peak;
    }

    // At the steepest shape the rising part is a spike on the last failures, whose likelihood has no limit.
    private bool IsSpike(Summit peak) => likelihood.Form.Intensity == IntensityForm.Bathtub
        && peak.Positions[Array.IndexOf(axes, ScanAxis.LateShape)] > ScanAxis.LateShape.Most - 1e-3;

    private bool IsSame(Summit one, Summit other)
    {
        double Apart(ScanAxis axis, int index) =>
            Math.Abs(axis.ValueAt(one.Positions[index]) - axis.ValueAt(other.Positions[index]));

        return Math.Abs(one.Value - other.Value) < 1e-3 && axes.Select(Apart).All(distance => distance < 0.02);
    }
}
