using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Core.Grids;

/// <summary>
/// Keeps the cells near the best. A first pass finds the best of each row and of each stretch of ages, so that the
/// second computes only the rows and the stretches that have a cell to keep.
/// </summary>
internal sealed class NearSelector(Sweep sweep, NearBest near) : Selector(sweep, sweep.RowCount)
{
    private const int MostStretches = 16_384;

    private readonly Lazy<BlockSelector> rows = new(() => new(sweep, BestOfBlocks.EachRow));

    public override long? KeptCount => null;

    public override long? AgesTogether => near.Best is null ? null : 1;

    public override int JobBytes =>
        rows.Value.JobBytes + BufferBytes((int)Math.Min(Sweep.CellCount, Math.Max(Sweep.CellsPerTile, Sweep.RowCount)));

    protected override async IAsyncEnumerable<GridCells> SearchAsync(
        InOrder workers, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var all = Sweep.Run;
        long agesInStretch = rows.Value.AgesPerJob * ((all.Count / rows.Value.AgesPerJob / MostStretches) + 1);
        double[] stretches = new double[((all.Count - 1) / agesInStretch) + 1], bestOfRows = [];
        stretches.AsSpan().Fill(Ranking.Worst);
        GridCell best = null!;
        await foreach (var job in rows.Value.JobsAsync(workers, cancellationToken).ConfigureAwait(false))
        {
            long stretch = (job.Run.First - all.First) / agesInStretch;
            stretches[stretch] = Ranking.IsBetter(job.Best, stretches[stretch]) ? job.Best : stretches[stretch];
            (best, bestOfRows) = (job.Cells.BestSoFar, job.Cells.Kept.Values.ToArray());
            yield return new(all.First, 0, default, best, job.Cells.Progress / 2);
        }

        double bound = (near.Best ?? best.Value) * (1 + (Ranking.Sign * near.Share));
        bool IsNear(double value) => !Ranking.IsBetter(bound, value);
        long settled = all.First;
        if (IsNear(best.Value))
        {
            int firstRow = Array.FindIndex(bestOfRows, IsNear), lastRow = Array.FindLastIndex(bestOfRows, IsNear);
            var slice = new GridSlice(all.First, all.Count, Sweep.RowOffset + firstRow, lastRow - firstRow + 1);
            var band = new Sweep(Sweep.Kernel, Sweep.Ages, slice);
            var runs = all.Split(agesInStretch).Where((_, index) => IsNear(stretches[index]));
            int tileCells = (int)Math.Min(band.FullTileCells, band.CellCount);
            var results = workers.RunAsync(
                runs.SelectMany(run => run.Split(band.AgesPerTile)),
                BufferBytes(tileCells),
                (run, buffer, stop) => (run.End, Keep(band, run, bound, buffer, stop)),
                cancellationToken);
            await foreach (var (end, kept) in results.ConfigureAwait(false))
            {
                yield return new(settled, end - settled, kept, best, 0.5 + (0.5 * (end - all.First) / all.Count));
                settled = end;
            }
        }

        if (settled < all.End)
        {
            yield return new(settled, all.End - settled, default, best, 1);
        }
    }

    private static int BufferBytes(int cells) => cells * (sizeof(double) + CellColumns.BytesInCell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CellColumns Keep(Sweep band, AgeRun run, double bound, byte[] buffer, CancellationToken cancellationToken)
    {
        int count = (int)run.Count, rowCount = band.RowCount, cellCount = count * rowCount, found = 0;
        var cells = MemoryMarshal.Cast<byte, double>(buffer.AsSpan(0, cellCount * sizeof(double)));
        band.Fill(run, cells, cancellationToken);
        var kept = CellColumns.In(buffer.AsMemory(cellCount * sizeof(double)), cellCount);
        Span<double> ages = kept.Ages, values = kept.Values;
        var limits = kept.Limits;
        var (ranking, firstLimit) = (Ranking, band.FirstFailureLimit ?? 0);
        for (int column = 0; column < count; column++)
        {
            double age = band.Ages[run.First + column];
            for (int row = 0; row < rowCount; row++)
            {
                double value = cells[(row * count) + column];
                if (!ranking.IsBetter(bound, value))
                {
                    (ages[found], limits[found], values[found]) = (age, firstLimit + row, value);
                    found++;
                }
            }
        }

        return kept.Slice(0, found);
    }
}
