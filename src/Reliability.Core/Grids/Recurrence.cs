using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Grids;

/// <summary>The recurrence, whatever its vectors and its metric.</summary>
internal interface IRecurrence
{
    void Fill(ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellation);

    /// <param name="ages">At most a block of them.</param>
    void Scan(ReadOnlySpan<double> ages, FailureLimitRange limits, IPatchReader reader, CancellationToken cancellation);
}

/// <summary>
/// The step from N to N + 1, with one age in each lane (see <see cref="BlockState"/> for the letters):
/// R += F, Q += p, F −= p, H = (1 + a/N) H − p, p ×= W/(N + 1).
/// It always starts from N = 1 and treats each lane on its own, so a cell has the same bits in any slice or tile.
/// </summary>
internal sealed class Recurrence<T, TMetric>(FirstLimit start, TMetric metric) : IRecurrence
    where T : struct, ILanes<T>
    where TMetric : struct, ICellMetric<T>
{
    // Steps taken in registers between two visits to the block's state.
    private const int Steps = 8;

    public void Fill(
        ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellation)
    {
        // The stores below are unchecked.
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, (long)ages.Length * limits.Count);
        if (ages.Length < T.Count)
        {
            FillPadded(ages, limits, values, cancellation);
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
            FillBlock(ref state, count, limits, ref values[offset], ages.Length, null, cancellation);
            done = offset + count;
        }
    }

    public void Scan(
        ReadOnlySpan<double> ages, FailureLimitRange limits, IPatchReader reader, CancellationToken cancellation)
    {
        int patchBytes = Steps * Unsafe.SizeOf<BlockValues>();
        Span<byte> scratch = stackalloc byte[patchBytes + Unsafe.SizeOf<BlockState>() + CacheLine.Bytes];
        scratch = scratch[CacheLine.Padding(scratch)..];
        ref var state = ref MemoryMarshal.AsRef<BlockState>(scratch[patchBytes..]);
        int count = (ages.Length + T.Count - 1) / T.Count * T.Count;
        ages.CopyTo(state.Age);
        state.Age[ages.Length..count].Fill(ages[0]);
        FillBlock(ref state, count, limits, ref MemoryMarshal.AsRef<double>(scratch), count, reader, cancellation);
    }

    private void FillPadded(
        ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellation)
    {
        Span<double> padded = stackalloc double[T.Count];
        padded.Fill(ages[0]);
        ages.CopyTo(padded);
        double[] wide = ArrayPool<double>.Shared.Rent(T.Count * limits.Count);
        Fill(padded, limits, wide, cancellation);
        for (int row = 0; row < limits.Count; row++)
        {
            wide.AsSpan(row * T.Count, ages.Length).CopyTo(values[(row * ages.Length)..]);
        }

        ArrayPool<double>.Shared.Return(wide);
    }

    /// <param name="reader">If there is one, it takes the rows of each advance, and the next writes over them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBlock(
        ref BlockState state,
        int count,
        FailureLimitRange limits,
        ref double firstCell,
        int stride,
        IPatchReader? reader,
        CancellationToken cancellation)
    {
        double nextWaking = start.Start<T>(ref state, count) ? 0 : double.PositiveInfinity;
        Span<double> factors = stackalloc double[2 * Steps];
        for (int limit = 1; limit <= limits.Last; limit += Steps)
        {
            cancellation.ThrowIfCancellationRequested();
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

            int firstRow = Math.Max(0, limit - limits.First);
            ref double row = ref Unsafe.Add(ref firstCell, reader is null ? (nint)firstRow * stride : 0);
            bool changing = Advance(metric, ref state, count, limit, factors[..(2 * steps)], skipped, ref row, stride);
            if (skipped == steps)
            {
                // Once every age has settled, the limits before the slice can be passed over.
                limit = changing ? limit : Math.Max(limit, limits.First - Steps);
            }
            else if (changing)
            {
                int rows = steps - skipped;
                reader?.Take(new(MemoryMarshal.CreateReadOnlySpan(ref row, rows * stride), stride, firstRow, rows));
            }
            else if (reader is not null)
            {
                var settled = MemoryMarshal.CreateReadOnlySpan(ref row, count);
                reader.Take(new(settled, 0, firstRow, limits.Count - firstRow));
                return;
            }
            else
            {
                Repeat(ref row, count, stride, steps - skipped, limits.Count - firstRow);
                return;
            }
        }
    }

    /// <summary>Copies a row in which every age has settled to some later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Repeat(ref double row, nint count, nint stride, nint from, nint to)
    {
        for (nint later = from; later < to; later++)
        {
            ref double copy = ref Unsafe.Add(ref row, later * stride);
            for (nint i = 0; i < count; i += T.Count)
            {
                T.Load(in row, i).Store(ref copy, i);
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
