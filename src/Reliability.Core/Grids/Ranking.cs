using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Core.Grids;

/// <summary>
/// Which of a grid's cells is the best: that whose value times <paramref name="Sign"/> is least. Among equals the first
/// age wins, then the first row, so that no answer depends on the tiling.
/// </summary>
internal readonly record struct Ranking(double Sign)
{
    /// <summary>Null for a metric that has no best.</summary>
    public static Ranking? Of(GridMetric metric) => metric switch
    {
        GridMetric.CostRate => new(1),
        GridMetric.Availability => new(-1),
        _ => null,
    };

    public double Worst => Sign * double.PositiveInfinity;

    /// <summary>Refuses cells whose sum shows that one of them is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequireFinite(double sum)
    {
        if (!double.IsFinite(sum))
        {
            Refuse();
        }

        static void Refuse() => throw new OverflowException("A cell of the grid is beyond the range of a double.");
    }

    /// <summary>The first place of a value, or −1.</summary>
    public static int Find(ReadOnlySpan<double> values, double value) =>
        MemoryMarshal.Cast<double, long>(values).IndexOf(BitConverter.DoubleToInt64Bits(value));

    public bool IsBetter(double value, double than) => value * Sign < than * Sign;

    public GridCell? Better(GridCell? earlier, GridCell? later) =>
        earlier is null || (later is not null && IsBetter(later.Value, earlier.Value)) ? later : earlier;

    /// <summary>The best of some values, which must all be finite.</summary>
    // TensorPrimitives.Min tests every vector for NaN and for the sign of zero, and so takes as long as the kernel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Best(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> least = new(double.PositiveInfinity), sums = default, sign = new(Sign);
        int done = 0;
        for (; done + 3 < vectors.Length; done += 4)
        {
            var four = vectors.Slice(done, 4);
            Vector<double> a = four[0] * sign, b = four[1] * sign, c = four[2] * sign, d = four[3] * sign;
            least = Vector.MinNative(least, Vector.MinNative(Vector.MinNative(a, b), Vector.MinNative(c, d)));
            sums += a + b + (c + d);
        }

        double result = least[0], sum = Vector.Sum(sums);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            result = double.MinNative(result, least[lane]);
        }

        foreach (double value in values[(done * Vector<double>.Count)..])
        {
            result = double.MinNative(result, value * Sign);
            sum += value;
        }

        RequireFinite(sum);
        return result * Sign;
    }
}
