using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using System.Threading.RateLimiting;
using Google.Protobuf.Reflection;
using Grpc.Core;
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
    private const int HeaderBytes = 5;
    private const int TinyBytes = 64 << 10;

    private ReadOnlySequence<byte> offered;
    private RateLimitLease? reserved;
    private bool counted;

    public PipeReader Reader => this;

    /// <summary>The census of the latest message.</summary>
    public RequestCensus? Census { get; private set; }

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
            counted = false;

            // A stream may stay open and idle, so only a single request keeps its bytes reserved until the call ends.
            if (method is { IsClientStreaming: true })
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
        reserved?.Dispose();
        reserved = null;
    }

    private ReadResult Inspect(ReadResult result)
    {
        offered = result.Buffer;
        if (counted || offered.Length < HeaderBytes)
        {
            return result;
        }

        try
        {
            Span<byte> header = stackalloc byte[HeaderBytes];
            offered.Slice(0, HeaderBytes).CopyTo(header);
            long length = BinaryPrimitives.ReadUInt32BigEndian(header[1..]);
            if (header[0] != 0)
            {
                // It would hide its size from the limits, and doubles hardly compress.
                throw new RpcException(new(StatusCode.Unimplemented, "The server takes no compressed requests."));
            }

            Reserve(length);
            if (method is not null && offered.Length >= HeaderBytes + length)
            {
                Census = new(offered.Slice(HeaderBytes, length), method.InputType, limits);
                counted = true;
            }

            return result;
        }
        catch
        {
            body.AdvanceTo(offered.End);
            throw;
        }
    }

    private void Reserve(long length)
    {
        LimitRefusal.ThrowIfOver(length, method is null ? TinyBytes : limits.MessageBytes, nameof(limits.MessageBytes), "bytes in a message");
        if (length > TinyBytes && !(reserved ??= bytesInFlight.AttemptAcquire((int)length)).IsAcquired)
        {
            throw LimitRefusal.Busy(nameof(limits.BytesInFlight), limits.BytesInFlight, "bytes of requests in progress");
        }
    }
}
