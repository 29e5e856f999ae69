using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Core.Grids;

/// <summary>For each age of a strip, the best value in the rows so far, and its row.</summary>
internal sealed class BestRows(Ranking ranking, int mostAges) : IDisposable
{
    private readonly double[] bestValues = ArrayPool<double>.Shared.Rent(mostAges);
    private readonly double[] bestRows = ArrayPool<double>.Shared.Rent(mostAges);

    public ReadOnlySpan<double> Values => bestValues;

    /// <summary>As doubles, so that they share the values' lanes.</summary>
    public ReadOnlySpan<double> Rows => bestRows;

    public void Restart(int count) => bestValues.AsSpan(0, count).Fill(ranking.Worst);

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(bestValues);
        ArrayPool<double>.Shared.Return(bestRows);
    }

    /// <summary>Brings each age's best down through some rows. Among equal rows the first stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(Patch patch, int count, int firstRow, int endRow)
    {
        int stride = patch.Stride, age = 0;
        Span<double> values = bestValues.AsSpan(0, count), rows = bestRows.AsSpan(0, count);

        // The slice checks the loads below.
        var cells = patch.From(firstRow)[..(((endRow - firstRow - 1) * stride) + count)];
        ref double first = ref MemoryMarshal.GetReference(cells);
        ref double value = ref MemoryMarshal.GetReference(values);
        ref double at = ref MemoryMarshal.GetReference(rows);
        Vector<double> flip = new(Math.CopySign(0, ranking.Sign)), sums = default;
        for (int width = Vector<double>.Count; age <= count - (4 * width); age += 4 * width)
        {
            // Four vectors at a time, because a patch has so few rows that the loop itself would be half the work.
            Lead a = new(ref value, ref at, age, flip), b = new(ref value, ref at, age + width, flip);
            Lead c = new(ref value, ref at, age + (2 * width), flip);
            Lead d = new(ref value, ref at, age + (3 * width), flip);
            Vector<double> row = new(firstRow);
            for (nint cell = age, left = endRow - firstRow; left > 0; left--, cell += stride)
            {
                ref double line = ref Unsafe.Add(ref first, cell);
                sums += a.Meet(ref line, 0, flip, row) + b.Meet(ref line, 1, flip, row)
                    + (c.Meet(ref line, 2, flip, row) + d.Meet(ref line, 3, flip, row));
                row += Vector<double>.One;
            }

            a.Store(ref value, ref at, age, flip);
            b.Store(ref value, ref at, age + width, flip);
            c.Store(ref value, ref at, age + (2 * width), flip);
            d.Store(ref value, ref at, age + (3 * width), flip);
        }

        double total = Vector.Sum(sums);
        for (; age < count; age++)
        {
            for (int row = firstRow; row < endRow; row++)
            {
                double cell = cells[((row - firstRow) * stride) + age];
                total += cell;
                if (ranking.IsBetter(cell, values[age]))
                {
                    (values[age], rows[age]) = (cell, row);
                }
            }
        }

        Ranking.RequireFinite(total);
    }

    /// <summary>The best values of a vector of ages, and their rows. Flipped signs make the best the least.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Lead(ref double values, ref double rows, int age, Vector<double> flip)
    {
        private Vector<double> least = Vector.LoadUnsafe(ref values, (nuint)age) ^ flip;
        private Vector<double> at = Vector.LoadUnsafe(ref rows, (nuint)age);

        /// <returns>The cells that it met.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Meet(ref double line, int vector, Vector<double> flip, Vector<double> row)
        {
            var cells = Vector.LoadUnsafe(ref line, (nuint)(vector * Vector<double>.Count)) ^ flip;
            at = Vector.ConditionalSelect(Vector.LessThan<double>(cells, least), row, at);
            least = Vector.MinNative(least, cells);
            return cells;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref double values, ref double rows, int age, Vector<double> flip)
        {
            (least ^ flip).StoreUnsafe(ref values, (nuint)age);
            at.StoreUnsafe(ref rows, (nuint)age);
        }
    }
}
