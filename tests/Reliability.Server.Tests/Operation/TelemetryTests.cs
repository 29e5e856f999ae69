using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Reliability.Server.Tests.Operation;

public class TelemetryTests
{
    [Fact]
    public async Task Nothing_is_exported_unless_a_collector_is_named()
    {
        await using var server = await ConfiguredServer.StartAsync("OTEL_EXPORTER_OTLP_ENDPOINT=");
        Assert.Null(server.App.Services.GetService<TracerProvider>());
        Assert.Null(server.App.Services.GetService<MeterProvider>());
    }

    [Fact]
    public async Task A_collector_gets_traces_and_metrics_without_the_token()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateSlimBuilder(["urls=http://127.0.0.1:0", "hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.Run(async (HttpContext export) =>
        {
            using var body = new StreamReader(export.Request.Body, Encoding.Latin1);
            received.Enqueue($"{export.Request.Path} {await body.ReadToEndAsync()}");
        });
        await collector.StartAsync();

        await using var server = await ConfiguredServer.StartAsync(
            "Authentication:Tokens=s3cret",
            $"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.Single()}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_BSP_SCHEDULE_DELAY=200",
            "OTEL_METRIC_EXPORT_INTERVAL=200");
        await server.Connect(new() { Token = "s3cret" }).SweepAsync(Requests.Sweep(5)).AllAsync();

        bool Got(params string[] words) => received.Any(export => words.All(export.Contains));
        await ConfiguredServer.Eventually(() => Got("/v1/traces", "OptimizationService/Sweep"));
        await ConfiguredServer.Eventually(() => Got("/v1/metrics", "reliability.call.duration", "reliability.lane.waiting", "reliability.sweep.cells"));
        Assert.False(Got("s3cret"));
    }
}
