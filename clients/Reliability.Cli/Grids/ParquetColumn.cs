using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Cli.Grids;

/// <summary>Parquet's numbers for the types that a grid has.</summary>
internal enum ParquetType
{
    Int32 = 1,
    Float = 4,
    Double = 5,
}

/// <summary>A column of one plain page in each row group. The fields' numbers are those of parquet.thrift.</summary>
internal sealed class ParquetColumn(string name, ParquetType type, bool isAllNull = false)
{
    private const int Plain = 0, RunLength = 3, Snappy = 1, DataPage = 0, ConvertedInt32 = 17;

    public Thrift Schema()
    {
        var element = new Thrift().Int(1, (int)type).Int(3, isAllNull ? 1 : 0).Text(4, name);
        var signed32 = new Thrift().Struct(10, new Thrift().Byte(1, 32).True(2));
        return type == ParquetType.Int32 ? element.Int(6, ConvertedInt32).Struct(10, signed32) : element;
    }

    /// <summary>Adds the page's compressed values to the room.</summary>
    public Page Encode(ReadOnlySpan<byte> values, int count, ArrayBufferWriter<byte> room)
    {
        var statistics = isAllNull ? new Thrift().Long(3, count) : type switch
        {
            ParquetType.Int32 => Statistics<int>(values),
            ParquetType.Float => Statistics<float>(values),
            _ => Statistics<double>(values),
        };

        // Failure limits come round again with each age. Ages and values are like the one before.
        int period = type == ParquetType.Int32 ? Period(MemoryMarshal.Cast<byte, int>(values)) : values.Length / count;
        var plain = isAllNull ? NullLevels(count) : values;
        int start = room.WrittenCount;
        PeriodicSnappy.Compress(plain, period, room);
        var data = new Thrift().Int(1, count).Int(2, Plain).Int(3, RunLength).Int(4, RunLength);
        int packed = room.WrittenCount - start;
        var header = new Thrift().Int(1, DataPage).Int(2, plain.Length).Int(3, packed).Struct(5, data);
        return new(this, count, header.ToArray(), plain.Length, start..room.WrittenCount, statistics);
    }

    /// <summary>What the footer says of a page that lies at a place in the file.</summary>
    public Thrift Chunk(Page page, long offset, long length) => new Thrift().Long(2, offset).Struct(3, new Thrift()
        .Int(1, (int)type)
        .Ints(2, [Plain, RunLength])
        .OneText(3, name)
        .Int(4, Snappy)
        .Long(5, page.Count)
        .Long(6, page.PlainSize)
        .Long(7, length)
        .Long(9, offset)
        .Struct(12, page.Statistics));

    private static int Period(ReadOnlySpan<int> limits) =>
        sizeof(int) * Math.Max(1, limits[1..].IndexOf(limits[0]) + 1);

    // The definition levels, after their length: one run of zeros.
    private static byte[] NullLevels(int count)
    {
        var run = new ArrayBufferWriter<byte>();
        Thrift.Varint(run, (ulong)count << 1);
        return [.. BitConverter.GetBytes(run.WrittenCount + 1), .. run.WrittenSpan, 0];
    }

    // With these a reader can pass over row groups. Fields 1 and 2 are the older place of 5 and 6.
    private static Thrift Statistics<T>(ReadOnlySpan<byte> bytes)
        where T : struct, INumber<T>
    {
        var (least, most) = Range(MemoryMarshal.Cast<byte, T>(bytes));
        ReadOnlySpan<byte> min = MemoryMarshal.AsBytes([least]), max = MemoryMarshal.AsBytes([most]);
        return new Thrift().Binary(1, max).Binary(2, min).Long(3, 0).Binary(5, max).Binary(6, min);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Least, T Most) Range<T>(ReadOnlySpan<T> values)
        where T : struct, INumber<T>
    {
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        Vector<T> low = new(values[0]), high = low;
        foreach (var vector in vectors)
        {
            low = Vector.MinNative(low, vector);
            high = Vector.MaxNative(high, vector);
        }

        T least = values[0], most = least;
        for (int lane = 0; lane < Vector<T>.Count; lane++)
        {
            var last = values[Math.Max(0, values.Length - 1 - lane)];
            (least, most) = (T.Min(least, T.Min(low[lane], last)), T.Max(most, T.Max(high[lane], last)));
        }

        return (least, most);
    }

    /// <param name="Body">Where its compressed values lie in the room.</param>
    internal sealed record Page(
        ParquetColumn Column, int Count, byte[] Header, int PlainLength, Range Body, Thrift Statistics)
    {
        public long PlainSize => Header.Length + PlainLength;
    }
}
