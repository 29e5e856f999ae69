using Google.Protobuf;
using Grpc.Core;
using Reliability.Server.Limits;
using Reliability.Server.Tests.Files;
using Reliability.V1;
using static Reliability.Server.Tests.Operation.ConfiguredServer;

namespace Reliability.Server.Tests.Operation;

/// <summary>Calls are admitted by estimates of their work and memory, and held to them.</summary>
public class AdmissionTests
{
    private const int Megabyte = 1_000_000;

    [Theory]
    [InlineData(1, null, true)]
    [InlineData(1, 50_000, false)]
    [InlineData(100, 50_000, false)]
    [InlineData(1_000_000_000, null, false)]
    [InlineData(1_000_000_000, 50_000, false)]
    public void A_record_is_judged_by_the_parts_that_it_stands_for(long count, int? simulations, bool isSmall) =>
        Assert.Equal(isSmall, Census(Lives(count, simulations)).IsSmall);

    [Fact]
    public async Task Those_parts_count_as_simulated_records()
    {
        await using var server = await StartAsync("Limits:SimulatedRecords=10000");
        var studies = server.Connect().Studies;

        Assert.NotNull((await studies.AnalyzeLifeAsync(Lives(1, 99))).Fit);
        await LimitTests.Refused("SimulatedRecords", async () => await studies.AnalyzeLifeAsync(Lives(100, 99)));
    }

    [Fact]
    public async Task Running_out_of_memory_is_worth_a_retry_only_beside_other_calls()
    {
        var limits = new ServerLimits { Memory = 100 * Megabyte };
        using var memory = new ServerMemory(limits);
        using MemoryClaim own = new(memory), other = new(memory);
        MemoryClaim.Current = own;
        Task Overreach() =>
            new Lanes(limits).RunAsync(Cost.Large, _ => Task.FromResult(new long[Array.MaxLength]), default);

        await Assert.ThrowsAsync<OutOfMemoryException>(Overreach);
        other.Grow(50 * Megabyte);
        Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(Overreach)).StatusCode);
    }

    [Fact]
    public void A_negative_count_does_not_hide_a_great_one()
    {
        var request = Lives(1_000_000_000, 5000);
        request.Records[0].Count = long.MinValue;

        Assert.True(Census(request).Cost.Seconds > Census(Lives(1, 5000)).Cost.Seconds);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_small_call_that_overruns_gives_up_its_slot(bool heedsCancellation)
    {
        var lanes = new Lanes(new() { SmallCalls = 1, LargeCalls = 1 });
        var finish = new TaskCompletionSource<int>();
        var slow = lanes.RunAsync(default, stop => finish.Task.WaitAsync(heedsCancellation ? stop : default), default);
        Assert.Equal(1, lanes.Small.Running);

        var next = lanes.RunAsync(default, _ => Task.FromResult(1), default);
        Assert.Equal(1, await next.WaitAsync(TimeSpan.FromMinutes(1)));
        await Eventually(() => lanes.Large.Running == (heedsCancellation ? 1 : 0));
        finish.SetResult(2);
        Assert.Equal(2, await slow);
        Assert.Equal((0, 0), (lanes.Small.Running, lanes.Large.Running));
    }

    [Fact]
    public async Task What_can_never_fit_is_refused_and_what_fits_later_is_to_be_tried_again()
    {
        await using var server = await StartAsync($"Limits:Memory={20 * Megabyte}");
        var client = server.Connect();
        Task Trend(int systems) => client.HypothesisTests.TestTrendAsync(Trends(systems)).ResponseAsync;

        await LimitTests.Refused("Memory", () => Trend(50_000));
        using (var others = new MemoryClaim(server.Memory))
        {
            await Eventually(() => others.TryGrow(20 * Megabyte));
            await LimitTests.Refused("Memory", () => Trend(3000), StatusCode.Unavailable);
            Assert.NotNull(await client.Estimation.ForecastFailuresAsync(Requests.Forecast));
        }

        await Trend(3000);
    }

    [Fact]
    public async Task Large_computations_that_do_not_fit_together_take_turns()
    {
        var limits = new ServerLimits { Memory = 100 * Megabyte, LargeCalls = 2 };
        var lanes = new Lanes(limits);
        using var memory = new ServerMemory(limits);
        using var call = MemoryClaim.Current = new(memory);
        var (cost, finish) = (new Cost(1, 60 * Megabyte), new TaskCompletionSource<long>());

        var first = lanes.RunAsync(cost, _ => finish.Task, default);
        var second = lanes.RunAsync(cost, _ => Task.FromResult(memory.Reserved), default);

        Assert.False(second.IsCompleted);
        finish.SetResult(memory.Reserved);
        Assert.All(await Task.WhenAll(first, second), reserved => Assert.Equal(60 * Megabyte, reserved));
        Assert.Equal(0, memory.Reserved);
    }

    [Fact]
    public async Task Waiting_requests_leave_room_to_run_and_a_call_is_not_refused_between_its_parts()
    {
        var limits = new ServerLimits { Memory = 80 * Megabyte, LargeCalls = 1, LargeCallQueue = 2 };
        var lanes = new Lanes(limits);
        using var memory = new ServerMemory(limits);
        using MemoryClaim begun = new(memory), heavy = new(memory), later = new(memory), light = new(memory);
        Task<int> Run(MemoryClaim call, int megabytes)
        {
            (MemoryClaim.Current = call).Grow(megabytes * Megabyte);
            return lanes.RunAsync(Cost.Large, _ => Task.FromResult(1), default);
        }

        await Run(begun, 1);
        var slot = await lanes.Large.EnterAsync(default);
        List<Task<int>> waiting = [Run(heavy, 11)];
        await LimitTests.Refused("Memory", () => Run(later, 1), StatusCode.Unavailable);
        waiting.Add(Run(light, 0));
        await LimitTests.Refused("LargeCallQueue", () => Run(light, 0), StatusCode.Unavailable);
        waiting.Add(Run(begun, 0));
        slot.Dispose();

        Assert.Equal(3, (await Task.WhenAll(waiting)).Sum());
    }

    [Fact]
    public async Task A_mesh_reserves_its_memory_when_its_size_is_known()
    {
        await using var server = await StartAsync($"Limits:Memory={12 * Megabyte}");
        Task Evaluate(double age) => server.Connect().Optimization.EvaluatePolicyAsync(new()
        {
            Process = new() { RepairModel = RepairModel.Kijima1, Beta = 1.3, Theta = 100, Q = 0.3 },
            Policy = new() { Age = age },
            Costs = new() { Repair = 1, PlannedReplacement = 4 },
        }).ResponseAsync;

        await Evaluate(100);
        await LimitTests.Refused("Memory", () => Evaluate(5000));
    }

    [Fact]
    public async Task Every_kind_of_call_gives_its_memory_back_however_it_ends()
    {
        await using var server = await StartAsync();
        var (client, channel) = (server.Connect(), server.Channel());
        foreach (var method in Contract.Methods.Values)
        {
            await Record.ExceptionAsync(() => channel.CallAsync(method, []));
        }

        var answer = (await client.Studies.AnalyzeFilesAsync(FileRequests.Impellers())).Answer;
        await client.Reports.RenderReportAsync(new() { Answer = answer, Format = ReportFormat.Text });
        await client.HypothesisTests.TestTrendAsync(Trends(5000));
        await client.AnalyzeFleetAsync([new() { Repairable = Requests.Study() }, new()]).AllAsync();
        using (var sweep = client.Optimization.Sweep(Requests.EndlessSweep))
        {
            Assert.True(await sweep.ResponseStream.MoveNext());
            Assert.True(server.Memory.Reserved > Megabyte);
        }

        await Eventually(() => server.Memory.Reserved == 0);
    }

    [Fact]
    public void The_estimate_of_a_parsed_request_covers_what_parsing_takes()
    {
        var lives = new AnalyzeLifeRequest { Records = { Enumerable.Repeat(Lives(2, null).Records[0], 5000) } };
        IMessage[] requests = [Trends(5000), lives, Requests.Study(50_000), FileRequests.Impellers()];
        foreach (var request in requests)
        {
            byte[] bytes = request.ToByteArray();
            request.Descriptor.Parser.ParseFrom(bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            request.Descriptor.Parser.ParseFrom(bytes);
            long taken = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.InRange(Census(request).ParsedBytes, 0.9 * taken, 4.0 * taken);
        }
    }

    private static RequestCensus Census(IMessage request) => new(new(request.ToByteArray()), request.Descriptor, new());

    private static TestTrendRequest Trends(int systems) => new()
    {
        Systems =
        {
            Enumerable.Range(0, systems).Select(index =>
                new SystemHistory { Name = $"{index:x}", FailureAges = { 10 + (index % 97), 200 + (index % 89) } }),
        },
    };

    private static AnalyzeLifeRequest Lives(long count, int? simulations) => new()
    {
        Records =
        {
            Enumerable.Range(1, 3).Select(rank => new LifeRecord { FailureAge = 100 * rank, Count = count }),
            new LifeRecord { SuspensionAge = 400, Count = count },
        },
        Inference = simulations is { } draws ? new() { Simulations = draws } : null,
    };
}
