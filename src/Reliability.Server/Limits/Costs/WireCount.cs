using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using static Google.Protobuf.WireFormat;

namespace Reliability.Server.Limits;

/// <summary>
/// Counts the messages and fields of any request from its bytes, before it is parsed: two bytes on the wire can become
/// an object of hundreds.
/// </summary>
internal sealed class WireCount
{
    // Within the parser's own limit. The walk is recursive, and a message may hold one of its own type.
    private const int GreatestDepth = 64;
    private const int MostDistinct = 100;

    // A list doubles its array as it grows, and the mathematics takes a copy.
    private const int BytesInItem = 24;
    private const int BytesInText = 32;
    private const int BytesInUnknownField = 400;

    private static readonly ConcurrentDictionary<MessageDescriptor, int> ObjectSizes = new();

    private readonly Dictionary<FieldDescriptor, Tally> fields = [];
    private readonly Dictionary<MessageDescriptor, long> messages = [];
    private readonly Dictionary<FieldDescriptor, HashSet<int>> texts = [];
    private readonly int mostRecords;

    /// <exception cref="RpcException">The request has too many records, or is not protobuf.</exception>
    public WireCount(ReadOnlySequence<byte> message, MessageDescriptor type, int mostRecords)
    {
        (Length, this.mostRecords) = (message.Length, mostRecords);
        var reader = new SequenceReader<byte>(message);
        CountMessage(ref reader, message.Length, type, depth: 0);
        ParsedBytes += BytesInItem * Records;
        ParsedBytes += messages.Sum(each => each.Value * ObjectSizes.GetOrAdd(each.Key, ObjectSize));
    }

    public long Length { get; }

    /// <summary>The items of all lists, and the fields that the contract does not know.</summary>
    public long Records { get; private set; }

    /// <summary>The memory that the request will take once it is parsed.</summary>
    public long ParsedBytes { get; private set; }

    public long TextBytes { get; private set; }

    public long Count<T>()
        where T : IMessage, new() => messages.GetValueOrDefault(Described<T>.Type);

    public bool Has<T>()
        where T : IMessage, new() => Count<T>() > 0;

    public Tally Of<T>(int fieldNumber)
        where T : IMessage, new() => fields.GetValueOrDefault(Described<T>.Type.FindFieldByNumber(fieldNumber));

    /// <summary>How many different texts a field has, counted up to a hundred.</summary>
    public int Distinct<T>(int fieldNumber)
        where T : IMessage, new() =>
        texts.GetValueOrDefault(Described<T>.Type.FindFieldByNumber(fieldNumber))?.Count ?? 0;

    /// <summary>The greatest tally of the fields of a name, in whichever message.</summary>
    public Tally Named(string fieldName) => fields.Where(each => each.Key.Name == fieldName)
        .Select(each => each.Value).DefaultIfEmpty().MaxBy(tally => tally.Greatest);

    private static RpcException Malformed() =>
        new(new(StatusCode.InvalidArgument, "The request is not a valid protobuf message."));

    // A header, a slot for each field, an empty list or map for each repeated one, and a box for a oneof's number.
    private static int ObjectSize(MessageDescriptor type) => 32 + (24 * type.RealOneofCount)
        + type.Fields.InDeclarationOrder().Sum(field => field.IsMap ? 200 : field.IsRepeated ? 40 : 8);

    private static WireType WireTypeOf(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Double or FieldType.Fixed64 or FieldType.SFixed64 => WireType.Fixed64,
        FieldType.Float or FieldType.Fixed32 or FieldType.SFixed32 => WireType.Fixed32,
        FieldType.Message or FieldType.String or FieldType.Bytes => WireType.LengthDelimited,
        _ => WireType.Varint,
    };

    private static ulong ReadVarint(ref SequenceReader<byte> reader)
    {
        ulong value = 0;
        for (int shift = 0; shift < 64 && reader.TryRead(out byte next); shift += 7)
        {
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private static long CountPacked(ref SequenceReader<byte> reader, long end, FieldDescriptor field)
    {
        if (WireTypeOf(field) is not WireType.Varint and var wireType)
        {
            var (count, rest) = Math.DivRem(end - reader.Consumed, wireType == WireType.Fixed64 ? 8 : 4);
            return rest == 0 ? count : throw Malformed();
        }

        long varints = 0;
        for (; reader.Consumed < end; varints++)
        {
            ReadVarint(ref reader);
        }

        return reader.Consumed == end ? varints : throw Malformed();
    }

    private void CountMessage(ref SequenceReader<byte> reader, long end, MessageDescriptor type, int depth)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(messages, type, out _)++;
        while (reader.Consumed < end)
        {
            uint tag = (uint)ReadVarint(ref reader);
            var wireType = GetTagWireType(tag);
            ulong varint = wireType is WireType.Varint or WireType.LengthDelimited ? ReadVarint(ref reader) : 0;
            ulong length = wireType switch
            {
                WireType.Varint => 0,
                WireType.Fixed32 => 4,
                WireType.Fixed64 => 8,
                WireType.LengthDelimited => varint,
                _ => throw Malformed(),
            };
            bool isCutOff = reader.Consumed > end || length > (ulong)(end - reader.Consumed);
            if (isCutOff || depth > GreatestDepth || GetTagFieldNumber(tag) == 0)
            {
                throw Malformed();
            }

            long next = reader.Consumed + (long)length;
            var field = type.FindFieldByNumber(GetTagFieldNumber(tag));
            if (field is not null && WireTypeOf(field) == wireType)
            {
                CountField(ref reader, next, field, (long)varint, depth);
            }
            else if (field is { IsRepeated: true } && wireType == WireType.LengthDelimited)
            {
                long count = CountPacked(ref reader, next, field);
                TallyOf(field).Count += count;
                AddRecords(count);
            }
            else
            {
                ParsedBytes += BytesInUnknownField + (long)length;
                AddRecords(1);
            }

            reader.Advance(next - reader.Consumed);
        }
    }

    private void CountField(ref SequenceReader<byte> reader, long end, FieldDescriptor field, long varint, int depth)
    {
        AddRecords(field.IsRepeated ? 1 : 0);
        double value = varint;
        switch (field.FieldType)
        {
            case FieldType.Message:
                CountMessage(ref reader, end, field.MessageType, depth + 1);
                break;
            case FieldType.String:
                CountText(ref reader, field, (int)varint);
                break;
            case FieldType.Bytes:
                ParsedBytes += BytesInText + varint;
                break;
            case FieldType.Double when reader.TryReadLittleEndian(out long bits):
                value = BitConverter.Int64BitsToDouble(bits);
                break;
            case FieldType.Int32 or FieldType.Enum:
                value = (int)varint;
                break;
            case FieldType.Bool:
                value = varint == 0 ? 0 : 1;
                break;
        }

        TallyOf(field).Add(value);
    }

    private void CountText(ref SequenceReader<byte> reader, FieldDescriptor field, int length)
    {
        var text = reader.UnreadSpan.Length >= length
            ? reader.UnreadSpan[..length]
            : reader.UnreadSequence.Slice(0, length).ToArray();
        TextBytes += length;
        ParsedBytes += Utf8.IsValid(text) ? BytesInText + (2L * length) : throw Malformed();
        var seen = CollectionsMarshal.GetValueRefOrAddDefault(texts, field, out _) ??= [];
        if (length > 0 && seen.Count < MostDistinct)
        {
            var hash = default(HashCode);
            hash.AddBytes(text);
            seen.Add(hash.ToHashCode());
        }
    }

    private ref Tally TallyOf(FieldDescriptor field) =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(fields, field, out _);

    private void AddRecords(long count) =>
        LimitRefusal.ThrowIfOver(Records += count, mostRecords, nameof(ServerLimits.Records), "records");

    private static class Described<T>
        where T : IMessage, new()
    {
        public static readonly MessageDescriptor Type = new T().Descriptor;
    }
}
