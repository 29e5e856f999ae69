using System.Threading.RateLimiting;
using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Reliability.Server.Limits;

/// <summary>Puts a <see cref="RequestGate"/> before every call.</summary>
internal sealed class RequestGateMiddleware(ServerLimits limits) : IMiddleware, IDisposable
{
    private readonly ConcurrencyLimiter bytesInFlight = new(new() { PermitLimit = limits.BytesInFlight });

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // The name comes from the route that matched, since several spellings of a path lead to one call.
        string name = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName ?? "";
        using var gate = new RequestGate(context.Request.BodyReader, Contract.Methods.GetValueOrDefault(name), limits, bytesInFlight);
        context.Features.Set<IRequestBodyPipeFeature>(gate);
        context.Features.Set(gate);
        await next(context);
    }

    public void Dispose() => bytesInFlight.Dispose();
}
