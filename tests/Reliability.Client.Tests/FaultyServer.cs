using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Tests.Operation;

namespace Reliability.Client.Tests;

/// <summary>Makes the real server fail on cue.</summary>
internal sealed class FaultyServer : Interceptor
{
    private int calls;

    public int Calls => calls;

    /// <summary>Runs before each message is sent, with the number of the call and of the message, both from 0.</summary>
    public Func<int, int, ServerCallContext, Task> BeforeMessage { get; set; } = (_, _, _) => Task.CompletedTask;

    /// <summary>Runs on a sweep's request before the service sees it.</summary>
    public Action<V1.SweepRequest> BeforeSweep { get; set; } = _ => { };

    public static Task Fail(StatusCode code) => Task.FromException(new RpcException(new(code, "On cue.")));

    public Task<ConfiguredServer> StartAsync() =>
        ConfiguredServer.StartAsync(services => services.AddSingleton(this).AddGrpc(grpc => grpc.Interceptors.Add<FaultyServer>()));

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        await BeforeMessage(Interlocked.Increment(ref calls) - 1, 0, context);
        return await continuation(request, context);
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        int call = Interlocked.Increment(ref calls) - 1, message = 0;
        if (request is V1.SweepRequest sweep)
        {
            BeforeSweep(sweep);
        }

        return continuation(request, new CuedWriter<TResponse>(responseStream, () => BeforeMessage(call, message++, context)), context);
    }

    private sealed class CuedWriter<T>(IServerStreamWriter<T> stream, Func<Task> cue) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get; set; }

        public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

        public async Task WriteAsync(T message, CancellationToken cancellationToken)
        {
            await cue();
            await stream.WriteAsync(message, cancellationToken);
        }
    }
}
