using System.Runtime.CompilerServices;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>A connection to a Reliability.Grpc server. It is safe to share. It retries unary calls and resumes sweeps on transient faults.</summary>
public sealed class ReliabilityClient : IDisposable
{
    private readonly GrpcChannel? channel;
    private readonly CallInvoker invoker;
    private readonly Resilience? resilience;
    private readonly TimeSpan? timeout;

    /// <exception cref="ArgumentException">The options are out of range, or do not suit the address.</exception>
    public ReliabilityClient(Uri address, ReliabilityClientOptions? options = null)
        : this(address, options ?? new(), attempt => attempt)
    {
    }

    /// <param name="wrap">Adds a step to each attempt of a call.</param>
    internal ReliabilityClient(Uri address, ReliabilityClientOptions options, Func<CallInvoker, CallInvoker> wrap)
    {
        timeout = options.Timeout;
        channel = Channels.Open(address, options);
        resilience = options.Retries > 0 ? new(options) : null;
        invoker = wrap(channel.CreateCallInvoker()).Intercept(new UnaryInterceptor(resilience, timeout));
    }

    /// <summary>A client of a server in the same process, which needs no channel, deadline or retry.</summary>
    internal ReliabilityClient(CallInvoker invoker) => this.invoker = invoker;

    public void Dispose() => channel?.Dispose();

    /// <summary>The tiles of a grid in order, and then its summary. A broken sweep goes on from the first cell not yet delivered.</summary>
    public async IAsyncEnumerable<SweepResponse> SweepAsync(SweepRequest request, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        using var sweep = new ResumableSweep(Optimization, request, timeout, cancellationToken);
        SweepResponse response;
        do
        {
            response = await (resilience?.RunAsync(sweep.NextAsync, null, cancellationToken) ?? sweep.NextAsync()).ConfigureAwait(false);
            yield return response;
        }
        while (response.Summary is null);
    }

    /// <summary>Sends the studies while it reads their answers, which come as they are ready. A broken stream is not resumed.</summary>
    public async IAsyncEnumerable<AnalyzeFleetResponse> AnalyzeFleetAsync(
        IEnumerable<AnalyzeFleetRequest> studies, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        using var call = Studies.AnalyzeFleet(cancellationToken: cancellationToken);
        var sending = SendAsync();
        await foreach (var response in call.ResponseStream.ReadAllAsync(cancellationToken).ConfigureAwait(false))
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
                    await call.RequestStream.WriteAsync(study, cancellationToken).ConfigureAwait(false);
                }
            }
            finally
            {
                await call.RequestStream.CompleteAsync().ConfigureAwait(false);
            }
        }
    }

    /// <summary>Fits models to failure records.</summary>
    public EstimationService.EstimationServiceClient Estimation => new(invoker);

    /// <summary>Tests what failure records show.</summary>
    public HypothesisTestService.HypothesisTestServiceClient HypothesisTests => new(invoker);

    /// <summary>Prices and chooses maintenance policies for a given model.</summary>
    public OptimizationService.OptimizationServiceClient Optimization => new(invoker);

    /// <summary>Ranks failure modes and failures, and plans spares.</summary>
    public PlanningService.PlanningServiceClient Planning => new(invoker);

    /// <summary>Reads files as people save them.</summary>
    public ImportService.ImportServiceClient Imports => new(invoker);

    /// <summary>Puts answers into words, pages and workbooks.</summary>
    public ReportService.ReportServiceClient Reports => new(invoker);

    /// <summary>Whole analyses, each in one call.</summary>
    public StudyService.StudyServiceClient Studies => new(invoker);
}
