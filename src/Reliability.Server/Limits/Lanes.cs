namespace Reliability.Server.Limits;

/// <summary>The server's capacity. Each kind of work has slots of its own, so that a small call never waits behind a large one.</summary>
internal sealed class Lanes(ServerLimits limits) : IDisposable
{
    public Lane Small { get; } = new("small calls", limits.SmallCalls, limits.SmallCallQueue, nameof(limits.SmallCallQueue));

    public Lane Large { get; } = new("large calls", limits.LargeCalls, limits.LargeCallQueue, nameof(limits.LargeCallQueue));

    public Lane Sweeps { get; } = new("sweeps", limits.Sweeps, limits.SweepQueue, nameof(limits.SweepQueue));

    public IEnumerable<Lane> All => [Small, Large, Sweeps];

    /// <summary>Does one computation in a slot of the lane. The time limit ends what the limits on size did not foresee.</summary>
    public async Task<T> RunAsync<T>(Lane lane, Func<CancellationToken, Task<T>> work, CancellationToken cancellation)
    {
        using var slot = await lane.EnterAsync(cancellation);
        using var allowance = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        allowance.CancelAfter(TimeSpan.FromSeconds(limits.CallSeconds));
        try
        {
            return await work(allowance.Token);
        }
        catch (OperationCanceledException) when (allowance.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw LimitRefusal.TooLong(limits.CallSeconds);
        }
    }

    public void Dispose()
    {
        foreach (var lane in All)
        {
            lane.Dispose();
        }
    }
}
