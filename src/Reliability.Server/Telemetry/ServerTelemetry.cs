using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Reliability.Server.Limits;
using Reliability.Server.Services;

namespace Reliability.Server.Telemetry;

/// <summary>JSON logs, and OpenTelemetry traces and metrics when the standard variable names a collector.</summary>
internal static class ServerTelemetry
{
    public const string MeterName = "Reliability.Server";

    /// <summary>Settings that any other source of configuration overrides.</summary>
    public static Dictionary<string, string?> Defaults => new()
    {
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-ddTHH:mm:ss.fffZ",
        ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
        ["Logging:Console:QueueFullMode"] = nameof(ConsoleLoggerQueueFullMode.DropWrite),
        ["Logging:LogLevel:Default"] = nameof(LogLevel.Information),
        ["Logging:LogLevel:Microsoft.AspNetCore"] = nameof(LogLevel.Warning),
        ["Logging:LogLevel:System.Net.Http"] = nameof(LogLevel.Warning),

        // The first logs each refusal as an error with a stack trace; the second, a failure to start that the caller reports.
        ["Logging:LogLevel:Grpc"] = nameof(LogLevel.Critical),
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = nameof(LogLevel.Critical),
    };

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Logging.AddConsole(console => console.FormatterName = builder.Configuration["Logging:Console:FormatterName"] ?? ConsoleFormatterNames.Json);
        builder.Services.AddSingleton<CallLog>();
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            builder.Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("reliability").AddEnvironmentVariableDetector())
                .WithTracing(traces => traces
                    .AddAspNetCoreInstrumentation(calls => calls.Filter = call => !call.Request.Path.StartsWithSegments("/grpc.health.v1.Health"))
                    .AddOtlpExporter())
                .WithMetrics(metrics => metrics.AddMeter(MeterName, "System.Runtime", "Microsoft.AspNetCore.Server.Kestrel").AddOtlpExporter());
        }
    }

    public static void UseTelemetry(this WebApplication app)
    {
        var meter = app.Services.GetRequiredService<IMeterFactory>().Create(MeterName);
        var lanes = app.Services.GetRequiredService<Lanes>();
        var memory = app.Services.GetRequiredService<ServerMemory>();
        var sweeps = app.Services.GetRequiredService<SweepRunner>();
        IEnumerable<Measurement<long>> OfLanes(Func<Lane, long> count) =>
            lanes.All.Select(lane => new Measurement<long>(count(lane), new KeyValuePair<string, object?>("lane", lane.Name)));

        meter.CreateObservableUpDownCounter("reliability.lane.running", () => OfLanes(lane => lane.Running), "{call}", "Calls that hold a slot.");
        meter.CreateObservableUpDownCounter("reliability.lane.waiting", () => OfLanes(lane => lane.Waiting), "{call}", "Calls that wait for a slot.");
        meter.CreateObservableCounter("reliability.sweep.cells", () => sweeps.CellsSent, "{cell}", "Cells sent.");
        meter.CreateObservableCounter(
            "reliability.work.estimated", () => lanes.EstimatedSeconds, "s", "The estimates of the calls admitted.");
        meter.CreateObservableUpDownCounter(
            "reliability.memory.reserved", () => memory.Reserved, "By", "The estimates of the calls in progress.");
        app.UseMiddleware<CallLog>();
    }
}
