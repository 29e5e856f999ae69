using System.Diagnostics.CodeAnalysis;

namespace Reliability.Server.Limits;

/// <summary>A bounded number of slots for one kind of work, with a bounded queue before them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Calls may outlive the server, and the semaphore has no handle.")]
internal sealed class Lane(string name, int slots, int queue, string queueLimit)
{
    private readonly SemaphoreSlim free = new(slots);
    private long present;

    public string Name => name;

    public long Running => slots - free.CurrentCount;

    public long Waiting => Math.Max(0, Interlocked.Read(ref present) - slots);

    /// <summary>Waits for a slot, or refuses at once when the queue is full. Disposing the result frees the slot.</summary>
    public ValueTask<IDisposable> EnterAsync(CancellationToken cancellation) => EnterAsync(false, cancellation);

    /// <param name="isReturning">Whether the call has been here before, so that a refusal would waste its work.</param>
    public async ValueTask<IDisposable> EnterAsync(bool isReturning, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref present) > (long)slots + queue && !isReturning)
            {
                throw LimitRefusal.Busy(queueLimit, queue, $"waiting {name}");
            }

            await free.WaitAsync(cancellation);
        }
        catch
        {
            Interlocked.Decrement(ref present);
            throw;
        }

        return new Slot(this);
    }

    private sealed class Slot(Lane lane) : IDisposable
    {
        private int isFreed;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref isFreed, 1) == 0)
            {
                Interlocked.Decrement(ref lane.present);
                lane.free.Release();
            }
        }
    }
}
