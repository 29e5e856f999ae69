using System.Buffers.Binary;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Reliability.Server.Limits;
using Reliability.V1;
using static Reliability.Server.Tests.Operation.ConfiguredServer;

namespace Reliability.Server.Tests.Operation;

/// <summary>Flow control, compression and refusals, as they are on the wire.</summary>
public class TransportTests
{
    private const string Forecast = "/reliability.v1.EstimationService/ForecastFailures";

    private static readonly CallOptions Compressed = new(new Metadata { { "grpc-internal-encoding-request", "gzip" } });

    [Fact]
    public async Task Streams_that_lie_unread_do_not_block_their_connection_and_their_memory_is_counted()
    {
        const int Streams = 8, Window = ServerLimits.StreamWindowBytes;
        await using var server = await StartAsync("Limits:LargeCalls=1", "Limits:LargeCallQueue=10000");
        var channel = server.Channel();
        using var slot = await server.Lanes.Large.EnterAsync(default);
        using var stop = new CancellationTokenSource();
        var study = new AnalyzeFleetRequest { Repairable = Requests.Study(1000) };
        long sent = 0;
        async Task FillAsync()
        {
            using var call = new StudyService.StudyServiceClient(channel).AnalyzeFleet(cancellationToken: stop.Token);
            while (await Record.ExceptionAsync(() => call.RequestStream.WriteAsync(study)) is null)
            {
                Interlocked.Add(ref sent, study.CalculateSize());
            }
        }

        var filling = Task.WhenAll(Enumerable.Range(0, Streams).Select(_ => Task.Run(FillAsync)));
        await Eventually(() => sent > 0.98 * Streams * Window);
        var answer = await new EstimationService.EstimationServiceClient(channel)
            .ForecastFailuresAsync(Requests.Forecast, deadline: DateTime.UtcNow.AddMinutes(1));

        Close.Relative(Requests.ForecastAnswer, answer.Forecast.ExpectedFailures);
        await Eventually(() => server.Memory.Reserved >= Streams * Window);
        var http2 = server.App.Services.GetRequiredService<IOptions<KestrelServerOptions>>().Value.Limits.Http2;
        Assert.True(http2.InitialConnectionWindowSize / 2 > http2.MaxStreamsPerConnection * Window);
        await stop.CancelAsync();
        await filling;
    }

    [Fact]
    public async Task A_gzip_request_gets_the_answer_of_a_plain_one_alone_and_in_a_stream()
    {
        await using var server = await StartAsync();
        var client = server.Connect();
        var request = new TestTrendRequest { Systems = { Requests.Study(30_000).Systems } };
        Assert.Equal(
            await client.HypothesisTests.TestTrendAsync(request),
            await client.HypothesisTests.TestTrendAsync(request, Compressed));

        using var stream = client.Studies.AnalyzeFleet(Compressed);
        foreach (int failures in new[] { 10, 12 })
        {
            await stream.RequestStream.WriteAsync(new() { Repairable = Requests.Study(failures) });
            Assert.True(await stream.ResponseStream.MoveNext());
            Assert.Equal(failures, stream.ResponseStream.Current.Repairable.Fit.Systems[0].Failures);
        }
    }

    [Theory]
    [InlineData("MessageBytes", 1_000_000)]
    [InlineData("Records", 100_000)]
    [InlineData("Memory", 4_000_000)]
    public async Task The_limits_apply_to_the_inflated_request(string limit, int value)
    {
        await using var server = await StartAsync($"Limits:{limit}={value}");
        var system = new SystemHistory { FailureAges = { Enumerable.Repeat(5.0, 200_000) } };
        var tests = server.Connect().HypothesisTests;

        await LimitTests.Refused(
            limit, async () => await tests.TestTrendAsync(new() { Systems = { system } }, Compressed));
    }

    [Fact]
    public async Task Another_encoding_is_refused_with_those_that_are_taken()
    {
        await using var server = await StartAsync();

        var headers = await PostAsync(server, Forecast, [1, 2, 3], "deflate");

        Assert.Equal("12", headers.GetValues("grpc-status").Single());
        Assert.Equal("identity,gzip", headers.GetValues("grpc-accept-encoding").Single());
        Assert.Contains("gzip", headers.GetValues("grpc-message").Single());
    }

    [Fact]
    public async Task A_gzip_stream_that_is_cut_short_is_not_taken_for_a_shorter_request()
    {
        using var packed = new MemoryStream();
        using var gzip = new GZipStream(packed, CompressionLevel.Optimal);
        gzip.Write(Requests.Forecast.ToByteArray());
        gzip.Flush();
        await using var server = await StartAsync();

        foreach (byte[] message in new[] { packed.ToArray(), "not gzip"u8.ToArray() })
        {
            Assert.Equal("3", (await PostAsync(server, Forecast, message, "gzip")).GetValues("grpc-status").Single());
        }
    }

    [Fact]
    public async Task A_health_check_cannot_inflate_past_its_own_limit()
    {
        await using var server = await StartAsync();
        var health = new Grpc.Health.V1.Health.HealthClient(server.Channel());

        await LimitTests.Refused(
            "MessageBytes", async () => await health.CheckAsync(new() { Service = new('x', 1_000_000) }, Compressed));
    }

    [Theory]
    [InlineData(new byte[] { 0x0A, 0x03, 0x0A, 0x01, 0xFF })] // A system whose name is not UTF-8.
    [InlineData(new byte[] { 0x0A, 0x05, 0x12, 0x03, 1, 2, 3 })] // Three bytes of a double.
    public async Task Bytes_that_would_trip_the_parser_are_bad_input(byte[] request)
    {
        await using var server = await StartAsync();
        var method = EstimationService.Descriptor.FindMethodByName("FitPowerLaw");

        var error = await Assert.ThrowsAsync<RpcException>(() => server.Channel().CallAsync(method, request));

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
    }

    [Fact]
    public void A_message_that_holds_its_own_type_cannot_exhaust_the_stack()
    {
        var value = Google.Protobuf.WellKnownTypes.Value.ForNull();
        for (int depth = 0; depth < 100; depth++)
        {
            value = Google.Protobuf.WellKnownTypes.Value.ForList(value);
        }

        Assert.Throws<RpcException>(() =>
            new RequestCensus(new(value.ToByteArray()), ((IMessage)value).Descriptor, new()));
    }

    // .ci/checks/limits.sh shows what this does for a caller behind HAProxy.
    [Theory]
    [InlineData("16", true)]
    [InlineData("0", false)]
    public async Task The_rest_of_a_refused_request_is_discarded_before_the_answer(string status, bool isDiscarded)
    {
        using var body = new MemoryStream(new byte[100_000]);
        var context = new DefaultHttpContext { Request = { Body = body } };

        await RefusedRequests.DiscardRestAsync(context, call =>
        {
            call.Response.Headers.GrpcStatus = status;
            return Task.CompletedTask;
        });

        Assert.Equal(isDiscarded ? body.Length : 0, body.Position);
    }

    [Fact]
    public async Task A_refusal_reaches_a_stream_that_stays_open()
    {
        await using var server = await StartAsync("Authentication:Tokens=secret");
        using var call = server.Connect().Studies.AnalyzeFleet(deadline: DateTime.UtcNow.AddMinutes(1));

        var error = await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.MoveNext());

        Assert.Equal(StatusCode.Unauthenticated, error.StatusCode);
    }

    [Fact]
    public async Task A_stopping_server_still_reads_from_a_caller_who_has_yet_to_take_its_answers()
    {
        await using var server = await StartAsync();
        using var caller = new TcpClient();
        await caller.ConnectAsync(IPAddress.Loopback, server.Address.Port);
        var stream = caller.GetStream();
        byte[] emptySettings = [0, 0, 0, 4, 0, 0, 0, 0, 0], windowUpdate = [0, 0, 4, 8, 0, 0, 0, 0, 0, 0, 0, 0, 1];
        await stream.WriteAsync((byte[])[.. "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"u8, .. emptySettings]);
        await stream.ReadExactlyAsync(new byte[9]);

        // A closed socket would answer the first of these with a reset, and so fail a later one.
        var stopping = server.App.StopAsync();
        for (int update = 0; update < 5; update++)
        {
            await Task.Delay(20);
            Assert.Null(await Record.ExceptionAsync(async () => await stream.WriteAsync(windowUpdate)));
        }

        caller.Close();
        await stopping;
    }

    private static async Task<HttpResponseHeaders> PostAsync(
        ConfiguredServer server, string method, byte[] compressed, string encoding)
    {
        byte[] frame = [1, 0, 0, 0, 0, .. compressed];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), compressed.Length);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(server.Address, method))
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Headers = { { "grpc-encoding", encoding } },
            Content = new ByteArrayContent(frame) { Headers = { ContentType = new("application/grpc") } },
        };
        using var response = await http.SendAsync(request);
        return response.Headers;
    }
}
