using System.Buffers;
using Google.Protobuf.Reflection;

namespace Reliability.Server.Limits;

/// <summary>What a request will take, judged from its bytes. One that is over a limit has no census.</summary>
internal sealed class RequestCensus
{
    /// <exception cref="Grpc.Core.RpcException">The request is over a limit, or is not protobuf.</exception>
    public RequestCensus(ReadOnlySequence<byte> message, MessageDescriptor type, ServerLimits limits)
    {
        var count = new WireCount(message, type, limits.Records);
        (Records, ParsedBytes, Cost) = (count.Records, count.ParsedBytes, Prices.Of(count));
        double asked = new Samples(count).Asked, simulated = Cost.SimulatedRecords;
        LimitRefusal.ThrowIfOver(asked, limits.Simulations, nameof(limits.Simulations), "simulations");
        LimitRefusal.ThrowIfOver(
            simulated, limits.SimulatedRecords, nameof(limits.SimulatedRecords), "records times simulations");
    }

    public long Records { get; }

    /// <summary>The memory of the request itself, once it is parsed.</summary>
    public long ParsedBytes { get; }

    /// <summary>The cost of answering it.</summary>
    public Cost Cost { get; }

    public bool IsSmall => Cost.IsSmall;
}
