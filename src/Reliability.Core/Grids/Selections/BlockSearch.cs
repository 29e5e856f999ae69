using System.Buffers;
using System.Runtime.CompilerServices;

namespace Reliability.Core.Grids;

/// <summary>
/// Finds the best cell of each block that a run of ages reaches into, as the kernel computes the cells. Within a strip
/// of ages it keeps each age's best down the rows of a block, and then offers the best of those to the block.
/// </summary>
internal sealed class BlockSearch : IPatchReader, IDisposable
{
    private readonly Sweep sweep;
    private readonly BestOfBlocks blocks;
    private readonly Ranking ranking;
    private readonly int blocksDown;
    private readonly int rowsCutOff;
    private readonly int firstLimit;
    private readonly long firstAge;
    private readonly double[] ages;
    private readonly BestRows leaders;

    // The ages that the kernel is at, and the row of blocks that it has reached in them.
    private (long Age, int Count, int Block, long AgesLeftInBlock) strip;
    private (int Block, int FirstRow, int EndRow) open;
    private (double Value, long Age, int Row) best;

    private BlockSearch(Sweep sweep, BestOfBlocks blocks, Ranking ranking, AgeRun run, byte[] buffer)
    {
        (this.sweep, this.blocks, this.ranking, firstAge) = (sweep, blocks, ranking, run.First);
        blocksDown = blocks.Down(sweep.RowOffset, sweep.RowCount);
        rowsCutOff = sweep.RowOffset % blocks.RowCount;
        firstLimit = sweep.FirstFailureLimit ?? 0;
        Kept = CellColumns.In(buffer, (int)blocks.Across(run.First, run.Count) * blocksDown);
        Kept.Values.Fill(ranking.Worst);
        best.Value = ranking.Worst;
        ages = ArrayPool<double>.Shared.Rent(sweep.AgesPerStrip);
        leaders = new(ranking, sweep.AgesPerStrip);
    }

    private CellColumns Kept { get; }

    /// <returns>A cell for each block, by age and then by row, in the buffer; and the best of them.</returns>
    public static (AgeRun Run, CellColumns Kept, GridCell Best) Run(
        Sweep sweep, BestOfBlocks blocks, Ranking ranking, AgeRun run, byte[] buffer, CancellationToken cancellation)
    {
        using var search = new BlockSearch(sweep, blocks, ranking, run, buffer);
        foreach (var strip in run.Split(sweep.AgesPerStrip))
        {
            search.Scan(strip, cancellation);
        }

        return (run, search.Kept, sweep.Cell(search.best.Age, search.best.Row, search.best.Value));
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(ages);
        leaders.Dispose();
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
                if (row == open.FirstRow)
                {
                    leaders.Restart(strip.Count);
                }

                leaders.Descend(patch, strip.Count, row, patch.Stride == 0 ? row + 1 : end);
                if (end < open.EndRow)
                {
                    return;
                }

                Offer(leaders.Values, leaders.Rows, open.Block + 1);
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

    private int FirstRowOf(int block) => Math.Max(0, (block * blocks.RowCount) - rowsCutOff);

    /// <summary>Offers a value for each age to the blocks from the open row of them on.</summary>
    /// <param name="rows">The row of each value. Empty if it is the block's first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ReadOnlySpan<double> values, ReadOnlySpan<double> rows, int endBlock)
    {
        if (blocks.AgeCount == 1)
        {
            Keep(values[..strip.Count], rows, endBlock);
            return;
        }

        Span<double> keptValues = Kept.Values, keptAges = Kept.Ages;
        var keptLimits = Kept.Limits;
        var ranking = this.ranking;
        int column = strip.Block * blocksDown, count = strip.Count, width = (int)Math.Min(blocks.AgeCount, count);
        int from = 0, to = (int)Math.Min(strip.AgesLeftInBlock, count);
        for (; from < count; from = to, to = Math.Min(count, to + width), column += blocksDown)
        {
            // Finding a value's age costs as much as finding the value, so it waits until a block wants it.
            int age = -1;
            double value = ranking.Best(values[from..to]);
            for (int block = open.Block; block < endBlock; block++)
            {
                if (!ranking.IsBetter(value, keptValues[column + block]))
                {
                    continue;
                }

                age = age < 0 ? from + Ranking.Find(values[from..to], value) : age;
                int row = rows.IsEmpty ? FirstRowOf(block) : double.ConvertToIntegerNative<int>(rows[age]);
                keptValues[column + block] = value;
                keptAges[column + block] = ages[age];
                keptLimits[column + block] = firstLimit + row;
                Consider(value, age, row);
            }
        }
    }

    /// <summary>The same for blocks of one age, in which each value has no rival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ReadOnlySpan<double> values, ReadOnlySpan<double> rows, int endBlock)
    {
        Span<double> keptValues = Kept.Values, keptAges = Kept.Ages, stripAges = ages;
        var keptLimits = Kept.Limits;
        for (int block = open.Block, stride = blocksDown, first = firstLimit; block < endBlock; block++)
        {
            int place = (strip.Block * stride) + block, row = FirstRowOf(block);
            for (int age = 0; age < values.Length; age++, place += stride)
            {
                keptValues[place] = values[age];
                keptAges[place] = stripAges[age];
                keptLimits[place] = first + (rows.IsEmpty ? row : double.ConvertToIntegerNative<int>(rows[age]));
            }
        }

        double value = ranking.Best(values);
        int bestAge = Ranking.Find(values, value);
        Consider(value, bestAge, rows.IsEmpty ? open.FirstRow : (int)rows[bestAge]);
    }

    // Rows come in order, but a later row may tie at an earlier age.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(double value, int age, int row)
    {
        if (ranking.IsBetter(value, best.Value) || (value == best.Value && strip.Age + age < best.Age))
        {
            best = (value, strip.Age + age, row);
        }
    }
}
