using Apache.Arrow;
using Apache.Arrow.Flight;
using Apache.Arrow.Flight.Server;
using Google.Protobuf;
using Grpc.Core;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.Server.Services;
using Reliability.V1;

namespace Reliability.Server.Flight;

/// <summary>Sweeps over Arrow Flight. They are admitted and computed as those of the contract are.</summary>
internal sealed class SweepFlights(SweepRunner sweeps, ServerLimits limits) : FlightServer
{
    public override Task<FlightInfo> GetFlightInfo(FlightDescriptor request, ServerCallContext context)
    {
        var grid = Command(request);
        var sweep = Admit(grid, context);
        var endpoints = SweepTickets.Split(grid, sweep);
        long rows = sweep.Selector is { } selector ? selector.KeptCount ?? -1 : sweep.Grid.CellCount;
        return Task.FromResult(new FlightInfo(BatchWriter.SchemaOf(grid), request, endpoints, rows, -1, ordered: true));
    }

    public override Task<Schema> GetSchema(FlightDescriptor request, ServerCallContext context)
    {
        var grid = Command(request);
        Admit(grid, context);
        return Task.FromResult(BatchWriter.SchemaOf(grid));
    }

    public override async Task DoGet(
        FlightTicket ticket, FlightServerRecordBatchStreamWriter responseStream, ServerCallContext context)
    {
        var grid = SweepTickets.Read(ticket.Ticket, "ticket");
        var sweep = Admit(grid, context);
        await sweeps.SendAsync(sweep, new BatchWriter(grid, responseStream), context.CancellationToken);
    }

    // The server stores no flights and has no actions.
    public override Task ListFlights(
        FlightCriteria request, IAsyncStreamWriter<FlightInfo> responseStream, ServerCallContext context) =>
        Task.CompletedTask;

    public override Task ListActions(IAsyncStreamWriter<FlightActionType> responseStream, ServerCallContext context) =>
        Task.CompletedTask;

    public override Task DoAction(
        FlightAction request, IAsyncStreamWriter<FlightResult> responseStream, ServerCallContext context) =>
        throw NotOffered();

    public override Task DoPut(
        FlightServerRecordBatchStreamReader requestStream,
        IAsyncStreamWriter<FlightPutResult> responseStream,
        ServerCallContext context) => throw NotOffered();

    public override Task DoExchange(
        FlightServerRecordBatchStreamReader requestStream,
        FlightServerRecordBatchStreamWriter responseStream,
        ServerCallContext context) => throw NotOffered();

    public override Task Handshake(
        IAsyncStreamReader<FlightHandshakeRequest> requestStream,
        IAsyncStreamWriter<FlightHandshakeResponse> responseStream,
        ServerCallContext context) => throw NotOffered();

    private static RpcException NotOffered() =>
        new(new(StatusCode.Unimplemented, "Flight serves sweeps here: call GetFlightInfo, and then DoGet."));

    private static SweepRequest Command(FlightDescriptor descriptor) => descriptor.Type == FlightDescriptorType.Command
        ? SweepTickets.Read(descriptor.Command, "command")
        : throw SweepTickets.NoCommand();

    private SweepOrder Admit(SweepRequest request, ServerCallContext context)
    {
        // To the gate the request was only bytes inside Flight's message.
        _ = new RequestCensus(new(request.ToByteArray()), SweepRequest.Descriptor, limits);
        var sweep = SweepRequests.ToOrder(request, limits.Work(context.CancellationToken));
        sweeps.Check(sweep);
        return sweep;
    }
}
