using Reliability.Core.Grids;

namespace Reliability.Server.Services;

/// <summary>Computes the tiles of all sweeps, in turn, on one thread for each core. A benchmark replaces it to time the transport alone.</summary>
internal class TileSource
{
    // More tiles ahead than this would cost memory, and one connection could not carry them.
    private static readonly int TilesAhead = Math.Min(Environment.ProcessorCount, 8);

    private readonly TaskScheduler cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;

    /// <summary>The tiles ahead and those on their way, in pooled buffers of up to twice their size.</summary>
    public static long MemoryOf(Sweep sweep) =>
        (2 * Math.Min(sweep.TileCount, TilesAhead + 3) * sweep.BufferBytes) + sweep.KeptBytes;

    public virtual IAsyncEnumerable<GridTile> Of(Sweep sweep, CancellationToken cancellation) => sweep.TilesAsync(TilesAhead, cores, cancellation);
}
