using Grpc.Core;
using Reliability.Server.Tests.Operation;
using Reliability.V1;

namespace Reliability.Client.Tests;

public class ResumableSweepTests
{
    private static readonly ReliabilityClientOptions Quick = new() { RetryDelay = TimeSpan.FromMilliseconds(1) };

    private readonly FaultyServer faults = new();

    public static TheoryData<string, int> Breaks => new()
    {
        { "whole", 0 },
        { "whole", 1 },
        { "whole", 3 },
        { "whole", 5 }, // All five tiles arrive, and the summary does not.
        { "slice", 2 },
        { "listed", 2 },
        { "availability", 1 },
        { "availability", 4 },
        { "cycle length", 2 },
    };

    [Theory]
    [MemberData(nameof(Breaks))]
    public async Task A_broken_sweep_delivers_the_messages_of_an_unbroken_one(string kind, int lostMessage)
    {
        faults.BeforeMessage = (call, message, _) => call == 1 && message == lostMessage ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        await AssertResumes(server.Connect(Quick), Request(kind));
        Assert.Equal(3, faults.Calls);
    }

    [Theory]
    [InlineData("""{"bestForEach": "GRID_AXIS_AGE"}""")]
    [InlineData("""{"bestForEach": "GRID_AXIS_FAILURE_LIMIT"}""")]
    [InlineData("""{"bestOfBlocks": {"ageCount": 200, "rowCount": 2}}""")]
    [InlineData("""{"nearBest": {"share": 0.02}}""")]
    public async Task A_selection_that_breaks_at_any_message_keeps_the_same_cells(string selection)
    {
        await using var server = await faults.StartAsync();
        var client = server.Connect(Quick);
        var request = Selecting(selection);
        var unbroken = await client.SweepAsync(request).AllAsync();
        for (int lost = 0; lost < unbroken.Count; lost++)
        {
            int broken = faults.Calls;
            faults.BeforeMessage = (call, message, _) =>
                call == broken && message == lost ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
            var resumed = await client.SweepAsync(request).AllAsync();

            Assert.Equal(broken + 2, faults.Calls);
            Assert.Equal(unbroken[^1], resumed[^1]);
            Assert.True(Rows(unbroken).SequenceEqual(Rows(resumed)));
            double[] progress = [.. resumed[..^1].Select(message => message.Cells.Progress)];
            Assert.Equal([.. progress[..^1].Order(), 1], progress);
        }

        static IEnumerable<(double, int?, double)> Rows(List<SweepResponse> messages) =>
            messages[..^1].SelectMany(message => message.Cells.AsRows());
    }

    [Fact]
    public async Task A_search_that_always_breaks_before_it_settles_an_age_is_given_up()
    {
        faults.BeforeMessage = (_, message, _) =>
            message == 2 ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        var sweep = server.Connect(Quick).SweepAsync(Selecting("""{"nearBest": {}}"""));
        await Assert.ThrowsAsync<RpcException>(sweep.AllAsync);
        Assert.Equal(5, faults.Calls);
    }

    [Fact]
    public async Task A_server_that_ignores_the_newer_fields_is_not_believed()
    {
        faults.BeforeSweep = request => (request.Selection, request.Float32) = (null, false);
        await using var server = await faults.StartAsync();
        foreach (var request in new[] { Selecting("""{"nearBest": {}}"""), new(Requests.Sweep(3)) { Float32 = true } })
        {
            var error = await Assert.ThrowsAsync<RpcException>(server.Connect(Quick).SweepAsync(request).AllAsync);
            Assert.Equal(StatusCode.Unimplemented, error.StatusCode);
        }
    }

    [Fact]
    public async Task Progress_renews_the_retries()
    {
        faults.BeforeMessage = (call, message, _) => call > 0 && message == 2 ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        await AssertResumes(server.Connect(new() { Retries = 1, RetryDelay = Quick.RetryDelay }), Requests.Sweep(8000));
        Assert.Equal(8, faults.Calls);
    }

    [Fact]
    public async Task A_reset_stream_is_resumed()
    {
        faults.BeforeMessage = (call, message, context) =>
        {
            if (call == 1 && message == 3)
            {
                context.GetHttpContext().Abort();
            }

            return Task.CompletedTask;
        };
        await using var server = await faults.StartAsync();
        await AssertResumes(server.Connect(Quick), Request("whole"));
        Assert.Equal(3, faults.Calls);
    }

    [Fact]
    public async Task A_server_that_falls_silent_is_asked_again()
    {
        faults.BeforeMessage = (call, message, context) => call == 1 && message == 2 ? Task.Delay(Timeout.Infinite, context.CancellationToken) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        await AssertResumes(server.Connect(new() { Timeout = TimeSpan.FromSeconds(1), Retries = 20, RetryDelay = Quick.RetryDelay }), Request("whole"));
    }

    [Theory]
    [InlineData(StatusCode.Unavailable, 5)]
    [InlineData(StatusCode.OutOfRange, 1)]
    public async Task A_lasting_fault_ends_the_sweep_without_a_summary(StatusCode code, int calls)
    {
        faults.BeforeMessage = (call, message, _) => call > 0 || message == 1 ? FaultyServer.Fail(code) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        var error = await Assert.ThrowsAsync<RpcException>(() => server.Connect(Quick).SweepAsync(Request("whole")).AllAsync());
        Assert.Equal((code, calls), (error.StatusCode, faults.Calls));
    }

    [Fact]
    public async Task Leaving_the_loop_ends_the_work_on_the_server()
    {
        await using var server = await faults.StartAsync();
        Assert.NotNull((await server.Connect(Quick).SweepAsync(Requests.EndlessSweep).FirstAsync()).Tile);
        await ConfiguredServer.Eventually(() => server.Lanes.Sweeps.Running == 0);
        Assert.Equal(1, faults.Calls);
    }

    private static async Task AssertResumes(ReliabilityClient client, SweepRequest request)
    {
        using var plain = client.Optimization.Sweep(request);
        var unbroken = await plain.ResponseStream.ReadAllAsync().AllAsync();
        var resumed = await client.SweepAsync(request).AllAsync();
        Assert.Equal(unbroken[^1], resumed[^1]);
        Assert.True(unbroken.SequenceEqual(resumed));
    }

    // Such high limits make the server's jobs short, so a small grid takes several messages.
    private static SweepRequest Selecting(string selection) => new(Requests.Sweep(1, 30_000))
    {
        AgeRange = new() { First = 1200, Step = 3, Count = 400 },
        Slice = new() { AgeOffset = 50, RowOffset = 29_997 },
        Selection = GridSelection.Parser.ParseJson(selection),
    };

    private static SweepRequest Request(string kind)
    {
        var request = Requests.Sweep(3001);
        return kind switch
        {
            "slice" => new(request) { Slice = new() { AgeOffset = 100, AgeCount = 2800, RowOffset = 3, RowCount = 90 } },
            "listed" => new(request) { AgeList = new() { Ages = { Enumerable.Range(0, 3001).Select(index => 9003.0 - (3 * index)) } } },
            "availability" => new(request) { Metric = GridMetric.Availability, Costs = null, Durations = new() { Repair = 1, PlannedReplacement = 5, FailureReplacement = 5.4 } },
            "cycle length" => new(request) { Metric = GridMetric.CycleLength, Costs = null },
            _ => request,
        };
    }
}
