namespace Reliability.Server.Limits;

/// <summary>
/// The memory reserved for a call, or for a part of one. It is given back when disposed. Code that is about to take
/// memory grows <see cref="Current"/>.
/// </summary>
internal sealed class MemoryClaim : IDisposable
{
    private const int AlwaysSmall = 256 << 10;

    private static readonly AsyncLocal<MemoryClaim?> Innermost = new();

    private readonly ServerMemory memory;
    private readonly MemoryClaim? whole;
    private readonly Lock changing = new();
    private long bytes;
    private bool isDisposed;

    public MemoryClaim(ServerMemory memory, MemoryClaim? whole = null) => (this.memory, this.whole) = (memory, whole);

    /// <summary>The claim of the running call. A server that has one caller keeps no claims.</summary>
    public static MemoryClaim? Current { get => Innermost.Value; set => Innermost.Value = value; }

    public ServerMemory Memory => memory;

    /// <summary>Its bytes, with those of the claims that it is part of.</summary>
    public long Total => bytes + (whole?.Total ?? 0);

    /// <summary>The claim of the whole call.</summary>
    public MemoryClaim Call => whole?.Call ?? this;

    /// <summary>Whether the call has had a slot in the large lane.</summary>
    public bool HasRunLarge { get; set; }

    /// <summary>Whether other calls hold enough of the memory to matter.</summary>
    public bool IsCrowded => memory.Reserved - Total > memory.Limit / 32;

    /// <summary>A claim that ends before the call does.</summary>
    public MemoryClaim Part() => new(memory, this);

    /// <summary>Refuses a need that could not be met on an idle server.</summary>
    public void RequireRoomFor(double more) => LimitRefusal.ThrowIfOver(
        Total + more, memory.Limit, nameof(ServerLimits.Memory), "bytes of memory, by its estimate");

    /// <exception cref="Grpc.Core.RpcException">The call can never fit, or does not fit now.</exception>
    public void Grow(double more, bool isSmall = false)
    {
        if (!TryGrow(more, isSmall))
        {
            throw memory.Busy();
        }
    }

    public bool TryGrow(double more, bool isSmall = false)
    {
        lock (changing)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            RequireRoomFor(more);
            bool fits = memory.TryTake((long)more, isSmall || Total + more <= AlwaysSmall);
            bytes += fits ? (long)more : 0;
            return fits;
        }
    }

    /// <summary>Grows by the most that it is ever told of, for arrays that are used again.</summary>
    public Action<double> HighWater()
    {
        double most = 0;
        return needed =>
        {
            lock (changing)
            {
                Grow(Math.Max(0, needed - most));
                most = Math.Max(most, needed);
            }
        };
    }

    /// <summary>Leaves some of a part's bytes to the whole, for a result that outlives the part.</summary>
    public void Leave(double kept)
    {
        long moved = (long)Math.Min(kept, bytes);
        bytes -= moved;
        lock (whole!.changing)
        {
            whole.bytes += moved;
        }
    }

    public void Dispose()
    {
        lock (changing)
        {
            memory.GiveBack(bytes);
            (bytes, isDisposed) = (0, true);
        }
    }
}
