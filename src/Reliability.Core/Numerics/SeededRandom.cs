using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Numerics;

/// <summary>
/// SplitMix64. <see cref="Random"/> does not promise the same sequence in every .NET release, and the same request
/// must always give the same answer.
/// </summary>
internal sealed class SeededRandom(ulong seed) : Random
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const ulong FirstMix = 0xBF58476D1CE4E5B9;
    private const ulong SecondMix = 0x94D049BB133111EB;

    private ulong state = seed;

    /// <summary>Uniform on (0, 1), both ends excluded, so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextDouble()
    {
        ulong bits = state += Increment;
        bits = (bits ^ (bits >> 30)) * FirstMix;
        bits = (bits ^ (bits >> 27)) * SecondMix;
        return ((long)((bits ^ (bits >> 31)) >> 12) + 0.5) / (1L << 52);
    }

    /// <summary>Leaves so many numbers to be drawn later, from the place in the stream that it returns.</summary>
    public ulong Skip(int count)
    {
        ulong place = state;
        state += (ulong)count * Increment;
        return place;
    }

    /// <summary>What <see cref="NextDouble"/> gives at each of some places, which then move on by a stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Next(ref Vector256<ulong> places, int stride)
    {
        var bits = places + Vector256.Create(Increment);
        places += Vector256.Create((ulong)stride * Increment);
        bits = (bits ^ (bits >> 30)) * Vector256.Create(FirstMix);
        bits = (bits ^ (bits >> 27)) * Vector256.Create(SecondMix);
        Lanes256 fromOneToTwo = (new Lanes256((bits ^ (bits >> 31)).AsDouble()) >>> 12) | 1;
        return fromOneToTwo - (1 - (0.5 / (1L << 52)));
    }

    public override int Next(int maxValue) => (int)(NextDouble() * maxValue);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    public double NextExponential() => -Math.Log(NextDouble());

    /// <summary>An index drawn in proportion to weights that are given as running totals.</summary>
    public int NextIndex(double[] runningTotals)
    {
        int found = Array.BinarySearch(runningTotals, NextDouble() * runningTotals[^1]);
        return Math.Min(found < 0 ? ~found : found, runningTotals.Length - 1);
    }

    protected override double Sample() => NextDouble();
}
