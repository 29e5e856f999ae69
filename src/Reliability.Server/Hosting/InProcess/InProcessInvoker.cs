using Grpc.Core;
using Reliability.Server.Errors;

namespace Reliability.Server.Hosting.InProcess;

/// <summary>Calls the services directly. Messages pass by reference, and errors become the usual statuses.</summary>
/// <param name="service">The service of a full name.</param>
internal sealed class InProcessInvoker(Func<string, object> service, ErrorInterceptor errors) : CallInvoker
{
    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        AsyncUnaryCall(method, host, options, request).GetAwaiter().GetResult();

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var call = new Call(method, options);
        var handler = Handler<UnaryServerMethod<TRequest, TResponse>>(method);
        var response = Task.Run(() => errors.UnaryServerHandler(request, call.Context, handler));
        return new(response, call.Headers, call.Status, call.Trailers, call.Dispose);
    }

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var call = new Call(method, options);
        var handler = Handler<ServerStreamingServerMethod<TRequest, TResponse>>(method);
        var responses = new Handover<TResponse>(call.Context.CancellationToken);
        _ = EndAsync(responses, () => errors.ServerStreamingServerHandler(request, responses, call.Context, handler));
        return new(responses, call.Headers, call.Status, call.Trailers, call.Dispose);
    }

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options)
    {
        var call = new Call(method, options);
        var handler = Handler<ClientStreamingServerMethod<TRequest, TResponse>>(method);
        var requests = new Handover<TRequest>(call.Context.CancellationToken) { Buffers = true };
        var response = Task.Run(() => errors.ClientStreamingServerHandler(requests, call.Context, handler));
        return new(requests, response, call.Headers, call.Status, call.Trailers, call.Dispose);
    }

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options)
    {
        var call = new Call(method, options);
        var handler = Handler<DuplexStreamingServerMethod<TRequest, TResponse>>(method);
        var requests = new Handover<TRequest>(call.Context.CancellationToken) { Buffers = true };
        var responses = new Handover<TResponse>(call.Context.CancellationToken);
        _ = EndAsync(responses, () => errors.DuplexStreamingServerHandler(requests, responses, call.Context, handler));
        return new(requests, responses, call.Headers, call.Status, call.Trailers, call.Dispose);
    }

    private static async Task EndAsync<T>(Handover<T> responses, Func<Task> work)
    {
        try
        {
            await Task.Run(work);
            responses.End(null);
        }
        catch (Exception exception)
        {
            responses.End(exception);
        }
    }

    // A service's methods have the names of its calls.
    private THandler Handler<THandler>(IMethod method)
        where THandler : Delegate =>
        (THandler)Delegate.CreateDelegate(typeof(THandler), service(method.ServiceName), method.Name);

    // The source has no timer, so it needs no disposing itself.
    private sealed class Call : IDisposable
    {
        private readonly CancellationTokenSource ended = new();
        private readonly CancellationTokenRegistration link;

        public Call(IMethod method, CallOptions options)
        {
            link = options.CancellationToken.Register(ended.Cancel);
            Context = new InProcessContext(method.FullName, ended.Token);
        }

        public ServerCallContext Context { get; }

        public Task<Metadata> Headers { get; } = Task.FromResult(Metadata.Empty);

        public Status Status() => Context.Status;

        public Metadata Trailers() => Context.ResponseTrailers;

        public void Dispose()
        {
            link.Dispose();
            ended.Cancel();
        }
    }
}
