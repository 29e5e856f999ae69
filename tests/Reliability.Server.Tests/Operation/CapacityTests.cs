using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Services;
using static Reliability.Server.Tests.Operation.ConfiguredServer;

namespace Reliability.Server.Tests.Operation;

public class CapacityTests
{
    // Late entry makes each of a million samples draw all 20,000 failures: too much for any build or machine.
    private static V1.AnalyzeRepairableRequest EndlessStudy
    {
        get
        {
            var study = Requests.Study(10_000, 1_000_000);
            study.Systems[0].Windows.Add(new V1.ObservationWindow { Start = 1, End = 200_000 });
            study.Systems.Add(new V1.SystemHistory(study.Systems[0]) { Name = "twin" });
            return study;
        }
    }

    [Fact]
    public async Task Large_calls_queue_to_the_limit_while_small_ones_pass()
    {
        await using var server = await StartAsync("Limits:LargeCalls=1", "Limits:LargeCallQueue=1");
        var client = server.Connect();
        var large = new V1.TestTrendRequest { Systems = { Requests.Study(3000).Systems } };
        var slot = await server.Lanes.Large.EnterAsync(default);
        var queued = client.HypothesisTests.TestTrendAsync(large);
        await Eventually(() => server.Lanes.Large.Waiting == 1);

        await LimitTests.Refused("LargeCallQueue", async () => await client.HypothesisTests.TestTrendAsync(large), StatusCode.Unavailable);
        var item = Assert.Single(await client.AnalyzeFleetAsync([new() { Repairable = Requests.Study() }]).AllAsync());
        Assert.Equal((int)StatusCode.Unavailable, item.Error.Code);
        Close.Relative(Requests.ForecastAnswer, (await client.Estimation.ForecastFailuresAsync(Requests.Forecast)).Forecast.ExpectedFailures);

        slot.Dispose();
        Assert.NotNull((await queued).Pooled);
    }

    [Fact]
    public async Task A_full_lane_refuses_every_unary_call_but_health()
    {
        await using var server = await StartAsync("Limits:SmallCalls=1", "Limits:SmallCallQueue=0");
        var channel = server.Channel();
        using var slot = await server.Lanes.Small.EnterAsync(default);
        foreach (var method in Limits.Contract.Methods.Values.Where(method => !method.IsServerStreaming))
        {
            await LimitTests.Refused("SmallCallQueue", () => channel.CallAsync(method, []), StatusCode.Unavailable);
        }

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await new Health.HealthClient(channel).CheckAsync(new())).Status);
    }

    [Fact]
    public async Task A_cancelled_sweep_releases_its_slot_and_stops_its_work()
    {
        await using var server = await StartAsync("Limits:Sweeps=1", "Limits:SweepQueue=0");
        var client = server.Connect();
        using (var call = client.Optimization.Sweep(Requests.EndlessSweep))
        {
            Assert.True(await call.ResponseStream.MoveNext());
            await LimitTests.Refused("SweepQueue", () => client.SweepAsync(Requests.Sweep(5)).AllAsync(), StatusCode.Unavailable);
            Assert.NotNull(await client.Estimation.ForecastFailuresAsync(Requests.Forecast));
        }

        await Eventually(() => server.Lanes.Sweeps.Running == 0);
        Assert.InRange(server.App.Services.GetRequiredService<SweepRunner>().CellsSent, 0, 10_000_000);
        Assert.Equal(500, (await client.SweepAsync(Requests.Sweep(5)).AllAsync())[^1].Summary.CellCount);
        await Eventually(() => server.Entries.Any(entry => entry.Text.Contains("Sweep ended with Cancelled")));
    }

    [Fact]
    public async Task A_reader_that_stalls_loses_its_slot_and_can_resume()
    {
        await using var server = await StartAsync("Limits:StallSeconds=1");
        long cells = 0;
        await foreach (var message in server.Connect(new()).SweepAsync(Requests.Sweep(40_000)))
        {
            await Eventually(() => cells > 0 || server.Lanes.Sweeps.Running == 0);
            cells += message.Tile?.AgeCount * message.Tile?.RowCount ?? 0;
        }

        Assert.Equal(4_000_000, cells);
        await Eventually(() => server.Entries.Count(entry => entry.Text.Contains("Sweep ended")) >= 2);
        Assert.DoesNotContain(server.Entries, entry => entry.Level >= Microsoft.Extensions.Logging.LogLevel.Error);
    }

    [Fact]
    public async Task A_long_study_stops_when_cancelled_and_at_its_deadline()
    {
        await using var server = await StartAsync("Limits:SimulatedRecords=100000000000");
        var client = server.Connect();
        using (client.Studies.AnalyzeRepairableAsync(EndlessStudy))
        {
            await Eventually(() => server.Lanes.Large.Running == 1);
        }

        await Eventually(() => server.Lanes.Large.Running == 0);
        var error = await Assert.ThrowsAsync<RpcException>(async () => await client.Studies.AnalyzeRepairableAsync(EndlessStudy, deadline: DateTime.UtcNow.AddSeconds(0.3)));
        Assert.Equal(StatusCode.DeadlineExceeded, error.StatusCode);
        await Eventually(() => server.Lanes.Large.Running == 0);
    }

    [Fact]
    public async Task Work_that_outlasts_its_time_is_ended_as_a_call_and_in_a_stream()
    {
        await using var server = await StartAsync("Limits:SimulatedRecords=100000000000", "Limits:CallSeconds=1");
        var client = server.Connect();
        var stream = client.AnalyzeFleetAsync([new() { Repairable = EndlessStudy }]).AllAsync();
        await LimitTests.Refused("CallSeconds", async () => await client.Studies.AnalyzeRepairableAsync(EndlessStudy));
        Assert.Contains("Limits:CallSeconds", Assert.Single(await stream).Error.Message);
    }

    [Theory]
    [InlineData(10, null, 0.05, true)]
    [InlineData(3000, null, 0.05, false)]
    [InlineData(10, 100_000, 0.05, false)]
    [InlineData(10, null, 0.0001, false)]
    public void A_call_is_small_unless_its_records_or_simulations_are_many(int failures, int? simulations, double significance, bool isSmall)
    {
        var request = Requests.Study(failures, simulations);
        (request.Inference ??= new()).Significance = significance;
        var census = new Limits.RequestCensus(new(Google.Protobuf.MessageExtensions.ToByteArray(request)), V1.AnalyzeRepairableRequest.Descriptor, new());
        Assert.Equal((failures + 1, isSmall), (census.Records, census.IsSmall));
    }

    [Fact]
    public async Task Stopping_finishes_the_calls_in_progress_and_takes_no_more()
    {
        await using var server = await StartAsync();
        using var watch = new Health.HealthClient(server.Channel()).Watch(new());
        Assert.True(await watch.ResponseStream.MoveNext());
        using var call = server.Connect().Optimization.Sweep(Requests.Sweep(40_000));
        Assert.True(await call.ResponseStream.MoveNext());

        server.App.Lifetime.StopApplication();
        Assert.True(await watch.ResponseStream.MoveNext());
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.NotServing, watch.ResponseStream.Current.Status);
        var stopping = server.App.StopAsync();
        Assert.Equal(4_000_000, (await call.ResponseStream.ReadAllAsync().AllAsync())[^1].Summary.CellCount);
        await stopping;
        var error = await Assert.ThrowsAsync<RpcException>(async () => await server.Connect().Estimation.ForecastFailuresAsync(Requests.Forecast));
        Assert.Equal(StatusCode.Unavailable, error.StatusCode);
    }
}
