using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;

namespace Reliability.Server.Errors;

/// <summary>Turns exceptions into statuses, so that no service has to.</summary>
internal sealed class ErrorInterceptor(ILogger<ErrorInterceptor> logger) : Interceptor
{
    // The field in which a request travels when it is streamed.
    private const string Piece = "piece";

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(request, context);
        }
        catch (Exception exception) when (IsOurs(exception, context))
        {
            throw CallFailure.Of(exception, logger).ToRpcException();
        }
    }

    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        TResponse? response = null;
        await Guard(async () => response = await continuation(requestStream, context), context, Piece);
        return response!;
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(() => continuation(request, responseStream, context), context);

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(() => continuation(requestStream, responseStream, context), context, Piece);

    // Once a call is cancelled, whatever follows is its consequence, and gRPC reports the cancellation itself.
    private static bool IsOurs(Exception exception, ServerCallContext context) => exception is not RpcException && !context.CancellationToken.IsCancellationRequested;

    private async Task Guard(Func<Task> call, ServerCallContext context, string? piece = null)
    {
        try
        {
            await call();
        }
        catch (Exception exception) when (IsOurs(exception, context))
        {
            throw CallFailure.Of(exception, logger).ToRpcException(piece);
        }
    }
}
