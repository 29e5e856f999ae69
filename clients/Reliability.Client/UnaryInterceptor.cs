using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Reliability.Client;

/// <summary>Gives each unary call its deadline and its retries.</summary>
internal sealed class UnaryInterceptor(Resilience? resilience, TimeSpan? timeout) : Interceptor
{
    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context, BlockingUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        var options = WithDeadline(context.Options);
        TResponse Attempt() => continuation(request, new(context.Method, context.Host, options));
        return resilience is null ? Attempt() : resilience.RunAsync(() => Task.FromResult(Attempt()), options.Deadline, options.CancellationToken).GetAwaiter().GetResult();
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request, ClientInterceptorContext<TRequest, TResponse> context, AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        var options = WithDeadline(context.Options);
        if (resilience is null)
        {
            return continuation(request, new(context.Method, context.Host, options));
        }

        // Disposing a call cancels it, even between attempts. The source has no timer, so it needs no disposing itself.
        var abandoned = new CancellationTokenSource();
        AsyncUnaryCall<TResponse>? last = null;
        var response = RespondAsync();
        return new(response, _ => Headers(), _ => Failure()?.Status ?? last!.GetStatus(), _ => Failure()?.Trailers ?? last!.GetTrailers(), _ => abandoned.Cancel(), this);

        async Task<TResponse> RespondAsync()
        {
            using var link = options.CancellationToken.Register(abandoned.Cancel);
            var attempt = new ClientInterceptorContext<TRequest, TResponse>(context.Method, context.Host, options.WithCancellationToken(abandoned.Token));
            return await resilience.RunAsync(() => (last = continuation(request, attempt)).ResponseAsync, options.Deadline, abandoned.Token).ConfigureAwait(false);
        }

        RpcException? Failure() => response.Exception?.InnerException as RpcException;

        async Task<Metadata> Headers()
        {
            await ((Task)response).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return last is null ? [] : await last.ResponseHeadersAsync.ConfigureAwait(false);
        }
    }

    private CallOptions WithDeadline(CallOptions options) => options.Deadline is null && timeout is { } span ? options.WithDeadline(DateTime.UtcNow + span) : options;
}
