using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Reliability.Server.Limits;

/// <summary>Queues each unary call in the lane for its cost, and ends a stream whose caller has stalled.</summary>
internal sealed class AdmissionInterceptor(Lanes lanes, ServerLimits limits) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        // What files cost does not show in a census, so their reading and their studies are each admitted in turn.
        if (request is V1.ImportFilesRequest or V1.AnalyzeFilesRequest)
        {
            return continuation(request, context);
        }

        // A health check has no census, and waits for nothing.
        return context.GetHttpContext().Features.Get<RequestGate>()?.Census is { } census
            ? lanes.RunAsync(
                census.Cost,
                stop => continuation(request, new CancellableContext(context, stop)),
                context.CancellationToken)
            : continuation(request, context);
    }

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        ClaimWindow();
        return continuation(new ImpatientReader<TRequest>(requestStream, limits), context);
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        continuation(request, new ImpatientWriter<TResponse>(responseStream, limits), context);

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        ClaimWindow();

        // A fleet stream may stay open and idle, since it then holds no slot.
        bool mayIdle = typeof(TRequest) == typeof(V1.AnalyzeFleetRequest)
            || !Contract.Methods.ContainsKey(context.Method);
        var requests = mayIdle ? requestStream : new ImpatientReader<TRequest>(requestStream, limits);
        return continuation(requests, new ImpatientWriter<TResponse>(responseStream, limits), context);
    }

    // Other calls read their request as it comes. A stream's may lie unread, up to its window.
    private static void ClaimWindow() => MemoryClaim.Current?.Grow(ServerLimits.StreamWindowBytes);

    // The pieces received so far hold memory that others may need.
    private sealed class ImpatientReader<T>(IAsyncStreamReader<T> stream, ServerLimits limits) : IAsyncStreamReader<T>
    {
        public T Current => stream.Current;

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            patience.CancelAfter(TimeSpan.FromSeconds(limits.StallSeconds));
            try
            {
                return await stream.MoveNext(patience.Token);
            }
            catch (Exception) when (patience.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
            {
                throw LimitRefusal.Stalled(limits.StallSeconds);
            }
        }
    }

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
