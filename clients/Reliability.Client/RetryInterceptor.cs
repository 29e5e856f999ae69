using Grpc.Core;
using Grpc.Core.Interceptors;
using Polly;
using Polly.Retry;

namespace Reliability.Client;

/// <summary>Repeats a unary call when the server cannot be reached. That is safe, because the server keeps no state.</summary>
internal sealed class RetryInterceptor : Interceptor
{
    private readonly ResiliencePipeline pipeline = new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
    {
        ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is RpcException { StatusCode: StatusCode.Unavailable }),
        BackoffType = DelayBackoffType.Exponential,
        Delay = TimeSpan.FromMilliseconds(200),
        UseJitter = true,
    }).Build();

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context, AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        AsyncUnaryCall<TResponse>? last = null;
        var response = pipeline.ExecuteAsync(
            async _ => await (last = continuation(request, context)).ResponseAsync.ConfigureAwait(false), context.Options.CancellationToken).AsTask();
        return new(response, HeadersAsync(), () => last!.GetStatus(), () => last!.GetTrailers(), () => last?.Dispose());

        async Task<Metadata> HeadersAsync()
        {
            await ((Task)response).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return await last!.ResponseHeadersAsync.ConfigureAwait(false);
        }
    }
}
