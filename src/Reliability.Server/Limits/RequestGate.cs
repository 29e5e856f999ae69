using System.Buffers;
using System.IO.Pipelines;
using System.Threading.RateLimiting;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Http.Features;

namespace Reliability.Server.Limits;

/// <summary>
/// Stands between a call's bytes and gRPC's parser. It judges each message by its length as soon as that is known, and by
/// its census once it is whole. gRPC consumes whole messages only, so a read always begins at a message's header.
/// </summary>
/// <param name="method">The call; null for health and reflection, whose requests are tiny.</param>
internal sealed class RequestGate(PipeReader body, MethodDescriptor? method, ServerLimits limits, RateLimiter bytesInFlight)
    : PipeReader, IRequestBodyPipeFeature, IDisposable
{
    private const int TinyBytes = 64 << 10;

    // gRPC inflates the message again, into a buffer that doubles as it grows.
    private const int CopiesOfInflated = 3;

    private readonly MemoryClaim? call = MemoryClaim.Current;
    private ReadOnlySequence<byte> offered;
    private RateLimitLease? reserved;

    // The memory of the message's bytes until it is parsed, and of its objects in a stream.
    private MemoryClaim? arriving;
    private bool isReserved;
    private bool counted;

    public PipeReader Reader => this;

    /// <summary>The call's <c>grpc-encoding</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The census of the latest message.</summary>
    public RequestCensus? Census { get; private set; }

    private bool IsStream => method is null or { IsClientStreaming: true };

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) => Inspect(await body.ReadAsync(cancellationToken));

    public override bool TryRead(out ReadResult result)
    {
        bool read = body.TryRead(out result);
        result = read ? Inspect(result) : result;
        return read;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        if (counted && !offered.Slice(offered.Start, consumed).IsEmpty)
        {
            (counted, isReserved) = (false, false);
            arriving?.Dispose();

            // A stream may stay open and idle, so only a single request keeps its bytes reserved until the call ends.
            if (IsStream)
            {
                Dispose();
            }
        }

        body.AdvanceTo(consumed, examined);
    }

    public override void CancelPendingRead() => body.CancelPendingRead();

    public override void Complete(Exception? exception = null) => body.Complete(exception);

    public void Dispose()
    {
        arriving?.Dispose();
        reserved?.Dispose();
        reserved = null;
    }

    private ReadResult Inspect(ReadResult result)
    {
        offered = result.Buffer;
        if (counted || Frames.Header(offered) is not var (flags, length))
        {
            return result;
        }

        try
        {
            bool isCompressed = Gzip.IsUsed(flags, Encoding);
            if (!isReserved)
            {
                (arriving, isReserved) = (call?.Part(), true);
                Reserve(length, copies: 1);
            }

            var rest = offered;
            if (Frames.TryTake(ref rest, out _, out var message))
            {
                Count(isCompressed ? Inflated(message) : message);
            }

            return result;
        }
        catch
        {
            body.AdvanceTo(offered.End);
            throw;
        }
    }

    private ReadOnlySequence<byte> Inflated(ReadOnlySequence<byte> message)
    {
        long length = Gzip.InflatedLength(message, method is null ? TinyBytes : limits.MessageBytes);
        Reserve(length, CopiesOfInflated);
        return new(Gzip.Inflate(message, (int)length));
    }

    private void Count(ReadOnlySequence<byte> message)
    {
        counted = true;
        if (method is not null)
        {
            Census = new(message, method.InputType, limits);
            call?.RequireRoomFor(Census.ParsedBytes + Census.Cost.Bytes);
            arriving?.RequireRoomFor(Census.ParsedBytes);
            (IsStream ? arriving : call)?.Grow(Census.ParsedBytes, isSmall: !IsStream && Census.IsSmall);
        }
    }

    private void Reserve(long length, int copies)
    {
        LimitRefusal.ThrowIfOver(length, method is null ? TinyBytes : limits.MessageBytes, nameof(limits.MessageBytes), "bytes in a message");
        if (length <= TinyBytes)
        {
            return;
        }

        reserved?.Dispose();
        reserved = bytesInFlight.AttemptAcquire((int)length);
        if (!reserved.IsAcquired)
        {
            throw LimitRefusal.Busy(nameof(limits.BytesInFlight), limits.RequestBytes, "bytes of requests in progress");
        }

        arriving?.Grow(copies * length);
    }
}
