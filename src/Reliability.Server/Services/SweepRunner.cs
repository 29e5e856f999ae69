using Grpc.Core;
using Reliability.Core.Grids;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;

namespace Reliability.Server.Services;

/// <summary>Admits a sweep and streams its tiles.</summary>
internal sealed class SweepRunner(TileSource tiles, Lanes lanes, ServerLimits limits)
{
    private long cellsSent;

    public long CellsSent => Interlocked.Read(ref cellsSent);

    /// <summary>Refuses a sweep that is over a limit.</summary>
    public void Check(Sweep sweep)
    {
        int depth = sweep.LastFailureLimit ?? 1;
        LimitRefusal.ThrowIfOver(depth, limits.SweepFailureLimit, nameof(limits.SweepFailureLimit), "for a sweep's failure limit");
        LimitRefusal.ThrowIfOver(sweep.AgeCount * depth, limits.SweepCells, nameof(limits.SweepCells), "cells in a sweep, counted as ages times the last failure limit");
        LimitRefusal.ThrowIfOver(
            (long)Math.Min(9e18, (double)sweep.CellCount * sweep.CellCost),
            limits.SweepCells,
            nameof(limits.SweepCells),
            $"cells in a sweep, with each discounted one counted as {sweep.CellCost}");
    }

    public async Task SendAsync(Sweep sweep, IServerStreamWriter<V1.SweepResponse> stream, CancellationToken cancellation)
    {
        Check(sweep);
        using var slot = await lanes.Sweeps.EnterAsync(cancellation);
        MemoryClaim.Current?.Grow(TileSource.MemoryOf(sweep));
        var summary = new V1.SweepSummary { CellCount = sweep.CellCount };
        await foreach (var tile in tiles.Of(sweep, cancellation))
        {
            var message = tile.ToMessage();
            await stream.WriteAsync(new() { Tile = message }, cancellation);
            summary.Best = message.BestSoFar;
            Interlocked.Add(ref cellsSent, tile.AgeCount * tile.RowCount);
        }

        summary.Notices.AddRange(sweep.Notices.ToMessages());
        await stream.WriteAsync(new() { Summary = summary }, cancellation);
    }
}
