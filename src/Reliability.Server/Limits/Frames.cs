using System.Buffers;
using System.Buffers.Binary;

namespace Reliability.Server.Limits;

/// <summary>gRPC and Connect both put a byte of flags and a length before each message of a stream.</summary>
internal static class Frames
{
    /// <summary>The flag of Connect's last message, which holds the status.</summary>
    public const byte End = 2;

    private const int HeaderBytes = 5;

    public static void WriteHeader(IBufferWriter<byte> output, byte flags, int length)
    {
        var header = output.GetSpan(HeaderBytes);
        header[0] = flags;
        BinaryPrimitives.WriteInt32BigEndian(header[1..], length);
        output.Advance(HeaderBytes);
    }

    /// <summary>Null until the bytes hold a whole header.</summary>
    public static (byte Flags, long Length)? Header(ReadOnlySequence<byte> bytes)
    {
        var reader = new SequenceReader<byte>(bytes);
        return reader.TryRead(out byte flags) && reader.TryReadBigEndian(out int length) ? (flags, (uint)length) : null;
    }

    /// <summary>Takes the first message off the bytes, if it is whole.</summary>
    public static bool TryTake(ref ReadOnlySequence<byte> bytes, out byte flags, out ReadOnlySequence<byte> message)
    {
        (flags, message) = (0, default);
        if (Header(bytes) is not { } header || bytes.Length < HeaderBytes + header.Length)
        {
            return false;
        }

        (flags, message) = (header.Flags, bytes.Slice(HeaderBytes, header.Length));
        bytes = bytes.Slice(message.End);
        return true;
    }
}
