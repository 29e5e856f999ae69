using Grpc.Core;

namespace Reliability.Server.Limits;

/// <summary>The memory that all calls in progress may take together, by their estimates.</summary>
internal sealed class ServerMemory(ServerLimits limits) : IDisposable
{
    private readonly Lock counting = new();
    private readonly SemaphoreSlim turn = new(1);
    private TaskCompletionSource oneEnded = NewSignal();
    private long reserved;
    private int computing;

    public long Limit => limits.Memory;

    public long Reserved => Interlocked.Read(ref reserved);

    /// <param name="isSmall">Small calls have a sixteenth more, so that large ones cannot shut them out.</param>
    public bool TryTake(long bytes, bool isSmall)
    {
        lock (counting)
        {
            bool fits = bytes == 0 || bytes - (isSmall ? Limit / 16 : 0) <= Limit - reserved;
            reserved += fits ? bytes : 0;
            return fits;
        }
    }

    public void GiveBack(long bytes)
    {
        lock (counting)
        {
            reserved -= bytes;
        }
    }

    public RpcException Busy() => LimitRefusal.Busy(nameof(limits.Memory), Limit, "bytes of memory");

    /// <summary>
    /// Reserves the memory of a large computation, which must later call <see cref="End"/>. Those that do not fit
    /// together take turns, in order of arrival. One that does not fit with none before it is refused as busy.
    /// </summary>
    public async Task BeginAsync(MemoryClaim claim, double bytes, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            while (WaitUnlessBegun(claim, bytes) is { } wait)
            {
                await wait.WaitAsync(cancellation);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    public void End()
    {
        Interlocked.Decrement(ref computing);
        Interlocked.Exchange(ref oneEnded, NewSignal()).SetResult();
    }

    public void Dispose() => turn.Dispose();

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private Task? WaitUnlessBegun(MemoryClaim claim, double bytes)
    {
        // Read in this order, so that an end between the lines is not missed.
        var ended = Volatile.Read(ref oneEnded).Task;
        bool isAlone = Volatile.Read(ref computing) == 0;
        if (!claim.TryGrow(bytes))
        {
            return isAlone ? throw Busy() : ended;
        }

        Interlocked.Increment(ref computing);
        return null;
    }
}
