using System.Runtime.CompilerServices;

namespace Reliability.Core.Numerics;

/// <summary>
/// SplitMix64. <see cref="Random"/> does not promise the same sequence in every .NET release, and the same request
/// must always give the same answer.
/// </summary>
internal sealed class SeededRandom(ulong seed) : Random
{
    private ulong state = seed;

    /// <summary>Uniform on (0, 1), both ends excluded, so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextDouble()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return ((long)((bits ^ (bits >> 31)) >> 12) + 0.5) / (1L << 52);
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
