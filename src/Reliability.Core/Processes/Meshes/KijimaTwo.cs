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
        Intensity intensity, double q, double step, int steps, int rows, double[] chances, Work work)
    {
        int reach = Reach(intensity, q, step, steps), stride = rows + Margin, size = (reach + 2) * stride;
        double[] fails = new double[reach + 1], weights = new double[(reach + 1) * StencilPoints];
        int[] stencils = new int[reach + 1];
        for (int m = 0; m <= reach; m++)
        {
            double hazard = intensity.Over(m * step, step);
            fails[m] = hazard < 40 ? -Elementary.ExpM1(-hazard) : 1;
            stencils[m] = Math.Clamp((int)(q * m) - 1, 0, Math.Max(0, m - StencilPoints + 1));
            Stencil.Cubic((q * m) - stencils[m], weights.AsSpan(m * StencilPoints));
        }

        using Scratch first = new(size), second = new(size), third = new(size);
        double[] before = first.Cells, now = second.Cells, jumps = third.Cells;
        before.AsSpan(0, size).Fill(Tiny);
        now.AsSpan(0, size).Fill(Tiny);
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
                for (int m = 0; m <= top; m++)
                {
                    ref double source = ref before[(stencils[m] * stride) + column - 1];
                    int w = m * StencilPoints, here = (m * stride) + column;
                    T low = T.MultiplyAdd(T.Load(in source, stride), weights[w + 1], T.Load(in source, 0) * weights[w]);
                    T high = T.Load(in source, 3 * stride) * weights[w + 3];
                    T jump = low + T.MultiplyAdd(T.Load(in source, 2 * stride), weights[w + 2], high);
                    T survived = T.Load(in before[0], here + stride);
                    T failed = (jump + T.Load(in jumps[0], here + stride)) * 0.5;
                    T.MultiplyAdd(failed - survived, fails[m], survived).Store(ref now[0], here);
                    jump.Store(ref jumps[0], here);
                }

                T.Load(in now[0], (reach * stride) + column).Store(ref now[0], ((reach + 1) * stride) + column);
                T.Load(in jumps[0], (reach * stride) + column).Store(ref jumps[0], ((reach + 1) * stride) + column);
            }

            for (int row = firstRow; row <= lastRow; row++)
            {
                chances[((turn - row) * rows) + row] = now[Margin + row];
            }

            (before, now) = (now, before);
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
}
