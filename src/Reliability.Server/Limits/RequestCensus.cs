using System.Buffers;
using Google.Protobuf.Reflection;
using Grpc.Core;
using static Google.Protobuf.WireFormat;

namespace Reliability.Server.Limits;

/// <summary>
/// Counts what a request holds from its bytes, before it is parsed: two bytes on the wire can become an object of a
/// hundred. A record is any item of any list, and any field that the contract does not know.
/// </summary>
internal sealed class RequestCensus
{
    // Up to these sizes a call takes milliseconds.
    private const int SmallRecords = 2000;
    private const int SmallPeriods = 100;
    private const long SmallSimulatedRecords = 200_000;

    // Below this level a test draws many more samples than usual, unasked.
    private const double UsualSignificance = 0.01;

    private readonly LifeWork lives = new();
    private readonly ServerLimits limits;
    private bool isStrict;

    // Counts have no closed form, so each simulated sample is a search over all the periods.
    private int periods;

    // Even for a few records, any model but the plain power law may take a bootstrap or a mesh.
    private bool hasProcess;

    // The simulations that an answer tells of are already done.
    private bool isAnswer;

    /// <exception cref="RpcException">The request is over a limit, or is not protobuf.</exception>
    public RequestCensus(ReadOnlySequence<byte> message, MessageDescriptor type, ServerLimits limits)
    {
        this.limits = limits;
        var reader = new SequenceReader<byte>(message);
        CountFields(ref reader, message.Length, type);
        LimitRefusal.ThrowIfOver(Simulations, limits.Simulations, nameof(limits.Simulations), "simulations");
        LimitRefusal.ThrowIfOver(Records * Simulations, limits.SimulatedRecords, nameof(limits.SimulatedRecords), "records times simulations");
        lives.Admit(Records, limits);
    }

    public long Records { get; private set; }

    /// <summary>The greatest count of simulations asked for; 0 when the choice is left to the server.</summary>
    public int Simulations { get; private set; }

    public bool IsSmall => Records <= SmallRecords && Records * Simulations <= SmallSimulatedRecords && !isStrict
        && periods <= SmallPeriods && !hasProcess && lives.IsSmall;

    private static bool AsksForProcess(FieldDescriptor field, ulong varint) => field.Name switch
    {
        "process" or "overhaul_ages" => true,
        "factors" => field.ContainingType == V1.SystemHistory.Descriptor,
        "repair_model" => (int)varint > (int)V1.RepairModel.Minimal,
        "intensity" => (int)varint > (int)V1.Intensity.PowerLaw,
        "fleet_model" => (int)varint == (int)V1.FleetModel.Frailty,
        _ => false,
    };

    private static RpcException Malformed() => new(new(StatusCode.InvalidArgument, "The request is not a valid protobuf message."));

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

    private void CountFields(ref SequenceReader<byte> reader, long end, MessageDescriptor type)
    {
        while (reader.Consumed < end)
        {
            uint tag = (uint)ReadVarint(ref reader);
            var wireType = GetTagWireType(tag);
            var field = GetTagFieldNumber(tag) is > 0 and var number ? type.FindFieldByNumber(number) : throw Malformed();
            ulong varint = wireType is WireType.Varint or WireType.LengthDelimited ? ReadVarint(ref reader) : 0;
            ulong length = wireType switch
            {
                WireType.Varint => 0,
                WireType.Fixed32 => 4,
                WireType.Fixed64 => 8,
                WireType.LengthDelimited => varint,
                _ => throw Malformed(),
            };
            if (reader.Consumed > end || length > (ulong)(end - reader.Consumed))
            {
                throw Malformed();
            }

            long next = reader.Consumed + (long)length;
            hasProcess |= field is not null && !isAnswer && AsksForProcess(field, varint);
            if (field is null || WireTypeOf(field) != wireType)
            {
                bool packed = field is { IsRepeated: true } && wireType == WireType.LengthDelimited;
                Add(!packed ? 1 : (long)length / (WireTypeOf(field!) == WireType.Fixed64 ? 8 : 1));
            }
            else
            {
                Add(field.IsRepeated ? 1 : 0);
                if (!isAnswer)
                {
                    lives.Count(field, varint);
                }

                if (field.FieldType == FieldType.Message)
                {
                    isAnswer |= field.MessageType == V1.Answer.Descriptor;
                    periods += field.MessageType == V1.PeriodCount.Descriptor ? 1 : 0;
                    CountFields(ref reader, next, field.MessageType);
                }
                else if (field.Name == "simulations" && !isAnswer)
                {
                    Simulations = Math.Max(Simulations, (int)varint);
                }
                else if (field.Name == "significance" && wireType == WireType.Fixed64 && reader.TryReadLittleEndian(out long bits))
                {
                    isStrict |= BitConverter.Int64BitsToDouble(bits) < UsualSignificance;
                }
            }

            reader.Advance(next - reader.Consumed);
        }
    }

    private void Add(long records) => LimitRefusal.ThrowIfOver(Records += records, limits.Records, nameof(limits.Records), "records");
}
