using System.Net;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Web;
using Microsoft.OpenApi;
using Reliability.Server.Hosting;
using Reliability.Server.Limits;
using Reliability.V1;
using static Reliability.Server.Tests.Http.HttpServer;

namespace Reliability.Server.Tests.Http;

public class JsonCallTests
{
    private const string Fit = "EstimationService/FitPowerLaw";
    private const string Grid = """
        {"powerLawGrid": {"powerLaw": {"beta": 2, "theta": 1000}, "failureLimits": {"first": 1, "last": 3}},
         "ageRange": {"first": 100, "step": 100, "count": 20}, "costs": {"repair": 4, "plannedReplacement": 1}}
        """;

    [Theory]
    [InlineData("preferHostingUrls=false")]
    [InlineData("preferHostingUrls=true")]
    [InlineData("Kestrel:Endpoints:Own:Url=http://127.0.0.1:0")]
    public async Task Json_gRPC_Web_and_gRPC_give_one_answer_each_on_its_port(string listening)
    {
        await using var http = await StartAsync(listening);
        Assert.Equal(2, http.Server.App.Urls.Count);
        var request = ForecastFailuresRequest.Parser.ParseJson(EightFailures);
        var native = await http.Server.Connect().Estimation.ForecastFailuresAsync(request);
        var (status, body) = await http.PostAsync(Forecast, "\uFEFF" + EightFailures);

        // By hand: 3² − 1².
        Assert.Equal(HttpStatusCode.OK, status);
        Assert.Equal(8, native.Forecast.ExpectedFailures, 1e-12);
        Assert.Equal(native, ForecastFailuresResponse.Parser.ParseJson(body.ToJsonString()));
        foreach (var mode in Enum.GetValues<GrpcWebMode>())
        {
            using var channel = WebChannel(http, mode);
            var web = new EstimationService.EstimationServiceClient(channel);
            Assert.Equal(native, await web.ForecastFailuresAsync(request));
        }

        var log = http.Server.Entries;
        await Operation.ConfiguredServer.Eventually(() => log.Count(each => each.Text.Contains("with OK")) == 4);
    }

    [Fact]
    public async Task Every_unary_call_answers_and_is_described()
    {
        await using var http = await StartAsync();
        string description = await http.Client.GetStringAsync(new Uri("/openapi.json", UriKind.Relative));
        var (document, diagnostic) = OpenApiDocument.Parse(description);
        Assert.Empty(diagnostic!.Errors);
        Assert.Empty(diagnostic.Warnings);
        var unary = Contract.Methods.Where(each => !each.Value.IsClientStreaming && !each.Value.IsServerStreaming);
        Assert.Equal(unary.Select(each => each.Key).Order(), document!.Paths.Keys.Order());
        foreach (string path in document.Paths.Keys)
        {
            var (status, _) = await http.PostAsync(path["/reliability.v1.".Length..], "{}");
            Assert.True(status is HttpStatusCode.BadRequest or HttpStatusCode.OK, $"{path} gave {status}");
        }

        var schemas = document.Components!.Schemas!;
        var fields = schemas.Where(each => each.Key != "Error").SelectMany(each => each.Value.Properties?.Values ?? []);
        Assert.All(fields, field => Assert.False(string.IsNullOrEmpty(field.Description)));
        Assert.Contains("age", schemas["SystemHistory"].Properties!["failureAges"].Description);
    }

    [Theory]
    [InlineData("""{"systems": [{"failureAges": [1, -2]}]}""", "systems[0].failure_ages[1]: must")]
    [InlineData("""{"systems": [{}, {"failureAges": [1, "x"]}]}""", "systems[1].failure_ages[1]: must be a number")]
    [InlineData("""{"systems": [{"failureAges": [1e999]}]}""", "systems[0].failure_ages[0]: must be a number")]
    [InlineData("""{"systems": [{"failures": []}]}""", "systems[0].failures: is none of the fields name, failureAges")]
    [InlineData("""{"systems": {}}""", "systems: must be an array")]
    [InlineData("""{"systems": [null]}""", "systems[0]: must be an object")]
    [InlineData("""{"fleetModel": "alike"}""", "fleet_model: must be one of FLEET_MODEL_")]
    [InlineData("{\n\"systems\": [,]}", "The JSON is broken at line 2, byte 13.")]
    [InlineData("", "The JSON is broken at line 1")]
    [InlineData("[]", "The JSON must be an object.")]
    [InlineData("""{"\ud800": 1}""", "The JSON has half")]
    public async Task A_fault_is_named_with_its_place(string json, string message)
    {
        await using var http = await StartAsync();
        var (status, body) = await http.PostAsync(Fit, json);
        Assert.Equal((HttpStatusCode.BadRequest, "invalid_argument"), (status, (string?)body["code"]));
        Assert.StartsWith(message, (string?)body["message"]);
    }

    [Fact]
    public async Task Both_forms_need_the_token()
    {
        await using var http = await StartAsync("Authentication:Tokens=secret");
        var (refused, body) = await http.PostAsync(Forecast, "not even JSON", ("Authorization", "Bearer wrong"));
        Assert.Equal((HttpStatusCode.Unauthorized, "unauthenticated"), (refused, (string?)body["code"]));
        var (taken, _) = await http.PostAsync(Forecast, EightFailures, ("Authorization", "Bearer secret"));
        Assert.Equal(HttpStatusCode.OK, taken);
        Assert.Equal("unauthenticated", (string?)(await http.StreamAsync("OptimizationService/Sweep", Grid))[0]
            .Body["error"]!["code"]);

        using var channel = WebChannel(http, GrpcWebMode.GrpcWeb);
        var web = new EstimationService.EstimationServiceClient(channel);
        var error = await Assert.ThrowsAsync<RpcException>(async () => await web.ForecastFailuresAsync(new()));
        Assert.Equal(StatusCode.Unauthenticated, error.StatusCode);
    }

    [Theory]
    [InlineData("Limits:MessageBytes=2000", "Limits:MessageBytes")]
    [InlineData("Limits:Records=100", "Limits:Records")]
    public async Task Json_meets_the_limits(string setting, string limit)
    {
        await using var http = await StartAsync(setting);
        string ages = string.Join(',', Enumerable.Range(1, 1000));
        var (status, body) = await http.PostAsync(Fit, $$"""{"systems": [{"failureAges": [{{ages}}]}]}""");
        Assert.Equal(HttpStatusCode.TooManyRequests, status);
        Assert.Equal(limit, (string?)body["details"]![0]!["debug"]!["violations"]![0]!["subject"]);
    }

    [Fact]
    public async Task Json_that_would_swell_past_the_memory_is_refused_unparsed()
    {
        await using var http = await StartAsync();
        string systems = string.Concat(Enumerable.Repeat("{},", 3_000_000));
        var (status, body) = await http.PostAsync(Fit, $$"""{"systems": [{{systems}}{}]}""");
        Assert.Equal(HttpStatusCode.TooManyRequests, status);
        Assert.Contains("memory", (string?)body["message"]);
    }

    [Fact]
    public async Task A_stream_sends_its_messages_and_then_its_status()
    {
        await using var http = await StartAsync();
        var messages = await http.StreamAsync("OptimizationService/Sweep", Grid);
        var tiles = messages[..^2].Select(each => SweepResponse.Parser.ParseJson(each.Body.ToJsonString()).Tile);
        Assert.Equal(3 * 20 * sizeof(double), tiles.Sum(tile => tile.Values.Length));
        Assert.NotNull(messages[^2].Body["summary"]);
        Assert.Equal((2, "{}"), (messages[^1].Flags, messages[^1].Body.ToJsonString()));

        var (flags, end) = Assert.Single(await http.StreamAsync("OptimizationService/Sweep", "{}"));
        Assert.Equal((2, "invalid_argument"), (flags, (string?)end["error"]!["code"]));
    }

    [Fact]
    public async Task A_deadline_ends_a_call_that_waits()
    {
        await using var http = await StartAsync("Limits:SmallCalls=1");
        using var slot = await http.Server.Lanes.Small.EnterAsync(default);
        var (status, body) = await http.PostAsync(Forecast, EightFailures, ("Connect-Timeout-Ms", "1"));
        Assert.Equal((HttpStatusCode.GatewayTimeout, "deadline_exceeded"), (status, (string?)body["code"]));
    }

    [Theory]
    [InlineData("Host", "elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1", HttpStatusCode.OK)]
    [InlineData("Host", "[::1]:1", HttpStatusCode.OK)]
    [InlineData("Host", "proxy.example", HttpStatusCode.OK)]
    [InlineData("Origin", "https://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "https://friend.example", HttpStatusCode.OK)]
    public async Task Other_sites_are_kept_out_unless_named(string header, string value, HttpStatusCode expected)
    {
        await using var http = await StartAsync("Http:Hosts=proxy.example", "Http:Origins=https://friend.example");
        Assert.Equal(expected, (await http.PostAsync(Forecast, EightFailures, (header, value))).Status);
    }

    [Fact]
    public async Task A_form_of_another_type_is_told_what_to_send()
    {
        await using var http = await StartAsync();
        using var text = new StringContent(EightFailures);
        var path = new Uri($"/reliability.v1.{Forecast}", UriKind.Relative);
        using var response = await http.Client.PostAsync(path, text);
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, response.StatusCode);
        Assert.Contains("Content-Type: application/json", await response.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.NotFound, (await http.PostAsync("StudyService/Nothing", "{}")).Status);
    }

    [Fact]
    public async Task The_port_is_not_opened_to_other_machines_without_a_token()
    {
        var refusal = await Assert.ThrowsAsync<ServerSettingsException>(() => StartAsync("Http:Urls=http://0.0.0.0:0"));
        Assert.Contains("no token is set", refusal.Message);
    }

    private static GrpcChannel WebChannel(HttpServer http, GrpcWebMode mode) => GrpcChannel.ForAddress(
        http.Client.BaseAddress!,
        new()
        {
            HttpHandler = new GrpcWebHandler(mode, new SocketsHttpHandler { UseProxy = false }),
            HttpVersion = HttpVersion.Version11,
            DisposeHttpClient = true,
        });
}
