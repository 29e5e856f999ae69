using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Core.Grids;

/// <summary>
/// Finds the best cell of each block that a run of ages reaches into, as the kernel computes the cells. Within a strip
/// of ages it keeps each age's best down the rows of a block, and then offers the best of those to the block.
/// </summary>
internal sealed class BlockSearch : IPatchReader
{
    private readonly Sweep sweep;
    private readonly BestOfBlocks blocks;
    private readonly Ranking ranking;
    private readonly int blocksDown;
    private readonly int firstLimit;
    private readonly long firstAge;

    // For each age of the strip: the age, its best value in the open row of blocks, and the row of that value.
    private readonly double[] ages;
    private readonly double[] bestValues;
    private readonly double[] bestRows;

    private (long Age, int Count, int Block, long AgesLeftInBlock) strip;
    private (int Block, int FirstRow, int EndRow) open;
    private (double Value, long Age, int Row) best;

    private BlockSearch(Sweep sweep, BestOfBlocks blocks, Ranking ranking, AgeRun run, byte[] buffer)
    {
        (this.sweep, this.blocks, this.ranking, firstAge) = (sweep, blocks, ranking, run.First);
        blocksDown = blocks.Down(sweep.RowOffset, sweep.RowCount);
        firstLimit = sweep.FirstFailureLimit ?? 0;
        Kept = CellColumns.In(buffer, (int)blocks.Across(run.First, run.Count) * blocksDown);
        Kept.Values.Fill(ranking.Worst);
        best.Value = ranking.Worst;
        ages = ArrayPool<double>.Shared.Rent(sweep.AgesPerStrip);
        bestValues = ArrayPool<double>.Shared.Rent(sweep.AgesPerStrip);
        bestRows = ArrayPool<double>.Shared.Rent(sweep.AgesPerStrip);
    }

    private CellColumns Kept { get; }

    /// <returns>A cell for each block, by age and then by row, in the buffer; and the best of them.</returns>
    public static (AgeRun Run, CellColumns Kept, GridCell Best) Run(
        Sweep sweep, BestOfBlocks blocks, Ranking ranking, AgeRun run, byte[] buffer, CancellationToken cancellation)
    {
        var search = new BlockSearch(sweep, blocks, ranking, run, buffer);
        foreach (var strip in run.Split(sweep.AgesPerStrip))
        {
            search.Scan(strip, cancellation);
        }

        ArrayPool<double>.Shared.Return(search.ages);
        ArrayPool<double>.Shared.Return(search.bestValues);
        ArrayPool<double>.Shared.Return(search.bestRows);
        return (run, search.Kept, sweep.Cell(search.best.Age, search.best.Row, search.best.Value));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Patch patch)
    {
        for (int row = patch.FirstRow; row < patch.EndRow;)
        {
            int end = Math.Min(open.EndRow, patch.EndRow);
            if (row == open.FirstRow && patch.Stride == 0 && patch.EndRow == sweep.RowCount)
            {
                // Equal rows tie, so each remaining block has its best in its first row.
                Offer(patch.From(row), [], blocksDown);
                return;
            }

            if (open.EndRow - open.FirstRow == 1)
            {
                Offer(patch.From(row), [], open.Block + 1);
            }
            else
            {
                Descend(patch, row, patch.Stride == 0 ? row + 1 : end);
                if (end < open.EndRow)
                {
                    return;
                }

                Offer(bestValues, bestRows, open.Block + 1);
            }

            row = end;
            open = (open.Block + 1, end, Math.Min(sweep.RowCount, end + blocks.RowCount));
        }
    }

    private void Scan(AgeRun run, CancellationToken cancellation)
    {
        var (block, passed) = Math.DivRem(run.First, blocks.AgeCount);
        strip = (run.First, (int)run.Count, (int)(block - (firstAge / blocks.AgeCount)), blocks.AgeCount - passed);
        open = (0, 0, Math.Min(sweep.RowCount, FirstRowOf(1)));
        var stripAges = ages.AsSpan(0, strip.Count);
        sweep.Ages.CopyTo(run.First, stripAges);
        sweep.Kernel.Scan(stripAges, sweep.RowOffset, sweep.RowCount, this, cancellation);
    }

    private int FirstRowOf(int block) => Math.Max(0, (block * blocks.RowCount) - (sweep.RowOffset % blocks.RowCount));

    /// <summary>Brings each age's best value and its row down through some rows of the open blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(Patch patch, int firstRow, int endRow)
    {
        int count = strip.Count, stride = patch.Stride, age = 0;
        Span<double> values = bestValues.AsSpan(0, count), rows = bestRows.AsSpan(0, count);
        if (firstRow == open.FirstRow)
        {
            values.Fill(ranking.Worst);
        }

        // The slice checks the loads below.
        var cells = patch.From(firstRow)[..(((endRow - firstRow - 1) * stride) + count)];
        ref double first = ref MemoryMarshal.GetReference(cells);
        Vector<double> sign = new(ranking.Sign), sums = default, start = new(firstRow);
        for (; age <= count - Vector<double>.Count; age += Vector<double>.Count)
        {
            Vector<double> least = Vector.LoadUnsafe(ref values[age]) * sign, at = Vector.LoadUnsafe(ref rows[age]);
            Vector<double> row = start, sum = default;
            for (nint cell = age, left = endRow - firstRow; left > 0; left--, cell += stride)
            {
                var value = Vector.LoadUnsafe(ref first, (nuint)cell) * sign;
                at = Vector.ConditionalSelect(Vector.LessThan(value, least), row, at);
                least = Vector.MinNative(least, value);
                sum += value;
                row += Vector<double>.One;
            }

            sums += sum;
            (least * sign).StoreUnsafe(ref values[age]);
            at.StoreUnsafe(ref rows[age]);
        }

        double total = Vector.Sum(sums);
        for (; age < count; age++)
        {
            for (int row = firstRow; row < endRow; row++)
            {
                double value = cells[((row - firstRow) * stride) + age];
                total += value;
                if (ranking.IsBetter(value, values[age]))
                {
                    (values[age], rows[age]) = (value, row);
                }
            }
        }

        Ranking.RequireFinite(total);
    }

    /// <summary>Offers a value for each age to the blocks from the open row of them on.</summary>
    /// <param name="rows">The row of each value. Empty if it is the block's first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ReadOnlySpan<double> values, ReadOnlySpan<double> rows, int endBlock)
    {
        Span<double> keptValues = Kept.Values, keptAges = Kept.Ages;
        var keptLimits = Kept.Limits;
        var ranking = this.ranking;
        int column = strip.Block * blocksDown, count = strip.Count, width = (int)Math.Min(blocks.AgeCount, count);
        int from = 0, to = (int)Math.Min(strip.AgesLeftInBlock, count);
        for (; from < count; from = to, to = Math.Min(count, to + width), column += blocksDown)
        {
            // Finding a value's age costs as much as finding the value, so it waits until a block wants it.
            int age = to - from == 1 ? from : -1;
            double value = age < 0 ? ranking.Best(values[from..to]) : values[age];
            if (!double.IsFinite(value))
            {
                Ranking.RequireFinite(value);
            }

            for (int block = open.Block; block < endBlock; block++)
            {
                if (!ranking.IsBetter(value, keptValues[column + block]))
                {
                    continue;
                }

                age = age < 0 ? from + Ranking.Find(values[from..to], value) : age;
                int row = rows.IsEmpty
                    ? (block == open.Block ? open.FirstRow : open.EndRow + ((block - open.Block - 1) * blocks.RowCount))
                    : (int)rows[age];
                keptValues[column + block] = value;
                keptAges[column + block] = ages[age];
                keptLimits[column + block] = firstLimit + row;
                if (ranking.IsBetter(value, best.Value) || (value == best.Value && strip.Age + age < best.Age))
                {
                    best = (value, strip.Age + age, row);
                }
            }
        }
    }
}
