using System.Threading.RateLimiting;

namespace Reliability.Server.Limits;

/// <summary>A bounded number of slots for one kind of work, with a bounded queue before them.</summary>
internal sealed class Lane(string name, int slots, int queue, string queueLimit) : IDisposable
{
    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = slots, QueueLimit = queue });

    public string Name => name;

    public long Running => slots - limiter.GetStatistics()!.CurrentAvailablePermits;

    public long Waiting => limiter.GetStatistics()!.CurrentQueuedCount;

    /// <summary>Waits for a slot, or refuses at once when the queue is full. Disposing the result frees the slot.</summary>
    public async ValueTask<IDisposable> EnterAsync(CancellationToken cancellation)
    {
        var slot = await limiter.AcquireAsync(1, cancellation);
        return slot.IsAcquired ? slot : throw LimitRefusal.Busy(queueLimit, queue, $"waiting {name}");
    }

    public void Dispose() => limiter.Dispose();
}
