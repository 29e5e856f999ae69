using System.Runtime.CompilerServices;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>A connection to a Reliability.Grpc server. It is safe to share. It retries unary calls and resumes sweeps on transient faults.</summary>
public sealed partial class ReliabilityClient : IDisposable
{
    private readonly GrpcChannel channel;
    private readonly CallInvoker invoker;
    private readonly Resilience? resilience;
    private readonly TimeSpan? timeout;

    /// <exception cref="ArgumentException">The options are out of range, or do not suit the address.</exception>
    public ReliabilityClient(Uri address, ReliabilityClientOptions? options = null)
    {
        options ??= new();
        timeout = options.Timeout;
        resilience = options.Retries > 0 ? new(options) : null;
        channel = Channels.Open(address, options);
        invoker = channel.Intercept(new UnaryInterceptor(resilience, timeout));
    }

    public void Dispose() => channel.Dispose();

    /// <summary>The tiles of a grid in order, and then its summary. A broken sweep goes on from the first cell not yet delivered.</summary>
    public async IAsyncEnumerable<SweepResponse> SweepAsync(SweepRequest request, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var sweep = new ResumableSweep(Optimization, request, timeout, cancellation);
        SweepResponse response;
        do
        {
            response = await (resilience?.RunAsync(sweep.NextAsync, null, cancellation) ?? sweep.NextAsync()).ConfigureAwait(false);
            yield return response;
        }
        while (response.Summary is null);
    }

    /// <summary>Sends the studies while it reads their answers, which come as they are ready. A broken stream is not resumed.</summary>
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
