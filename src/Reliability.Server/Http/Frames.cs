using System.Buffers;
using System.Buffers.Binary;

namespace Reliability.Server.Http;

/// <summary>gRPC and Connect both put a byte of flags and a length before each message of a stream.</summary>
internal static class Frames
{
    public const int HeaderBytes = 5;

    /// <summary>The flag of Connect's last message, which holds the status.</summary>
    public const byte End = 2;

    public static void WriteHeader(IBufferWriter<byte> output, byte flags, int length)
    {
        var header = output.GetSpan(HeaderBytes);
        header[0] = flags;
        BinaryPrimitives.WriteInt32BigEndian(header[1..], length);
        output.Advance(HeaderBytes);
    }

    /// <summary>Takes the first message off the bytes, if it is whole.</summary>
    public static bool TryTake(ref ReadOnlySequence<byte> bytes, out byte flags, out ReadOnlySequence<byte> message)
    {
        var reader = new SequenceReader<byte>(bytes);
        message = default;
        if (!reader.TryRead(out flags) || !reader.TryReadBigEndian(out int length)
            || length < 0 || !reader.TryReadExact(length, out message))
        {
            return false;
        }

        bytes = reader.UnreadSequence;
        return true;
    }
}
