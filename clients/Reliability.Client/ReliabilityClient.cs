using System.Runtime.CompilerServices;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>A connection to a Reliability.Grpc server. It is safe to share, and retries unary calls on transient faults.</summary>
public sealed partial class ReliabilityClient : IDisposable
{
    private readonly GrpcChannel channel;
    private readonly CallInvoker invoker;

    public ReliabilityClient(Uri address)
    {
        channel = GrpcChannel.ForAddress(address, new()
        {
            HttpHandler = new SocketsHttpHandler { UseProxy = !address.IsLoopback, EnableMultipleHttp2Connections = true },
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
        });
        invoker = channel.Intercept(new RetryInterceptor());
    }

    public void Dispose() => channel.Dispose();

    /// <summary>The tiles of a grid in order, and then its summary.</summary>
    public async IAsyncEnumerable<SweepResponse> SweepAsync(SweepRequest request, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var call = Optimization.Sweep(request, cancellationToken: cancellation);
        await foreach (var response in call.ResponseStream.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            yield return response;
        }
    }

    /// <summary>Sends the studies while it reads their answers, which come as they are ready.</summary>
    public async IAsyncEnumerable<AnalyzeFleetResponse> AnalyzeFleetAsync(
        IEnumerable<AnalyzeFleetRequest> studies, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var call = Studies.AnalyzeFleet(cancellationToken: cancellation);
        var sending = SendAsync();
        await foreach (var response in call.ResponseStream.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            yield return response;
        }

        await sending.ConfigureAwait(false);

        async Task SendAsync()
        {
            try
            {
                foreach (var study in studies)
                {
                    await call.RequestStream.WriteAsync(study, cancellation).ConfigureAwait(false);
                }
            }
            finally
            {
                await call.RequestStream.CompleteAsync().ConfigureAwait(false);
            }
        }
    }
}
