using Apache.Arrow;
using Apache.Arrow.Flight;
using Apache.Arrow.Flight.Client;
using Google.Protobuf;
using Grpc.Core;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Server.Tests.Operation;

public class FlightTests
{
    private const string Failures = """
        {"powerLawGrid": {"powerLaw": {"beta": 2, "theta": 1000}, "failureLimits": {"first": 1, "last": 100}},
         "ageRange": {"first": 0.125, "step": 0.125, "count": 24000}, "metric": "GRID_METRIC_EXPECTED_FAILURES"}
        """;

    [Fact]
    public async Task Tickets_from_one_replica_give_the_whole_grid_from_two()
    {
        await using var first = await ConfiguredServer.StartAsync();
        await using var second = await ConfiguredServer.StartAsync();
        FlightClient[] replicas = [new(first.Channel()), new(second.Channel())];

        var info = await replicas[0].GetInfo(FlightDescriptor.CreateCommandDescriptor($"\n {Failures}"));
        int row = 0;
        long cells = 0;
        foreach (var (index, endpoint) in info.Endpoints.Index())
        {
            // Checked as they come, since the rows would fill a third of the capped heap.
            cells += (await ReadAsync(replicas[index % 2], endpoint.Ticket, visit: Check)).Summary.CellCount;
        }

        Assert.Equal(["age", "failure_limit", "expected_failures"], info.Schema.FieldsList.Select(each => each.Name));
        Assert.Equal((3, 2_400_000, true), (info.Endpoints.Count, info.TotalRecords, info.Ordered));
        Assert.Equal((2_400_000, 2_400_000), (cells, row));

        void Check((double, int?, double) cell)
        {
            var (age, limit, value) = cell;
            Assert.True(age == 0.125 * (1 + (row / 100)) && limit == 1 + (row++ % 100));

            // By hand: the first failure comes with the chance 1 − exp(−H), and the hundredth never.
            double mean = age * age / 1e6;
            Assert.True(limit != 1 || Math.Abs(value - (1 - Math.Exp(-mean))) < 1e-12);
            Assert.True(limit != 100 || Math.Abs((value / mean) - 1) < 1e-9);
        }
    }

    [Fact]
    public async Task A_slice_of_listed_ages_has_the_cells_and_the_summary_of_the_contracts_sweep()
    {
        await using var server = await ConfiguredServer.StartAsync();
        var request = Requests.Sweep(1);
        request.AgeList = new() { Ages = { 900, 50, 2000, 700 } };
        request.Slice = new() { AgeOffset = 1, AgeCount = 2, RowOffset = 4, RowCount = 2 };
        var flight = new FlightClient(server.Channel());

        var info = await flight.GetInfo(Command(request));
        var (rows, summary) = await ReadAsync(flight, Assert.Single(info.Endpoints).Ticket);

        var messages = await server.Connect().SweepAsync(request).AllAsync();
        double[] cells = messages[0].Tile.AsDoubles().ToArray();
        Assert.Equal([(50, 5, cells[0]), (50, 6, cells[2]), (2000, 5, cells[1]), (2000, 6, cells[3])], rows);
        Assert.Equal(messages[1].Summary, summary);
    }

    [Theory]
    [InlineData("""{"bestOfBlocks": {"ageCount": 500, "rowCount": 2}}""", 2, 8)]
    [InlineData("""{"bestForEach": "GRID_AXIS_FAILURE_LIMIT"}""", 1, 3)]
    [InlineData("""{"nearBest": {"share": 0.001}}""", 1, -1)]
    [InlineData("""{"nearBest": {"share": 0.001, "best": 0.00447}}""", 3, -1)]
    public async Task A_selections_tickets_keep_together_what_it_compares(string selection, int tickets, int count)
    {
        await using var server = await ConfiguredServer.StartAsync();
        var request = Requests.Sweep(1600, 100_000);
        request.Slice = new() { AgeOffset = 100, RowOffset = 99_997 };
        request.Selection = GridSelection.Parser.ParseJson(selection);
        var flight = new FlightClient(server.Channel());

        var info = await flight.GetInfo(Command(request));
        var slices = await Task.WhenAll(info.Endpoints.Select(each => ReadAsync(flight, each.Ticket)));

        var messages = await server.Connect().SweepAsync(request).AllAsync();
        var whole = messages[..^1].SelectMany(each => each.Cells.AsRows());
        Assert.Equal((tickets, count), (slices.Length, info.TotalRecords));
        Assert.NotEmpty(whole);
        Assert.Equal(whole, slices.SelectMany(slice => slice.Rows));
    }

    [Fact]
    public async Task Block_replacement_has_no_failure_limit()
    {
        await using var server = await ConfiguredServer.StartAsync();
        const string Block = """
            {"lifeGrid": {"distribution": {"exponential": {"mean": 100}}, "kind": "LIFE_POLICY_KIND_BLOCK_REPLACEMENT"},
             "ageList": {"ages": [50]}, "costs": {"plannedReplacement": 1, "failureReplacement": 10}}
            """;

        var (rows, _) = await ReadAsync(new(server.Channel()), new(Block));

        Assert.Null(Assert.Single(rows).Limit);
        Assert.Equal((1 + (10 * 0.5)) / 50, rows[0].Value, 1e-7);
    }

    [Fact]
    public async Task Every_call_needs_the_token()
    {
        await using var server = await ConfiguredServer.StartAsync("Authentication:Tokens=s3cret");
        var flight = new FlightClient(server.Channel());
        var command = Command(Requests.Sweep(10));
        Metadata token = new() { { "authorization", "Bearer s3cret" } };
        var ticket = (await flight.GetInfo(command, token)).Endpoints[0].Ticket;

        Assert.Equal(1000, (await ReadAsync(flight, ticket, token)).Rows.Count);
        await RefusedAsync(StatusCode.Unauthenticated, () => flight.GetInfo(command).ResponseAsync);
        await RefusedAsync(StatusCode.Unauthenticated, () => flight.GetSchema(command).ResponseAsync);
        await RefusedAsync(StatusCode.Unauthenticated, () => ReadAsync(flight, ticket));
    }

    [Theory]
    [InlineData("SweepCells", 399)]
    [InlineData("SweepFailureLimit", 99)]
    [InlineData("Records", 3)]
    public async Task A_ticket_that_the_caller_wrote_meets_the_limits_too(string limit, int value)
    {
        await using var server = await ConfiguredServer.StartAsync($"Limits:{limit}={value}");
        var flight = new FlightClient(server.Channel());
        var request = Requests.Sweep(1);
        request.AgeList = new() { Ages = { 1, 2, 3, 4 } };

        foreach (var call in new Func<Task>[]
        {
            () => flight.GetInfo(Command(request)).ResponseAsync,
            () => ReadAsync(flight, new(request.ToByteString())),
        })
        {
            Assert.Contains($"Limits:{limit}", await RefusedAsync(StatusCode.ResourceExhausted, call));
        }
    }

    [Fact]
    public async Task A_flight_holds_a_sweeps_slot_until_its_reader_leaves()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:Sweeps=1", "Limits:SweepQueue=0");
        var flight = new FlightClient(server.Channel());
        var small = new FlightTicket(Requests.Sweep(1).ToByteString());
        using (var endless = flight.GetStream(new(Requests.EndlessSweep.ToByteString())))
        {
            Assert.True(await endless.ResponseStream.MoveNext(default));
            await RefusedAsync(StatusCode.Unavailable, () => ReadAsync(flight, small));
        }

        await ConfiguredServer.Eventually(() => server.Lanes.Sweeps.Running == 0);
        Assert.Equal(100, (await ReadAsync(flight, small)).Rows.Count);
    }

    [Fact]
    public async Task The_tickets_of_a_huge_grid_or_a_long_list_fit_in_one_message()
    {
        await using var server = await ConfiguredServer.StartAsync();
        var flight = new FlightClient(server.Channel());
        var listed = Requests.Sweep(1, lastLimit: 100_000);
        listed.AgeList = new() { Ages = { Enumerable.Range(1, 8000).Select(age => (double)age) } };

        foreach (var (request, ages) in new[] { (Requests.EndlessSweep, 1_000_000_000L), (listed, 8000) })
        {
            var tickets = (await flight.GetInfo(Command(request))).Endpoints.Select(end => end.Ticket.Ticket).ToList();
            Assert.InRange(tickets.Sum(ticket => ticket.Length), 1, 3 << 20);
            Assert.Equal(ages, tickets.Sum(ticket => SweepRequest.Parser.ParseFrom(ticket).Slice.AgeCount));
        }
    }

    [Fact]
    public async Task Bad_requests_are_refused_with_their_cause()
    {
        await using var server = await ConfiguredServer.StartAsync();
        var flight = new FlightClient(server.Channel());
        (string Command, string Cause)[] cases =
        [
            ("", "model"), ("{", "command"), ("sweep", "command"), ("{\"betta\": 2}", "betta"),
            ("{\"ageList\": {\"ages\": [null]}}", "command"), ("{\"metric\": 1e99}", "command"),
            ($"{{\"{new string('x', 20_000)}\": 2}}", "command"),
            (Failures.Replace("\"beta\": 2", "\"beta\": -2"), "power_law_grid.power_law.beta"),
        ];
        foreach (var (command, cause) in cases)
        {
            var descriptor = FlightDescriptor.CreateCommandDescriptor(command);
            Assert.Contains(
                cause, await RefusedAsync(StatusCode.InvalidArgument, () => flight.GetInfo(descriptor).ResponseAsync));
        }

        var path = FlightDescriptor.CreatePathDescriptor("grid");
        await RefusedAsync(StatusCode.InvalidArgument, () => flight.GetInfo(path).ResponseAsync);
        await RefusedAsync(StatusCode.Unimplemented, () => flight.DoAction(new("go")).ResponseStream.MoveNext(default));
        Assert.False(await flight.ListFlights().ResponseStream.MoveNext(default));

        // A descriptor of no type, which this client cannot make.
        var bytes = Marshallers.Create<byte[]>(each => each, each => each);
        var raw = new Method<byte[], byte[]>(
            MethodType.Unary, "arrow.flight.protocol.FlightService", "GetFlightInfo", bytes, bytes);
        await RefusedAsync(
            StatusCode.InvalidArgument,
            () => server.Channel().CreateCallInvoker().AsyncUnaryCall(raw, null, default, []).ResponseAsync);
    }

    private static FlightDescriptor Command(SweepRequest request) =>
        FlightDescriptor.CreateCommandDescriptor(request.ToByteArray());

    private static async Task<string> RefusedAsync(StatusCode code, Func<Task> call)
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(call);
        Assert.Equal(code, refusal.StatusCode);
        return refusal.Status.Detail;
    }

    private static async Task<(List<(double Age, int? Limit, double Value)> Rows, SweepSummary Summary)> ReadAsync(
        FlightClient flight, FlightTicket ticket, Metadata? headers = null,
        Action<(double, int?, double)>? visit = null)
    {
        using var call = flight.GetStream(ticket, headers);
        List<(double, int?, double)> rows = [];
        visit ??= rows.Add;
        ByteString? last = null;
        while (await call.ResponseStream.MoveNext(default))
        {
            var batch = call.ResponseStream.Current;
            var (ages, values) = ((DoubleArray)batch.Column(0), (DoubleArray)batch.Column(2));
            var limits = (Int32Array)batch.Column(1);
            for (int i = 0; i < batch.Length; i++)
            {
                visit((ages.Values[i], limits.GetValue(i), values.Values[i]));
            }

            last = call.ResponseStream.ApplicationMetadata is [.., var metadata] ? metadata : null;
        }

        return (rows, SweepSummary.Parser.ParseJson(last!.ToStringUtf8()));
    }
}
