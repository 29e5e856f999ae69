using System.Buffers;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Reliability.Server.Errors;
using Reliability.Server.Limits;

namespace Reliability.Server.Http;

/// <summary>Reads the body of a call in JSON, and gives its messages as gRPC frames them.</summary>
internal sealed class JsonRequest(MethodDescriptor method, ServerLimits limits, MemoryClaim memory)
{
    // The bytes, their characters, a file's text and content within them, and the message written again.
    private const int MemoryForEachByte = 9;
    private const int MemoryForEachObject = 300;
    private const int MemoryForEachToken = 30;

    public async Task<ReadOnlySequence<byte>> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        RefuseIfLong(request.ContentLength ?? 0);
        var body = request.BodyReader;
        long seen = 0;
        while (true)
        {
            var read = await body.ReadAsync(cancellation);
            var consumed = read.Buffer.Start;
            try
            {
                RefuseIfLong(read.Buffer.Length);
                memory.Grow(read.Buffer.Length - seen);
                seen = read.Buffer.Length;
                if (read.IsCompleted)
                {
                    consumed = read.Buffer.End;
                    return Translate(read.Buffer);
                }
            }
            finally
            {
                body.AdvanceTo(consumed, read.Buffer.End);
            }
        }
    }

    private static RpcException Invalid(string problem, string? field = null) =>
        new CallFailure(StatusCode.InvalidArgument, problem, field).ToRpcException();

    private void RefuseIfLong(long length) =>
        LimitRefusal.ThrowIfOver(length, limits.MessageBytes, nameof(limits.MessageBytes), "bytes in a message");

    private ReadOnlySequence<byte> Translate(ReadOnlySequence<byte> body)
    {
        var frames = new ArrayBufferWriter<byte>();
        if (!JsonCall.IsStream(method))
        {
            Append(frames, body);
            return new(frames.WrittenMemory);
        }

        while (!body.IsEmpty)
        {
            bool isWhole = Frames.TryTake(ref body, out byte flags, out var json) && flags == 0;
            Append(frames, isWhole ? json : throw Invalid("Each message must follow a zero byte and its length."));
        }

        return new(frames.WrittenMemory);
    }

    private void Append(ArrayBufferWriter<byte> frames, ReadOnlySequence<byte> json)
    {
        var message = Parse(json);
        int length = message.CalculateSize();
        Frames.WriteHeader(frames, 0, length);
        message.WriteTo(frames.GetSpan(length)[..length]);
        frames.Advance(length);
    }

    private IMessage Parse(ReadOnlySequence<byte> json)
    {
        // Windows tools begin a file of text with this mark.
        var start = new SequenceReader<byte>(json);
        json = start.IsNext(Encoding.UTF8.Preamble, advancePast: true) ? start.UnreadSequence : json;
        try
        {
            memory.Grow(MemoryToParse(json));
            return JsonParser.Default.Parse(new UTF8Encoding(false, true).GetString(json), method.InputType);
        }
        catch (JsonException error)
        {
            throw Invalid($"The JSON is broken at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}.");
        }
        catch (DecoderFallbackException)
        {
            throw Invalid("The JSON must be in UTF-8.");
        }
        catch (Exception error) when (JsonFault.IsOne(error))
        {
            using var document = JsonDocument.Parse(json);
            var fault = JsonFault.Find(document.RootElement, method.InputType, error);
            throw Invalid(fault.Problem, fault.Field);
        }
    }

    private static long MemoryToParse(ReadOnlySequence<byte> json)
    {
        long bytes = MemoryForEachByte * json.Length;
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            bytes += reader.TokenType == JsonTokenType.StartObject ? MemoryForEachObject : MemoryForEachToken;
        }

        return bytes;
    }
}
