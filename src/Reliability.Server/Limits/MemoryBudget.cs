namespace Reliability.Server.Limits;

/// <summary>The memory that files being read, and reports being made, may take together.</summary>
internal sealed class MemoryBudget(ServerLimits limits)
{
    private readonly long total = limits.FileMemory;
    private long reserved;

    /// <summary>An empty share, which grows with a call's needs and is given back when disposed.</summary>
    public Share Open() => new(this);

    internal sealed class Share(MemoryBudget budget) : IDisposable
    {
        private long bytes;

        /// <exception cref="Grpc.Core.RpcException">The call can never fit, or does not fit now.</exception>
        public void Grow(long more)
        {
            const string Limit = nameof(ServerLimits.FileMemory);
            LimitRefusal.ThrowIfOver(bytes + more, budget.total, Limit, "bytes of memory for files and reports");
            if (Interlocked.Add(ref budget.reserved, more) > budget.total)
            {
                Interlocked.Add(ref budget.reserved, -more);
                throw LimitRefusal.Busy(Limit, budget.total, "bytes of memory for files and reports");
            }

            bytes += more;
        }

        public void Dispose() => Interlocked.Add(ref budget.reserved, -Interlocked.Exchange(ref bytes, 0));
    }
}
