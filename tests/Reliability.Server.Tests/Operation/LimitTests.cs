using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using System.Threading.RateLimiting;
using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Tests.Operation;

public class LimitTests
{
    private static readonly Google.Protobuf.Reflection.MethodDescriptor Analyze = StudyService.Descriptor.FindMethodByName("AnalyzeRepairable");

    [Fact]
    public void These_tests_run_under_a_heap_cap() => Assert.Equal(512 << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    [Fact]
    public async Task A_message_is_refused_by_its_length_before_its_bytes_are_sent()
    {
        await using var server = await ConfiguredServer.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { DefaultRequestVersion = HttpVersion.Version20, DefaultVersionPolicy = HttpVersionPolicy.RequestVersionExact };
        foreach (string method in Contract.Methods.Keys.Append("/grpc.health.v1.Health/Check"))
        {
            using var headerOfOneGigabyte = new ByteArrayContent([0, 0x40, 0, 0, 0]) { Headers = { ContentType = new("application/grpc") } };
            using var response = await http.PostAsync(new Uri(server.Address, method), headerOfOneGigabyte);
            Assert.Equal("8", response.Headers.GetValues("grpc-status").Single());
            Assert.Contains("Limits:MessageBytes", response.Headers.GetValues("grpc-message").Single());
        }
    }

    [Theory]
    [InlineData(0x0A)] // Empty systems, which would take over a gigabyte once parsed.
    [InlineData(0x7A)] // A field that the contract does not know.
    public async Task Ten_million_records_are_refused_before_they_are_parsed(byte tag)
    {
        byte[] request = new byte[20_000_000];
        System.Runtime.InteropServices.MemoryMarshal.Cast<byte, short>(request.AsSpan()).Fill(tag);
        await using var server = await ConfiguredServer.StartAsync();
        await Refused("Records", () => server.Channel().CallAsync(Analyze, request));
    }

    [Fact]
    public async Task Records_are_counted_exactly_and_in_each_message_of_a_stream()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:Records=11");
        var client = server.Connect();
        AnalyzeFleetRequest Item(int failures) => new() { Repairable = Requests.Study(failures) };
        Assert.Equal(3, (await client.AnalyzeFleetAsync([Item(10), Item(10), Item(10)]).AllAsync()).Count(answer => answer.Repairable is not null));
        await Refused("Records", () => client.AnalyzeFleetAsync([Item(10), Item(10), Item(11)]).AllAsync());
        await Refused("Records", async () => await client.Studies.AnalyzeRepairableAsync(Requests.Study(11)));
    }

    [Fact]
    public async Task A_million_failures_of_ten_thousand_systems_are_within_the_defaults()
    {
        var request = new TestTrendRequest();
        request.Systems.AddRange(Enumerable.Range(0, 10_000).Select(index => new SystemHistory(Requests.Study(100).Systems[0]) { Name = $"Pump {index}" }));
        await using var server = await ConfiguredServer.StartAsync();
        Assert.Equal(10_000, (await server.Connect().HypothesisTests.TestTrendAsync(request)).Systems.Count);
    }

    [Theory]
    [InlineData(10, 100_000_000, "Simulations")]
    [InlineData(100_000, 1_000_000, "SimulatedRecords")]
    public async Task Too_much_simulation_is_refused(int failures, int simulations, string limit)
    {
        await using var server = await ConfiguredServer.StartAsync();
        await Refused(limit, async () => await server.Connect().Studies.AnalyzeRepairableAsync(Requests.Study(failures, simulations)));
    }

    [Theory]
    [InlineData(1_000_000_000_000, 100, 0, "SweepCells")]
    [InlineData(1_000_000_000, 1000, 999, "SweepCells")] // One row, that costs as much as a thousand.
    [InlineData(1, 500_000, 0, "SweepFailureLimit")]
    public async Task Too_great_a_sweep_is_refused(long ages, int lastLimit, int rowOffset, string limit)
    {
        var request = Requests.Sweep(ages, lastLimit);
        request.Slice = new() { RowOffset = rowOffset };
        await using var server = await ConfiguredServer.StartAsync();
        await Refused(limit, () => server.Connect().SweepAsync(request).AllAsync());
    }

    [Fact]
    public async Task A_slice_of_too_great_a_grid_is_judged_by_its_own_size()
    {
        var request = Requests.Sweep(1_000_000_000_000, 500_000);
        request.Slice = new() { AgeCount = 7, RowCount = 3 };
        await using var server = await ConfiguredServer.StartAsync();
        Assert.Equal(21, (await server.Connect().SweepAsync(request).AllAsync())[^1].Summary.CellCount);
    }

    [Fact]
    public async Task Requests_in_progress_share_a_budget_of_bytes()
    {
        using var budget = new ConcurrencyLimiter(new() { PermitLimit = 1 << 20 });
        async Task<RequestGate> BeginOneMegabyte()
        {
            var gate = new RequestGate(PipeReader.Create(new ReadOnlySequence<byte>([0, 0, 0x10, 0, 0])), Analyze, new(), budget);
            await gate.ReadAsync();
            return gate;
        }

        using (await BeginOneMegabyte())
        {
            await Refused("BytesInFlight", BeginOneMegabyte, StatusCode.Unavailable);
        }

        using var later = await BeginOneMegabyte();
        Assert.Equal(0, budget.GetStatistics()!.CurrentAvailablePermits);
    }

    [Fact]
    public async Task Each_call_gives_its_bytes_back()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:MessageBytes=200000", "Limits:BytesInFlight=200000");
        var client = server.Connect(new() { Retries = 8, RetryDelay = TimeSpan.FromMilliseconds(20) });
        var request = new TestTrendRequest { Systems = { Requests.Study(20_000).Systems } };
        for (int call = 0; call < 3; call++)
        {
            Assert.NotNull((await client.HypothesisTests.TestTrendAsync(request)).Pooled);
        }
    }

    [Theory]
    [InlineData(new byte[] { 0x0A, 0x05, 0x01 })]
    [InlineData(new byte[] { 0x0A, 0x01, 0x80, 0x01 })]
    [InlineData(new byte[] { 0x00, 0x00 })]
    [InlineData(new byte[] { 0x0B })]
    public async Task Bytes_that_are_not_protobuf_are_bad_input(byte[] request)
    {
        await using var server = await ConfiguredServer.StartAsync();
        Assert.Equal(StatusCode.InvalidArgument, (await Assert.ThrowsAsync<RpcException>(() => server.Channel().CallAsync(Analyze, request))).StatusCode);
    }

    internal static async Task Refused(string limit, Func<Task> call, StatusCode code = StatusCode.ResourceExhausted)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        Assert.Equal((code, $"Limits:{limit}"), (error.StatusCode, error.GetExceededLimit()));
        Assert.Contains($"Limits:{limit}", error.Status.Detail);
    }
}
