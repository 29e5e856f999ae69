using System.Collections.Concurrent;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>
/// H(t), the failures expected by time t when each failed part is replaced by a new one. It solves ∫ R(t − x) dH(x) = F(t)
/// with H linear on each step and R averaged exactly, on two grids, and extrapolates (Richardson). There is one table for
/// each sixteenfold range of t, made on first use, so that a value never depends on what else was asked.
/// </summary>
internal sealed class RenewalFunction(LifeDistribution life)
{
    private const double Widening = 16;

    private readonly double mean = life.ServiceMean;
    private readonly double variation = life.ServiceVariation;
    private readonly ConcurrentDictionary<int, Lazy<double[]>> tables = new();

    public double At(double time)
    {
        double first = life.ServiceFailureProbability(time);
        if (first < 1e-9)
        {
            return first;
        }

        if (time > 64 * mean * Math.Max(1, variation))
        {
            return (time / mean) + ((variation - 1) / 2);
        }

        double unit = 4 * Math.Min(mean, 1e150);
        int level = (int)Math.Ceiling(Math.Log(time / unit, Widening));
        double horizon = unit * Math.Pow(Widening, level);
        double[] later = tables.GetOrAdd(level, static (_, state) => new(() => state.Owner.LaterFailures(state.Horizon)), (Owner: this, Horizon: horizon)).Value;
        return first + Math.Max(0, Interpolate(later, time / horizon * (later.Length - 1)));
    }

    private static double Interpolate(double[] values, double place)
    {
        int node = Math.Clamp((int)place, 1, values.Length - 3);
        double u = place - node;
        return (u * (u - 1) * (((u + 1) * values[node + 2]) - ((u - 2) * values[node - 1])) / 6)
            + ((u + 1) * (u - 2) * (((u - 1) * values[node]) - (u * values[node + 1])) / 2);
    }

    /// <summary>H − F at even steps up to the horizon. F is known exactly, and what is left is smoother.</summary>
    private double[] LaterFailures(double horizon)
    {
        int steps = (int)Math.Clamp(8 * horizon / (mean * Math.Sqrt(Math.Min(1, variation))), 512, 4096);
        double[] times = [.. Enumerable.Range(0, (2 * steps) + 1).Select(node => horizon * node / (2 * steps))];
        double[] failed = Array.ConvertAll(times, life.ServiceFailureProbability), served = Array.ConvertAll(times, life.Service);
        double[] fine = Solve(failed, served, horizon, 1), coarse = Solve(failed, served, horizon, 2);
        return [.. coarse.Select((value, node) => (((4 * fine[2 * node]) - value) / 3) - failed[2 * node])];
    }

    private static double[] Solve(double[] failed, double[] served, double horizon, int stride)
    {
        int steps = (failed.Length - 1) / stride;
        double[] meanReliability = new double[steps], rises = new double[steps], totals = new double[steps + 1];
        for (int step = 0; step < steps; step++)
        {
            // Kept in reverse, so that each convolution is one dot product.
            meanReliability[steps - 1 - step] = (served[(step + 1) * stride] - served[step * stride]) * steps / horizon;
        }

        for (int step = 0; step < steps; step++)
        {
            double earlier = Spans.Dot(rises.AsSpan(0, step), meanReliability.AsSpan(steps - 1 - step, step));
            rises[step] = (failed[(step + 1) * stride] - earlier) / meanReliability[^1];
            totals[step + 1] = totals[step] + rises[step];
        }

        return totals;
    }
}
