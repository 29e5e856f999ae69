using System.Runtime.CompilerServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>
/// Windows in columns, for the sums that a refit takes over thousands of them. Each has a width, a count, and a place:
/// its top, or the mean of its failures. The columns end in unused rows with a count of 0, which fill a last vector.
/// </summary>
internal sealed class WindowColumns
{
    private double[] widths = [], counts = [], places = [];

    public int Length { get; private set; }

    public void Clear()
    {
        Array.Clear(counts, 0, Length);
        Length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double width, double count, double place = 0)
    {
        if (Length == counts.Length)
        {
            Grow();
        }

        (widths[Length], counts[Length], places[Length]) = (width, count, place);
        Length++;
    }

    /// <summary>Σ count × ln ∫ e^(βx) dx, with each window's top at 0.</summary>
    public double LogMasses(double beta)
    {
        if (Length >= WindowLanes.LeastWindows)
        {
            return LogMassesInLanes(beta);
        }

        double sum = 0;
        for (int i = 0; i < Length; i++)
        {
            sum += counts[i] * Math.Log(Exposure.Depth(beta * widths[i]).Share / beta);
        }

        return sum;
    }

    /// <summary>The sums of count times the mean and the variance of <see cref="Exposure.Depth"/>.</summary>
    public (double Mean, double Variance) Depths(double beta)
    {
        if (Length >= WindowLanes.LeastWindows)
        {
            return DepthsInLanes(beta);
        }

        double means = 0, variances = 0;
        for (int i = 0; i < Length; i++)
        {
            var (_, mean, variance) = Exposure.Depth(beta * widths[i]);
            means += counts[i] * mean;
            variances += counts[i] * variance;
        }

        return (means, variances);
    }

    /// <summary>β ∫ xᵏ e^(βx) dx for k = 0, 1 and 2, over all windows, each with its top at its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Mass, double First, double Second) Moments(double beta)
    {
        Lanes256 mass = 0, first = 0, second = 0, scale = 1 / beta;
        for (int i = 0; i < Length; i += Lanes256.Count)
        {
            var (share, depth, spread) = WindowLanes.Depth(beta * Lanes256.Load(in widths[0], i));
            var high = Lanes256.Load(in places[0], i);
            var weight = Lanes256.Load(in counts[0], i) * share * LaneMath.Exp(Lanes256.Max(beta * high, -500));
            var mean = high - (depth * scale);
            mass += weight;
            first += weight * mean;
            second += weight * ((mean * mean) + (spread * scale * scale));
        }

        return (WindowLanes.Sum(mass), WindowLanes.Sum(first), WindowLanes.Sum(second));
    }

    /// <summary>The sum of each window's greatest log-likelihood, given its failures' mean at its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OwnMaxima()
    {
        Lanes256 sum = 0;
        for (int i = 0; i < Length; i += Lanes256.Count)
        {
            Lanes256 width = Lanes256.Load(in widths[0], i), depth = (0 - Lanes256.Load(in places[0], i)) / width;
            var span = WindowLanes.LikeliestSpan(depth, width, steps: 1);
            var logMass = LaneMath.Log(WindowLanes.Depth(span).Share * width / span);
            sum -= Lanes256.Load(in counts[0], i) * ((span * depth) + logMass);
        }

        return WindowLanes.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogMassesInLanes(double beta)
    {
        Lanes256 sum = 0, scale = 1 / beta;
        for (int i = 0; i < Length; i += Lanes256.Count)
        {
            var share = WindowLanes.Depth(beta * Lanes256.Load(in widths[0], i)).Share;
            sum += Lanes256.Load(in counts[0], i) * LaneMath.Log(share * scale);
        }

        return WindowLanes.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mean, double Variance) DepthsInLanes(double beta)
    {
        Lanes256 means = 0, variances = 0;
        for (int i = 0; i < Length; i += Lanes256.Count)
        {
            var (_, mean, variance) = WindowLanes.Depth(beta * Lanes256.Load(in widths[0], i));
            var count = Lanes256.Load(in counts[0], i);
            means += count * mean;
            variances += count * variance;
        }

        return (WindowLanes.Sum(means), WindowLanes.Sum(variances));
    }

    private void Grow()
    {
        int size = Math.Max(Lanes256.Count, 2 * Length);
        Array.Resize(ref widths, size);
        Array.Resize(ref counts, size);
        Array.Resize(ref places, size);
        Array.Fill(widths, 1, Length, size - Length);
    }
}
