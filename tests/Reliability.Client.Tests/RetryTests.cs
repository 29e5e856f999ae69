using Grpc.Core;
using Reliability.Server.Tests.Operation;
using Reliability.V1;

namespace Reliability.Client.Tests;

public class RetryTests
{
    private static readonly TimeSpan AtOnce = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan Never = TimeSpan.FromHours(1);

    private readonly FaultyServer faults = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_transient_fault_is_tried_again(bool blocking)
    {
        faults.BeforeMessage = (call, _, _) => call < 4 ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        var client = server.Connect(new() { RetryDelay = AtOnce });
        var answer = await (blocking ? Task.Run(() => client.Estimation.ForecastFailures(Requests.Forecast)) : Forecast(client));
        Close.Relative(Requests.ForecastAnswer, answer.Forecast.ExpectedFailures);
        Assert.Equal(5, faults.Calls);
    }

    [Theory]
    [InlineData(StatusCode.Unavailable, 5)]
    [InlineData(StatusCode.InvalidArgument, 1)]
    [InlineData(StatusCode.ResourceExhausted, 1)]
    [InlineData(StatusCode.Unauthenticated, 1)]
    [InlineData(StatusCode.Internal, 1)]
    [InlineData(StatusCode.Unknown, 1)]
    public async Task Only_transient_faults_are_tried_again_and_not_for_ever(StatusCode code, int attempts)
    {
        faults.BeforeMessage = (_, _, _) => FaultyServer.Fail(code);
        await using var server = await faults.StartAsync();
        using var call = server.Connect(new() { RetryDelay = AtOnce }).Estimation.ForecastFailuresAsync(Requests.Forecast);
        Assert.Equal((code, attempts, code), (await CodeOf(call.ResponseAsync), faults.Calls, call.GetStatus().StatusCode));
    }

    [Fact]
    public async Task The_breaker_spares_a_failing_server()
    {
        faults.BeforeMessage = (_, _, _) => FaultyServer.Fail(StatusCode.Unavailable);
        await using var server = await faults.StartAsync();
        var client = server.Connect(new() { RetryDelay = AtOnce, BreakDuration = Never });
        for (int call = 0; call < 6; call++)
        {
            Assert.Equal(StatusCode.Unavailable, await CodeOf(Forecast(client)));
        }

        Assert.Equal(10, faults.Calls);
    }

    [Fact]
    public async Task The_breaker_closes_once_the_server_is_back()
    {
        faults.BeforeMessage = (call, _, _) => call < 10 ? FaultyServer.Fail(StatusCode.Unavailable) : Task.CompletedTask;
        await using var server = await faults.StartAsync();
        var client = server.Connect(new() { RetryDelay = AtOnce, BreakDuration = TimeSpan.FromSeconds(0.5) });
        await CodeOf(Forecast(client));
        await CodeOf(Forecast(client));
        await Task.Delay(600);
        Close.Relative(Requests.ForecastAnswer, (await Forecast(client)).Forecast.ExpectedFailures);
    }

    [Fact]
    public async Task A_full_queue_is_tried_again_and_opens_no_breaker()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:SmallCalls=1", "Limits:SmallCallQueue=0");
        var client = server.Connect(new() { RetryDelay = AtOnce, BreakDuration = Never });
        using (await server.Lanes.Small.EnterAsync(default))
        {
            for (int call = 0; call < 4; call++)
            {
                Assert.Equal("Limits:SmallCallQueue", (await Assert.ThrowsAsync<RpcException>(() => Forecast(client))).GetExceededLimit());
            }
        }

        Assert.NotNull(await Forecast(client));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_time_out_ends_both_a_silent_attempt_and_the_wait_for_the_next(bool silent)
    {
        faults.BeforeMessage = (_, _, context) => silent ? Task.Delay(Never, context.CancellationToken) : FaultyServer.Fail(StatusCode.Unavailable);
        await using var server = await faults.StartAsync();
        var client = server.Connect(new() { Timeout = TimeSpan.FromSeconds(0.2), RetryDelay = Never });
        Assert.Equal(StatusCode.DeadlineExceeded, await CodeOf(Forecast(client)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_call_that_is_cancelled_or_disposed_is_not_tried_again(bool disposed)
    {
        faults.BeforeMessage = (_, _, context) => Task.Delay(Never, context.CancellationToken);
        await using var server = await faults.StartAsync();
        using var cancellation = new CancellationTokenSource();
        using var call = server.Connect(new() { RetryDelay = AtOnce }).Estimation.ForecastFailuresAsync(Requests.Forecast, cancellationToken: cancellation.Token);
        await ConfiguredServer.Eventually(() => faults.Calls == 1);
        (disposed ? call.Dispose : (Action)cancellation.Cancel)();
        Assert.Equal((StatusCode.Cancelled, 1), (await CodeOf(call.ResponseAsync), faults.Calls));
    }

    [Fact]
    public void A_token_is_not_sent_to_another_machine_without_tls() =>
        Assert.Contains("https", Assert.Throws<ArgumentException>(() => new ReliabilityClient(new("http://server.invalid"), new() { Token = "s3cret" })).Message);

    private static Task<ForecastFailuresResponse> Forecast(ReliabilityClient client) => client.Estimation.ForecastFailuresAsync(Requests.Forecast).ResponseAsync;

    private static async Task<StatusCode> CodeOf(Task call) => (await Assert.ThrowsAsync<RpcException>(() => call)).StatusCode;
}
