using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Processes;

/// <summary>
/// G_j(t_i) under Kijima II. A_j[i, m] is the chance of at least j failures within i steps from a virtual age of m:
/// A_j[i, m] = (1 − p_m)·A_j[i − 1, m + 1] + p_m·(J[i, m] + J[i − 1, m + 1])/2, with J[i, m] = A_{j−1}[i, q·m].
/// Each j runs one step behind the one before. So the lanes of a vector are values of j, and two layers are kept.
/// </summary>
internal static class KijimaTwo<T>
    where T : struct, ILanes<T>
{
    // The columns before the first j. The last of them is A_0 = 1.
    private const int Margin = 8;
    private const int StencilPoints = 4;

    // It keeps far tails clear of subnormal numbers, which are slow.
    private const double Tiny = 1e-200;

    /// <inheritdoc cref="KijimaOne{T}.Solve"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(
        Intensity intensity, double q, double step, int steps, int rows, Span<double> chances, Work work)
    {
        int reach = Reach(intensity, q, step, steps), stride = rows + Margin, size = (reach + 2) * stride;
        var columns = new Column[reach + 1];
        Span<double> weights = stackalloc double[StencilPoints];
        for (int m = 0; m <= reach; m++)
        {
            double hazard = intensity.Over(m * step, step);
            int firstNode = Math.Clamp((int)(q * m) - 1, 0, Math.Max(0, m - StencilPoints + 1));
            Stencil.Cubic((q * m) - firstNode, weights);
            double fails = hazard < 40 ? -Elementary.ExpM1(-hazard) : 1;
            columns[m] = new((firstNode * stride) - 1, weights[0], weights[1], weights[2], weights[3], fails);
        }

        using Scratch first = new(size), second = new(size), third = new(size);
        Span<double> before = first.Cells, now = second.Cells, jumps = third.Cells;
        before.Fill(Tiny);
        now.Fill(Tiny);
        for (int at = Margin; at < size; at += stride)
        {
            before[at - 1] = now[at - 1] = jumps[at] = 1;
        }

        for (int turn = 1; turn < steps + rows; turn++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int firstRow = Math.Max(0, turn - steps), lastRow = Math.Min(rows, turn) - 1;
            for (int row = firstRow / T.Count * T.Count; row <= lastRow; row += T.Count)
            {
                int top = Math.Min(reach, steps + StencilPoints - (turn - row - T.Count + 1)), column = Margin + row;
                Advance(columns.AsSpan(0, top + 1), ref before[column], ref now[column], ref jumps[column], stride);
                T.Load(in now[column], reach * stride).Store(ref now[column], (reach + 1) * stride);
                T.Load(in jumps[column], reach * stride).Store(ref jumps[column], (reach + 1) * stride);
            }

            for (int row = firstRow; row <= lastRow; row++)
            {
                chances[((turn - row) * rows) + row] = now[Margin + row];
            }

            var spare = before;
            before = now;
            now = spare;
        }
    }

    // One step of time for one vector of rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Advance(
        ReadOnlySpan<Column> columns, ref double before, ref double now, ref double jumps, nint stride)
    {
        nint here = 0;
        foreach (ref readonly var column in columns)
        {
            ref double source = ref Unsafe.Add(ref before, column.Source);
            T low = T.MultiplyAdd(T.Load(in source, stride), column.Second, T.Load(in source, 0) * column.First);
            T high = T.Load(in source, 3 * stride) * column.Fourth;
            T jump = low + T.MultiplyAdd(T.Load(in source, 2 * stride), column.Third, high);
            T survived = T.Load(in before, here + stride);
            T failed = (jump + T.Load(in jumps, here + stride)) * 0.5;
            T.MultiplyAdd(failed - survived, column.Fails, survived).Store(ref now, here);
            jump.Store(ref jumps, here);
            here += stride;
        }
    }

    // No system climbs from q·v to v against a hazard of 32, so greater virtual ages need no columns.
    private static int Reach(Intensity intensity, double q, double step, int steps)
    {
        int reach = 2 * StencilPoints;
        while (reach < steps + StencilPoints && intensity.Over(q * reach * step, (1 - q) * reach * step) < 32)
        {
            reach += StencilPoints;
        }

        return reach;
    }

    /// <summary>A virtual age: where its stencil starts in the row before, the stencil's weights, and p.</summary>
    private readonly record struct Column(
        nint Source, double First, double Second, double Third, double Fourth, double Fails);
}
