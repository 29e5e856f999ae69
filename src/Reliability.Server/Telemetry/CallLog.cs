using System.Diagnostics;
using System.Diagnostics.Metrics;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace Reliability.Server.Telemetry;

/// <summary>Records each call's name, status and duration. Nothing that a caller wrote is recorded.</summary>
internal sealed partial class CallLog(ILogger<CallLog> logger, IMeterFactory meters) : IMiddleware
{
    private readonly Histogram<double> durations = meters.Create(ServerTelemetry.MeterName).CreateHistogram(
        "reliability.call.duration",
        "s",
        "How long calls take, waiting included.",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300] });

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        long start = Stopwatch.GetTimestamp();
        await next(context);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        string method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName ?? "unknown";
        var status = StatusOf(context);
        durations.Record(seconds, new("method", method), new("status", status.ToString()));

        // Probes come every few seconds, and would drown the rest.
        var level = method.StartsWith("/grpc.health.", StringComparison.Ordinal) ? LogLevel.Debug : LogLevel.Information;
        Ended(level, method, status, seconds);
    }

    private static StatusCode StatusOf(HttpContext context)
    {
        string? code = context.Response.Headers.GrpcStatus.FirstOrDefault()
            ?? context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers.GrpcStatus.FirstOrDefault();
        var status = Enum.TryParse(code, out StatusCode sent) ? sent : StatusCode.Unknown;
        return status == StatusCode.Unknown && context.RequestAborted.IsCancellationRequested ? StatusCode.Cancelled : status;
    }

    [LoggerMessage(EventId = 1, Message = "{Method} ended with {Status} after {Seconds:0.0000} s.")]
    private partial void Ended(LogLevel level, string method, StatusCode status, double seconds);
}
