using Reliability.Core.Grids;

namespace Reliability.Server.Services;

/// <summary>Computes the tiles of all sweeps, in turn, on one thread for each core. A benchmark replaces it to time the transport alone.</summary>
internal class TileSource
{
    // More tiles ahead than this would cost memory, and one connection could not carry them.
    private static readonly int TilesAhead = Math.Min(Environment.ProcessorCount, 8);

    private readonly TaskScheduler cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;

    /// <summary>The jobs ahead and those on their way, in pooled buffers of up to twice their size.</summary>
    public static long MemoryOf(Sweep sweep, Selector? selector) => sweep.KeptBytes
        + (2 * Math.Min(sweep.TileCount + 1, TilesAhead + 3) * (selector?.JobBytes ?? sweep.BufferBytes));

    public IAsyncEnumerable<GridCells> Of(Selector selector, CancellationToken cancellation) =>
        selector.CellsAsync(new(TilesAhead, cores), cancellation);

    public virtual IAsyncEnumerable<GridTile> Of(Sweep sweep, CancellationToken cancellation) => sweep.TilesAsync(TilesAhead, cores, cancellation);
}
