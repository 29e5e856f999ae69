using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Numerics;

/// <summary>
/// Arithmetic on short spans, of which a result may be an argument too. TensorPrimitives would need half a second to
/// compile and warm up, which the command line would pay in every run.
/// </summary>
internal static class Spans
{
    private const int Width = 4;

    // Powers stay so far within range that a product of two neither overflows nor is subnormal, which is slow.
    private const double MostExponent = 300;
    private const double Tiny = 1e-130;
    private const double Huge = 1e300;

    /// <summary>slope·x + shift, kept between two bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Linear(
        ReadOnlySpan<double> x, double slope, double shift, Span<double> result,
        double least = -Huge, double most = Huge)
    {
        result = result[..x.Length];
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            Store(Lanes256.Max(Lanes256.Min((Load(x, at) * slope) + shift, most), least), result, at);
        }

        for (; at < x.Length; at++)
        {
            result[at] = double.MaxNative(double.MinNative((x[at] * slope) + shift, most), least);
        }
    }

    /// <summary>Adds factor·x to the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<double> x, double factor, Span<double> sums)
    {
        sums = sums[..x.Length];
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            Store((Load(x, at) * factor) + Load(sums, at), sums, at);
        }

        for (; at < x.Length; at++)
        {
            sums[at] += x[at] * factor;
        }
    }

    /// <summary>factor·x·y, and never quite 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Product(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double factor, Span<double> result)
    {
        y = y[..x.Length];
        result = result[..x.Length];
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            Store(Lanes256.Max(Load(x, at) * Load(y, at) * factor, Tiny), result, at);
        }

        for (; at < x.Length; at++)
        {
            result[at] = double.MaxNative(x[at] * y[at] * factor, Tiny);
        }
    }

    /// <summary>e^(factor·x), kept in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ReadOnlySpan<double> x, double factor, Span<double> result)
    {
        Linear(x, factor, 0, result, -MostExponent, MostExponent);
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            Store(LaneMath.Exp(Load(result, at)), result, at);
        }

        for (; at < x.Length; at++)
        {
            result[at] = Math.Exp(result[at]);
        }
    }

    /// <summary>ln x, kept in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(ReadOnlySpan<double> x, Span<double> result)
    {
        Linear(x, 1, 0, result, Tiny);
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            Store(LaneMath.Log(Load(result, at)), result, at);
        }

        for (; at < x.Length; at++)
        {
            result[at] = Math.Log(result[at]);
        }
    }

    public static void Power(ReadOnlySpan<double> x, double exponent, Span<double> result)
    {
        Log(x, result);
        Exp(result[..x.Length], exponent, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        Lanes256 sums = 0;
        int at = 0;
        for (; at + Width <= x.Length; at += Width)
        {
            sums += Load(x, at) * Load(y, at);
        }

        Span<double> parts = [0, 0, 0, 0];
        Store(sums, parts, 0);
        double sum = parts[0] + parts[1] + (parts[2] + parts[3]);
        for (; at < x.Length; at++)
        {
            sum += x[at] * y[at];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Most, double Sum) Survey(ReadOnlySpan<double> x)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity, sum = 0;
        foreach (double value in x)
        {
            if (value < least)
            {
                least = value;
            }

            if (value > most)
            {
                most = value;
            }

            sum += value;
        }

        return (least, most, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes256 Load(ReadOnlySpan<double> x, int at) => Lanes256.Load(in MemoryMarshal.GetReference(x), at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Lanes256 value, Span<double> x, int at) =>
        value.Store(ref MemoryMarshal.GetReference(x), at);
}
