using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Pipelines;
using Grpc.Core;

namespace Reliability.Server.Limits;

/// <summary>Opens a compressed request, so that the limits can judge what it holds.</summary>
internal static class Gzip
{
    public const string Name = "gzip";
    public const string Accepted = "identity,gzip";

    /// <param name="flag">The first byte of a message's header.</param>
    /// <exception cref="RpcException">The message is compressed in another way.</exception>
    public static bool IsUsed(byte flag, string? encoding) => (flag, encoding) switch
    {
        (0, _) => false,
        (1, Name) => true,
        (1, not (null or "identity")) => throw new RpcException(
            new(StatusCode.Unimplemented, $"The server does not take this grpc-encoding. It takes {Accepted}.")),
        _ => throw Damaged(),
    };

    /// <summary>The bytes that a message holds, or some number over <paramref name="most"/>. None is kept.</summary>
    public static long InflatedLength(ReadOnlySequence<byte> message, long most)
    {
        Span<byte> buffer = stackalloc byte[16 << 10];
        long length = 0;
        try
        {
            using var stream = Open(message);
            while (length <= most && stream.Read(buffer) is > 0 and var read)
            {
                length += read;
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        // A stream that is cut short ends without an error, and half a request may well be a valid one.
        return length > most || message.IsEmpty || StatedLength(message) == length ? length : throw Damaged();
    }

    public static byte[] Inflate(ReadOnlySequence<byte> message, int length)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        using var stream = Open(message);
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static long StatedLength(ReadOnlySequence<byte> message) => message.Length < sizeof(uint)
        ? -1L
        : BinaryPrimitives.ReadUInt32LittleEndian(message.Slice(message.Length - sizeof(uint)).ToArray());

    private static GZipStream Open(ReadOnlySequence<byte> message) =>
        new(PipeReader.Create(message).AsStream(), CompressionMode.Decompress);

    private static RpcException Damaged() =>
        new(new(StatusCode.InvalidArgument, "The request is marked as compressed, but is not one whole gzip stream."));
}
