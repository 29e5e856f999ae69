using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Grids;

/// <summary>A grid, or a slice of one, computed tile by tile so that it is never held whole.</summary>
public sealed class Sweep
{
    // Tiles of a sixth this size are no quicker for .NET clients, and under half as quick for Python's.
    internal const int CellsPerTile = 65_536;

    private const int StepsPerTile = 1 << 24;
    private const int WidestVector = 8;

    // About two milliseconds of the vector kernel, in which starting an age takes as long as 16 steps.
    private const int StepsPerSearch = 1 << 22;
    private const int StepsToStart = 16;

    public Sweep(GridKernel kernel, AgeAxis ages, GridSlice? slice = null)
    {
        (Kernel, Ages) = (kernel, ages);
        slice ??= new();
        int rows = kernel.FailureLimits?.Count ?? 1;
        long ageOffset = Require.InRange(slice.AgeOffset, 0, ages.Count - 1, "slice.ageOffset");
        AgeCount = Require.InRange(slice.AgeCount ?? ages.Count - ageOffset, 1, ages.Count - ageOffset, "slice.ageCount");
        RowOffset = Require.InRange(slice.RowOffset, 0, rows - 1, "slice.rowOffset");
        RowCount = Require.InRange(slice.RowCount ?? rows - RowOffset, 1, rows - RowOffset, "slice.rowCount");
        LastFailureLimit = FirstFailureLimit + RowCount - 1;
        Run = new(ageOffset, AgeCount);

        // A few rows of high limits still climb through all the lower ones, so such a tile takes fewer ages.
        int fitting = Math.Max(1, Math.Min(CellsPerTile / RowCount, StepsPerTile / (LastFailureLimit ?? 1)));

        // An odd number of cache lines in a row keeps the rows of a block from competing for the same cache sets.
        AgesPerTile = fitting < 2 * WidestVector ? fitting : (((fitting / WidestVector) - 1) | 1) * WidestVector;
    }

    public long AgeCount { get; }

    public int RowCount { get; }

    public long CellCount => AgeCount * RowCount;

    /// <summary>The failure limit of the last row, if the grid has such limits. The work grows with it, even for one row.</summary>
    public int? LastFailureLimit { get; }

    internal GridKernel Kernel { get; }

    internal AgeAxis Ages { get; }

    internal AgeRun Run { get; }

    internal int RowOffset { get; }

    internal int? FirstFailureLimit => Kernel.FailureLimits?.First + RowOffset;

    /// <summary>What is to be said of the grid, besides what its kernel finds.</summary>
    internal IReadOnlyList<Notice> Remarks { get; init; } = [];

    internal IEnumerable<Notice> Notices => Remarks.Concat(Kernel.Notices);

    internal int AgesPerTile { get; }

    /// <summary>How many ages the kernel scans at once.</summary>
    internal int AgesPerStrip => Kernel.ScansInPatches ? BlockValues.Length : AgesPerTile;

    /// <summary>How many ages make a job, when their cells are searched and not stored.</summary>
    internal int AgesPerSearch => Kernel.ScansInPatches
        ? AgesPerStrip * Math.Max(1, StepsPerSearch / AgesPerStrip / (LastFailureLimit!.Value + StepsToStart))
        : AgesPerTile;

    internal long TileCount => (AgeCount + AgesPerTile - 1) / AgesPerTile;

    internal int FullTileCells => AgesPerTile * RowCount;

    /// <summary>
    /// About what a cell costs, in cells of the vector kernel.
    /// A discounted row that is not kept is made anew for each tile.
    /// </summary>
    internal int CellCost =>
        !Kernel.IsDiscounted ? 1 : RowOffset + RowCount <= CycleKernel.MostRowsKept ? 100 : 100_000;

    /// <summary>The memory of the tables that discounted rows keep from tile to tile.</summary>
    internal long KeptBytes => Kernel.IsDiscounted ? 20_000 * Math.Min(RowCount, CycleKernel.MostRowsKept) : 0;

    internal int BufferBytes => (FullTileCells * sizeof(double)) + CacheLine.Bytes;

    /// <summary>The memory that the search of a strip takes.</summary>
    internal int StripBytes => (3 * AgesPerStrip * sizeof(double)) + (Kernel.ScansInPatches ? 0 : BufferBytes);

    /// <summary>
    /// The tiles in order of age. At most <paramref name="parallelism"/> are computed ahead of the reader, so a slow
    /// reader slows the work and memory stays constant. The values do not depend on the parallelism.
    /// </summary>
    public IAsyncEnumerable<GridTile> TilesAsync(int parallelism, CancellationToken cancellationToken = default) =>
        TilesAsync(parallelism, TaskScheduler.Default, cancellationToken);

    /// <summary>The same tiles, computed on a scheduler that several sweeps may share.</summary>
    public async IAsyncEnumerable<GridTile> TilesAsync(int parallelism, TaskScheduler scheduler, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parallelism, 1);
        Kernel.Prepare();
        var workers = new InOrder(parallelism, scheduler);
        var tiles = workers.RunAsync(Run.Split(AgesPerTile), BufferBytes, Compute, cancellationToken);
        GridCell? best = null;
        await foreach (var tile in tiles.ConfigureAwait(false))
        {
            best = Ranking.Of(Kernel.Metric)?.Better(best, tile.BestSoFar);
            yield return tile with { BestSoFar = best };
        }
    }

    /// <summary>Writes the values of some ages, row by row.</summary>
    internal void Fill(AgeRun run, Span<double> values, CancellationToken cancellationToken)
    {
        double[] rented = ArrayPool<double>.Shared.Rent((int)run.Count);
        var ages = rented.AsSpan(0, (int)run.Count);
        Ages.CopyTo(run.First, ages);
        Kernel.Fill(ages, RowOffset, RowCount, values, cancellationToken);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <param name="row">Counted from the slice's first.</param>
    internal GridCell Cell(long ageIndex, int row, double value) =>
        new(ageIndex, Ages[ageIndex], FirstFailureLimit + row, value);

    private GridTile Compute(AgeRun run, byte[] buffer, CancellationToken cancellationToken)
    {
        int count = (int)run.Count;
        var bytes = buffer.AsMemory(CacheLine.Padding(buffer), count * RowCount * sizeof(double));
        var values = MemoryMarshal.Cast<byte, double>(bytes.Span);
        Fill(run, values, cancellationToken);
        return new(run.First, count, RowOffset, RowCount, bytes, BestOf(values, run.First, count));
    }

    private GridCell? BestOf(ReadOnlySpan<double> values, long offset, int count)
    {
        // The search also refuses a cell that is not finite, so a metric that has no best goes through it too.
        var ranking = Ranking.Of(Kernel.Metric);
        double best = (ranking ?? new(1)).Best(values);
        if (ranking is null)
        {
            return null;
        }

        int bestAge = count, bestRow = 0;
        for (int row = 0; row < RowCount; row++)
        {
            int found = Ranking.Find(values.Slice(row * count, bestAge), best);
            (bestAge, bestRow) = found < 0 ? (bestAge, bestRow) : (found, row);
        }

        return Cell(offset + bestAge, bestRow, best);
    }
}
