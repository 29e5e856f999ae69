using Grpc.Core;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;

namespace Reliability.Server.Services;

/// <summary>Admits a sweep and streams its tiles.</summary>
internal sealed class SweepRunner(TileSource tiles, Lanes lanes, ServerLimits limits)
{
    private long cellsSent;

    public long CellsSent => Interlocked.Read(ref cellsSent);

    /// <summary>Refuses a sweep that is over a limit.</summary>
    public void Check(SweepOrder order)
    {
        var sweep = order.Grid;
        int depth = sweep.LastFailureLimit ?? 1;
        string twice = order.Passes > 1 ? ", and twice to find those near the best" : "";
        LimitRefusal.ThrowIfOver(depth, limits.SweepFailureLimit, nameof(limits.SweepFailureLimit), "for a sweep's failure limit");
        LimitRefusal.ThrowIfOver(
            order.Passes * sweep.AgeCount * depth,
            limits.SweepCells,
            nameof(limits.SweepCells),
            $"cells in a sweep, counted as ages times the last failure limit{twice}");
        LimitRefusal.ThrowIfOver(
            (double)order.Passes * sweep.CellCount * sweep.CellCost,
            limits.SweepCells,
            nameof(limits.SweepCells),
            $"cells in a sweep, with each discounted one counted as {sweep.CellCost}{twice}");
    }

    public async Task SendAsync(
        SweepOrder order, IServerStreamWriter<V1.SweepResponse> stream, CancellationToken cancellation)
    {
        Check(order);
        using var slot = await lanes.Sweeps.EnterAsync(cancellation);
        MemoryClaim.Current?.Grow(TileSource.MemoryOf(order.Grid, order.Selector));
        var messages = new SweepMessages(order);
        var responses = order.Selector is { } selector
            ? tiles.Of(selector, cancellation).Select(messages.Of)
            : tiles.Of(order.Grid, cancellation).Select(messages.Of);
        long counted = 0;
        await foreach (var response in responses)
        {
            await stream.WriteAsync(response, cancellation);
            Interlocked.Add(ref cellsSent, messages.CellCount - counted);
            counted = messages.CellCount;
        }

        await stream.WriteAsync(messages.Summary(), cancellation);
    }
}
