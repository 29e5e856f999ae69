using System.Buffers;
using System.Text;

namespace Reliability.Cli.Grids;

/// <summary>A struct in Thrift's compact protocol, as Parquet keeps its metadata. Give the fields in order.</summary>
internal sealed class Thrift
{
    private readonly ArrayBufferWriter<byte> bytes = new();
    private int lastField;

    private enum Kind : byte
    {
        True = 1,
        Byte = 3,
        Int = 5,
        Long = 6,
        Binary = 8,
        List = 9,
        Struct = 12,
    }

    /// <summary>Writes a number seven bits at a time, lowest first, as Snappy and Parquet's levels do too.</summary>
    public static void Varint(IBufferWriter<byte> output, ulong number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            output.Write([(byte)(number | 0x80)]);
        }

        output.Write([(byte)number]);
    }

    public Thrift True(int field) => Head(field, Kind.True);

    public Thrift Byte(int field, byte value) => Head(field, Kind.Byte).Raw([value]);

    public Thrift Int(int field, int value) => Head(field, Kind.Int).Signed(value);

    public Thrift Long(int field, long value) => Head(field, Kind.Long).Signed(value);

    public Thrift Binary(int field, ReadOnlySpan<byte> value) => Head(field, Kind.Binary).Sized(value);

    public Thrift Text(int field, string value) => Binary(field, Encoding.UTF8.GetBytes(value));

    public Thrift Struct(int field, Thrift value) => Head(field, Kind.Struct).Raw(value.ToArray());

    public Thrift Ints(int field, int[] items) =>
        items.Aggregate(List(field, Kind.Int, items.Length), (list, item) => list.Signed(item));

    public Thrift OneText(int field, string item) => List(field, Kind.Binary, 1).Sized(Encoding.UTF8.GetBytes(item));

    public Thrift Structs(int field, IReadOnlyCollection<Thrift> items) =>
        items.Aggregate(List(field, Kind.Struct, items.Count), (list, item) => list.Raw(item.ToArray()));

    public byte[] ToArray() => [.. bytes.WrittenSpan, 0];

    // No field of Parquet's is more than 15 past the one before, so the short form always serves.
    private Thrift Head(int field, Kind kind)
    {
        int step = field - lastField;
        lastField = field;
        return Raw([(byte)((step << 4) | (int)kind)]);
    }

    private Thrift List(int field, Kind items, int count)
    {
        Head(field, Kind.List).Raw([(byte)((Math.Min(count, 15) << 4) | (int)items)]);
        return count < 15 ? this : Unsigned((ulong)count);
    }

    private Thrift Sized(ReadOnlySpan<byte> value) => Unsigned((ulong)value.Length).Raw(value);

    private Thrift Signed(long value) => Unsigned((ulong)((value << 1) ^ (value >> 63)));

    private Thrift Unsigned(ulong value)
    {
        Varint(bytes, value);
        return this;
    }

    private Thrift Raw(ReadOnlySpan<byte> value)
    {
        bytes.Write(value);
        return this;
    }
}
