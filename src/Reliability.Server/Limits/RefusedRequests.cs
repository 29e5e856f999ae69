using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;

namespace Reliability.Server.Limits;

/// <summary>
/// Discards the rest of a refused request, unparsed, before the refusal is sent. When an answer ends before its
/// request does, HAProxy resets the caller's stream, and the caller never learns the status.
/// </summary>
internal static class RefusedRequests
{
    private const long MostBytes = 256 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // The caller of a stream may be waiting for an answer before it sends more.
    private static readonly TimeSpan PatienceWithStream = TimeSpan.FromSeconds(0.5);

    public static async Task DiscardRestAsync(HttpContext context, RequestDelegate next)
    {
        var body = context.Request.BodyReader;
        await next(context);

        // A status in the headers is a call's only answer, and leaves when this method returns.
        if (!context.Response.HasStarted && context.Response.Headers.GrpcStatus is [not "0"])
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
            bool isSingle = Contract.MethodOf(context) is { IsClientStreaming: false };
            patience.CancelAfter(isSingle ? Patience : PatienceWithStream);
            await DiscardAsync(body, patience.Token);
        }
    }

    private static async Task DiscardAsync(PipeReader body, CancellationToken cancellation)
    {
        try
        {
            for (long discarded = 0; discarded <= MostBytes;)
            {
                var read = await body.ReadAsync(cancellation);
                discarded += read.Buffer.Length;
                body.AdvanceTo(read.Buffer.End);
                if (read.IsCompleted)
                {
                    return;
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or IOException or InvalidOperationException)
        {
            // The caller has gone or is too slow, or a stream is still being read. The refusal goes out all the same.
        }
    }
}
