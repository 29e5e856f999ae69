using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Reliability.Server.Limits;

/// <summary>Queues each unary call in the lane for its size, and ends a stream whose reader has stalled.</summary>
internal sealed class AdmissionInterceptor(Lanes lanes, ServerLimits limits) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        // A health check has no census, and waits for nothing.
        return context.GetHttpContext().Features.Get<RequestGate>()?.Census is { } census
            ? lanes.RunAsync(census.IsSmall ? lanes.Small : lanes.Large, stop => continuation(request, new CancellableContext(context, stop)), context.CancellationToken)
            : continuation(request, context);
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        continuation(request, new ImpatientWriter<TResponse>(responseStream, limits), context);

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        continuation(requestStream, new ImpatientWriter<TResponse>(responseStream, limits), context);

    // A cancelled write resets the stream. No status could reach a caller who reads nothing.
    private sealed class ImpatientWriter<T>(IServerStreamWriter<T> stream, ServerLimits limits) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get => stream.WriteOptions; set => stream.WriteOptions = value; }

        public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

        public async Task WriteAsync(T message, CancellationToken cancellationToken)
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            patience.CancelAfter(TimeSpan.FromSeconds(limits.StallSeconds));
            try
            {
                await stream.WriteAsync(message, patience.Token);
                patience.Token.ThrowIfCancellationRequested();
            }
            catch (Exception) when (patience.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
            {
                throw LimitRefusal.Stalled(limits.StallSeconds);
            }
        }
    }
}
