using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Grids;

/// <summary>
/// The step from N to N + 1, with one age in each lane (see <see cref="BlockState"/> for the letters):
/// R += F, Q += p, F −= p, H = (1 + a/N) H − p, p ×= W/(N + 1).
/// It always starts from N = 1 and treats each lane on its own, so a cell has the same bits in any slice or tile.
/// </summary>
internal static class Recurrence<T, TMetric>
    where T : struct, ILanes<T>
    where TMetric : struct, ICellMetric<T>
{
    // Steps taken in registers between two visits to the block's state.
    private const int Steps = 8;

    public static void Fill(FirstLimit start, TMetric metric, ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellationToken)
    {
        // The stores below are unchecked.
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, (long)ages.Length * limits.Count);
        if (ages.Length < T.Count)
        {
            FillPadded(start, metric, ages, limits, values, cancellationToken);
            return;
        }

        Span<byte> scratch = stackalloc byte[Unsafe.SizeOf<BlockState>() + CacheLine.Bytes];
        ref var state = ref MemoryMarshal.AsRef<BlockState>(scratch[CacheLine.Padding(scratch)..]);
        for (int done = 0; done < ages.Length;)
        {
            // A last, partial vector is moved back to overlap the one before.
            int offset = Math.Min(done, ages.Length - T.Count);
            int count = Math.Min(BlockValues.Length, (ages.Length - offset) / T.Count * T.Count);
            ages.Slice(offset, count).CopyTo(state.Age);
            FillBlock(start, metric, ref state, count, limits, ref values[offset], ages.Length, cancellationToken);
            done = offset + count;
        }
    }

    private static void FillPadded(FirstLimit start, TMetric metric, ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellationToken)
    {
        Span<double> padded = stackalloc double[T.Count];
        padded.Fill(ages[0]);
        ages.CopyTo(padded);
        double[] wide = ArrayPool<double>.Shared.Rent(T.Count * limits.Count);
        Fill(start, metric, padded, limits, wide, cancellationToken);
        for (int row = 0; row < limits.Count; row++)
        {
            wide.AsSpan(row * T.Count, ages.Length).CopyTo(values[(row * ages.Length)..]);
        }

        ArrayPool<double>.Shared.Return(wide);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillBlock(
        FirstLimit start, TMetric metric, ref BlockState state, int count, FailureLimitRange limits, ref double firstCell, nint stride, CancellationToken cancellationToken)
    {
        double nextWaking = start.Start<T>(ref state, count) ? 0 : double.PositiveInfinity;
        Span<double> factors = stackalloc double[2 * Steps];
        for (int limit = 1; limit <= limits.Last; limit += Steps)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (limit >= nextWaking)
            {
                nextWaking = Wake(ref state, count, limit);
            }

            int steps = Math.Min(Steps, limits.Last - limit + 1), skipped = Math.Clamp(limits.First - limit, 0, steps);
            for (int step = 0; step < steps; step++)
            {
                factors[2 * step] = 1 + (start.InverseBeta / (limit + step));
                factors[(2 * step) + 1] = 1.0 / (limit + step + 1);
            }

            ref double row = ref Unsafe.Add(ref firstCell, Math.Max(0, limit - limits.First) * stride);
            if (!Advance(metric, ref state, count, limit, factors[..(2 * steps)], skipped, ref row, stride))
            {
                // Every age has settled, so the later rows are copies, and the limits before the slice can be passed over.
                if (skipped < steps)
                {
                    var settled = MemoryMarshal.CreateReadOnlySpan(ref row, count);
                    for (nint later = limit + Steps - limits.First; later < limits.Count; later++)
                    {
                        settled.CopyTo(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref firstCell, later * stride), count));
                    }

                    return;
                }

                limit = Math.Max(limit, limits.First - Steps);
            }
        }
    }

    /// <returns>Whether any age still changes with N.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool Advance(TMetric metric, ref BlockState state, int count, int limit, ReadOnlySpan<double> factors, int skipped, ref double row, nint stride)
    {
        bool changing = false;
        T reached = limit;
        nint steps = factors.Length / 2;
        ref double factor = ref MemoryMarshal.GetReference(factors);
        for (nint i = 0; i < count; i += T.Count)
        {
            T age = T.Load(in state.Age[0], i), expected = T.Load(in state.Expected[0], i);
            T exactly = T.Load(in state.Exactly[0], i), repairs = T.Load(in state.Repairs[0], i);

            // Once N is so far past W that it is never reached, F and H are nothing but rounding, which the factor
            // 1 + a/N would go on magnifying. Such a lane is set to its limit and stays there.
            T live = T.Above(exactly, T.Min(expected, 1) * 1e-16) | T.Above(expected, reached);
            nint cell = i;
            if (!live.Any)
            {
                T settled = metric.Of(repairs, 1, 0, age);
                for (nint step = skipped; step < steps; step++, cell += stride)
                {
                    settled.Store(ref row, cell);
                }

                continue;
            }

            changing = true;
            exactly &= live;
            T planned = T.Select(live, T.Load(in state.EndsPlanned[0], i), 1);
            T atFailure = T.Load(in state.EndsAtFailure[0], i) & live, share = T.Load(in state.FailedShare[0], i) & live;
            T lessExactly = 0 - exactly;
            if (steps - skipped == Steps)
            {
                // Written out, because the loop's own instructions were a third of the work.
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 0));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 2));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 4));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 6));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 8));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 10));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 12));
                metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell += stride);
                Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 14));
            }
            else
            {
                for (nint step = 0; step < steps; step++)
                {
                    if (step >= skipped)
                    {
                        metric.Of(repairs, planned, atFailure, age * (planned + share)).Store(ref row, cell);
                        cell += stride;
                    }

                    Step(ref repairs, ref planned, ref atFailure, ref share, ref lessExactly, expected, ref Unsafe.Add(ref factor, 2 * step));
                }
            }

            (0 - lessExactly).Store(ref state.Exactly[0], i);
            repairs.Store(ref state.Repairs[0], i);
            planned.Store(ref state.EndsPlanned[0], i);
            atFailure.Store(ref state.EndsAtFailure[0], i);
            share.Store(ref state.FailedShare[0], i);
        }

        return changing;
    }

    // With −p in place of p, the step of H is one instruction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(ref T repairs, ref T planned, ref T atFailure, ref T share, ref T lessExactly, T expected, ref double factors)
    {
        repairs += atFailure;
        planned -= lessExactly;
        atFailure += lessExactly;
        share = T.MultiplyAdd(share, factors, lessExactly);
        lessExactly *= expected * Unsafe.Add(ref factors, 1);
    }

    /// <summary>Gives its Poisson term to each sleeping age that N has come within ten standard deviations of.</summary>
    /// <returns>The limit at which the next age is due.</returns>
    private static double Wake(ref BlockState state, int count, int limit)
    {
        double next = double.PositiveInfinity;
        for (int i = 0; i < count; i++)
        {
            double expected = state.Expected[i];
            if (expected > FirstLimit.AsleepAbove && state.EndsPlanned[i] == 0)
            {
                double due = expected - (10 * Math.Sqrt(expected)) - Steps;
                state.Exactly[i] = limit >= due ? IncompleteGamma.PoissonTerm(limit, expected) : 0;
                next = limit >= due ? next : Math.Min(next, due);
            }
        }

        return next;
    }
}
