using Reliability.Core.Grids;

namespace Reliability.Server.Services;

/// <summary>Computes the tiles of all sweeps, in turn, on one thread for each core. A benchmark replaces it to time the transport alone.</summary>
internal class TileSource
{
    // More tiles ahead than this would cost memory, and one connection could not carry them.
    private static readonly int TilesAhead = Math.Min(Environment.ProcessorCount, 8);

    private readonly TaskScheduler cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;

    public virtual IAsyncEnumerable<GridTile> Of(Sweep sweep, CancellationToken cancellation) => sweep.TilesAsync(TilesAhead, cores, cancellation);
}
