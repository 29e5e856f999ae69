namespace Reliability.Server.Limits;

/// <summary>The server's capacity. Each kind of work has slots of its own, so that a small call never waits behind a large one.</summary>
internal sealed class Lanes(ServerLimits limits) : IDisposable
{
    public Lane Small { get; } = new("small calls", limits.SmallCalls, limits.SmallCallQueue, nameof(limits.SmallCallQueue));

    public Lane Large { get; } = new("large calls", limits.LargeCalls, limits.LargeCallQueue, nameof(limits.LargeCallQueue));

    public Lane Sweeps { get; } = new("sweeps", limits.Sweeps, limits.SweepQueue, nameof(limits.SweepQueue));

    public IEnumerable<Lane> All => [Small, Large, Sweeps];

    public void Dispose()
    {
        foreach (var lane in All)
        {
            lane.Dispose();
        }
    }
}
