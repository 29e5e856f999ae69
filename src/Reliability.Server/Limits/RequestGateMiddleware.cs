using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Reliability.Server.Limits;

/// <summary>Puts a <see cref="RequestGate"/> before every call, and holds its memory until it is answered.</summary>
internal sealed class RequestGateMiddleware(ServerLimits limits, ServerMemory memory) : IMiddleware, IDisposable
{
    private readonly ConcurrencyLimiter bytesInFlight = new(new() { PermitLimit = limits.RequestBytes });

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        using var claim = new MemoryClaim(memory);
        MemoryClaim.Current = claim;
        using var gate = new RequestGate(context.Request.BodyReader, Contract.MethodOf(context), limits, bytesInFlight)
        {
            Encoding = context.Request.Headers.GrpcEncoding,
        };
        if (gate.Encoding is not null)
        {
            context.Response.Headers.GrpcAcceptEncoding = Gzip.Accepted;
        }

        context.Features.Set<IRequestBodyPipeFeature>(gate);
        context.Features.Set(gate);
        await next(context);
    }

    public void Dispose() => bytesInFlight.Dispose();
}
