using Google.Protobuf;

namespace Reliability.Server.Limits;

/// <summary>The server's capacity. Each kind of work has slots of its own, so that a small call never waits behind a large one.</summary>
internal sealed class Lanes(ServerLimits limits)
{
    // The objects of a message, and its bytes on their way out.
    private const int KeptForEachByte = 14;

    private long estimatedMicroseconds;
    private long waitingBytes;

    public Lane Small { get; } = new("small calls", limits.SmallCalls, limits.SmallCallQueue, nameof(limits.SmallCallQueue));

    public Lane Large { get; } = new("large calls", limits.LargeCalls, limits.LargeCallQueue, nameof(limits.LargeCallQueue));

    public Lane Sweeps { get; } = new("sweeps", limits.Sweeps, limits.SweepQueue, nameof(limits.SweepQueue));

    public IEnumerable<Lane> All => [Small, Large, Sweeps];

    /// <summary>The estimates of all computations so far.</summary>
    public double EstimatedSeconds => Interlocked.Read(ref estimatedMicroseconds) / 1e6;

    /// <summary>The cost of a request that is already parsed. It meets the limits as a call of its own would.</summary>
    public Cost CostOf(IMessage request) => CensusOf(request)?.Cost ?? Cost.Large;

    /// <summary>The same for a message that the call keeps or copies. It claims the memory of the copies.</summary>
    public Cost Keep(IMessage message, int copies = 1)
    {
        var census = CensusOf(message);
        MemoryClaim.Current?.Grow((double)copies * census!.ParsedBytes);
        return census?.Cost ?? Cost.Large;
    }

    public Task<T> RunAsync<T>(Cost cost, Func<CancellationToken, Task<T>> work, CancellationToken cancellation) =>
        RunAsync(cost, work, answer => (answer as IMessage)?.CalculateSize() ?? 0, cancellation);

    /// <summary>
    /// Does one computation in a slot of its lane, with its memory reserved. Time limits end what the estimate did not
    /// foresee: a small one that overruns loses its slot and starts again as a large one, so it must have no effects.
    /// </summary>
    /// <param name="size">The bytes of the result's messages, whose memory stays reserved until the call ends.</param>
    public async Task<T> RunAsync<T>(
        Cost cost, Func<CancellationToken, Task<T>> work, Func<T, long> size, CancellationToken cancellation)
    {
        Interlocked.Add(ref estimatedMicroseconds, (long)(cost.Seconds * 1e6));
        MemoryClaim.Current?.RequireRoomFor(cost.Bytes);
        if (cost.IsSmall)
        {
            using var smallSlot = await Small.EnterAsync(cancellation);
            using var overrun = new CancellationTokenSource(TimeSpan.FromSeconds(limits.SmallCallSeconds));
            using var release = overrun.Token.Register(smallSlot.Dispose);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(overrun.Token, cancellation);
            try
            {
                return await ComputeAsync(cost, () => work(stop.Token), size, cancellation);
            }
            catch (OperationCanceledException) when (overrun.IsCancellationRequested)
            {
                cost += Cost.Large;
            }
        }

        using var slot = await EnterLargeAsync(MemoryClaim.Current, cancellation);
        using var allowance = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task<T> Begin()
        {
            allowance.CancelAfter(TimeSpan.FromSeconds(limits.CallSeconds));
            return work(allowance.Token);
        }

        try
        {
            return await ComputeAsync(cost, Begin, size, cancellation);
        }
        catch (OperationCanceledException) when (allowance.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw LimitRefusal.TooLong(limits.CallSeconds);
        }
    }

    private static async Task<T> ComputeAsync<T>(
        Cost cost, Func<Task<T>> work, Func<T, long> size, CancellationToken cancellation)
    {
        using var claim = MemoryClaim.Current?.Part();
        if (claim is null)
        {
            return await work();
        }

        MemoryClaim.Current = claim;
        if (cost.IsSmall)
        {
            claim.Grow(cost.Bytes, isSmall: true);
        }
        else
        {
            await claim.Memory.BeginAsync(claim, cost.Bytes, cancellation);
        }

        try
        {
            var result = await work();
            claim.Leave((double)KeptForEachByte * size(result));
            return result;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException && claim.IsCrowded)
        {
            // The collector's room is not in the estimates. The call fitted by its own, so it can be tried again.
            throw claim.Memory.Busy();
        }
        finally
        {
            // The next in turn must find the memory free.
            claim.Dispose();
            if (!cost.IsSmall)
            {
                claim.Memory.End();
            }
        }
    }

    // Waiting requests must leave room for the one that runs, or the largest calls would never be answered.
    private async Task<IDisposable> EnterLargeAsync(MemoryClaim? claim, CancellationToken cancellation)
    {
        bool isReturning = claim?.Call.HasRunLarge ?? false;
        long held = isReturning ? 0 : claim?.Total ?? 0;
        try
        {
            long heldByOthers = Interlocked.Add(ref waitingBytes, held) - held;
            bool isCrowded = heldByOthers > limits.Memory / 32 && heldByOthers + held > limits.Memory / 8;
            if (isCrowded && held > limits.Memory / 256)
            {
                throw claim!.Memory.Busy();
            }

            var slot = await Large.EnterAsync(isReturning, cancellation);
            claim?.Call.HasRunLarge = true;
            return slot;
        }
        finally
        {
            Interlocked.Add(ref waitingBytes, -held);
        }
    }

    private RequestCensus? CensusOf(IMessage request)
    {
        using var copy = MemoryClaim.Current?.Part();
        copy?.Grow(request.CalculateSize());
        return limits.IsShared ? new(new(request.ToByteArray()), request.Descriptor, limits) : null;
    }
}
