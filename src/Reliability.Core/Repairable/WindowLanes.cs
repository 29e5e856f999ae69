using System.Runtime.CompilerServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>The mathematics of one window of observation, with a window or a sample in each lane.</summary>
internal static class WindowLanes
{
    /// <summary>With fewer windows, compiling a vector loop would take longer than it saves.</summary>
    public const int LeastWindows = 32;

    /// <summary>As <see cref="Exposure.Depth"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes256 Share, Lanes256 Mean, Lanes256 Variance) Depth(Lanes256 span)
    {
        span = Lanes256.Min(span, Exposure.EndlessSpan);
        Lanes256 square = span * span, series = Lanes256.MultiplyAdd(square, 1.0 / 47900160, -1.0 / 1209600);
        series = Lanes256.MultiplyAdd(square, series, 1.0 / 30240);
        series = Lanes256.MultiplyAdd(square, series, -1.0 / 720);
        Lanes256 shortfall = square * Lanes256.MultiplyAdd(square, series, 1.0 / 12), early = (span * 0.5) - shortfall;
        Lanes256 rest = LaneMath.Exp(0 - span), isNarrow = Lanes256.Above(Exposure.NarrowSpan, span);

        // One division serves both forms.
        Lanes256 ratio = span / Lanes256.Select(isNarrow, span + (1 - early), 1 - rest), cut = ratio * rest;
        return (
            Lanes256.Select(isNarrow, ratio, 1 - rest),
            Lanes256.Select(isNarrow, early, 1 - cut),
            Lanes256.Select(isNarrow, (early * (span - early)) - (shortfall + shortfall), 1 - (cut * ratio)));
    }

    /// <summary>The most likely β × width, given the failures' mean depth as a share of the width.</summary>
    /// <param name="steps">Of Newton's method. One gives 6 digits, and so 12 of the likelihood; two give 12.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes256 LikeliestSpan(Lanes256 depth, Lanes256 width, int steps)
    {
        // The span is twice the inverse Langevin function of the tilt. Jedynak's (2017) form of it has three digits.
        depth = Lanes256.Min(0.5, Lanes256.Max(depth, 1e-100));
        Lanes256 tilt = 1 - (depth + depth), square = tilt * tilt;
        Lanes256 series = Lanes256.MultiplyAdd(square, Lanes256.MultiplyAdd(square, -0.48953, 1.47353), -0.962251);
        series = Lanes256.MultiplyAdd(square, Lanes256.MultiplyAdd(square, series, -1.00651), 3);
        Lanes256 span = tilt * series / (depth * Lanes256.MultiplyAdd(tilt, 1.01524, 1));
        Lanes256 least = width * PowerLaw.LeastBeta, most = width * PowerLaw.GreatestBeta;
        for (span = Lanes256.Min(most, Lanes256.Max(least, span)); steps > 0; steps--)
        {
            var (_, mean, variance) = Depth(span);
            span = Lanes256.Min(most, Lanes256.Max(least, span + (span * (mean - (depth * span)) / variance)));
        }

        return span;
    }

    public static double Sum(Lanes256 lanes)
    {
        Span<double> values = stackalloc double[Lanes256.Count];
        lanes.Store(ref values[0], 0);
        return values[0] + values[1] + values[2] + values[3];
    }
}
