using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Cli.Grids;

/// <summary>
/// Writes Snappy's format for bytes that are known to repeat at one distance, as a grid's columns do. A general
/// compressor spends nearly all its time in looking for that distance.
/// </summary>
internal static class PeriodicSnappy
{
    private const int Word = sizeof(ulong);
    private const int LongestCopy = 64;

    public static void Compress(ReadOnlySpan<byte> data, int period, ArrayBufferWriter<byte> output)
    {
        Thrift.Varint(output, (ulong)data.Length);
        output.Advance(Compress(data, period, output.GetSpan(data.Length + (data.Length / 4) + 32)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Compress(ReadOnlySpan<byte> data, int period, Span<byte> output)
    {
        int first = period > ushort.MaxValue ? data.Length : (period + Word - 1) / Word * Word, done = 0, end = 0;
        if (first < data.Length)
        {
            var words = MemoryMarshal.Cast<byte, ulong>(data[first..]);
            var earlier = MemoryMarshal.Cast<byte, ulong>(data[(first - period)..])[..words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                // Numbers that are nearly equal share their last bytes. Fewer than four are not worth a copy.
                ulong difference = words[i] ^ earlier[i];
                if (difference > uint.MaxValue)
                {
                    continue;
                }

                int from = first + ((i + 1) * Word) - (BitOperations.LeadingZeroCount(difference) / 8);
                while (i + 1 < words.Length && words[i + 1] == earlier[i + 1])
                {
                    i++;
                }

                if (from - done is > 0 and < Word)
                {
                    // So short a literal is common, and one word holds it with its tag.
                    ulong bytes = MemoryMarshal.Read<ulong>(data[done..]);
                    MemoryMarshal.Write(output[end..], (bytes << 8) | (uint)((from - done - 1) << 2));
                    end += 1 + from - done;
                }
                else
                {
                    end = Literal(data[done..from], output, end);
                }

                done = first + ((i + 1) * Word);
                end = Copy(done - from, period, output, end);
            }
        }

        return Literal(data[done..], output, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Literal(ReadOnlySpan<byte> bytes, Span<byte> output, int end)
    {
        if (bytes.IsEmpty)
        {
            return end;
        }

        // From 60 on, the tag says how many bytes the length takes.
        int last = bytes.Length - 1, lengthBytes = last < 60 ? 0 : (BitOperations.Log2((uint)last) / 8) + 1;
        output[end] = (byte)((last < 60 ? last : 59 + lengthBytes) << 2);
        MemoryMarshal.Write(output[(end + 1)..], last);
        end += 1 + lengthBytes;
        bytes.CopyTo(output[end..]);
        return end + bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Copy(int length, int distance, Span<byte> output, int end)
    {
        if (length <= 11 && distance <= byte.MaxValue)
        {
            (output[end], output[end + 1]) = ((byte)(((length - 4) << 2) | 1), (byte)distance);
            return end + 2;
        }

        for (; length > 0; length -= LongestCopy, end += 3)
        {
            MemoryMarshal.Write(output[end..], (distance << 8) | ((Math.Min(length, LongestCopy) - 1) << 2) | 2);
        }

        return end;
    }
}
