using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Reliability.Core;
using Reliability.Server.Errors;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.WholeStudies;

namespace Reliability.Server.Services;

internal sealed class StudyService(Lanes lanes, FileStudy files, ServerLimits limits, ILogger<StudyService> logger)
    : V1.StudyService.StudyServiceBase
{
    public override Task<V1.AnalyzeRepairableResponse> AnalyzeRepairable(V1.AnalyzeRepairableRequest request, ServerCallContext context) =>
        Task.FromResult(Run(request, limits.Work(context.CancellationToken)));

    public override async Task AnalyzeRepairableStream(
        V1.AnalyzeRepairableStreamRequest request,
        IServerStreamWriter<V1.AnalyzeRepairableStreamResponse> responseStream,
        ServerCallContext context)
    {
        Task Send(V1.StudyProgress progress) =>
            responseStream.WriteAsync(new() { Progress = progress }, context.CancellationToken);

        var response = await WithProgressAsync(request.Study, Run, Send, context.CancellationToken);
        await responseStream.WriteAsync(new() { Response = response }, context.CancellationToken);
    }

    public override async Task AnalyzeFleet(
        IAsyncStreamReader<V1.AnalyzeFleetRequest> requestStream, IServerStreamWriter<V1.AnalyzeFleetResponse> responseStream, ServerCallContext context)
    {
        // A worker takes the next study only once its answer is written, which bounds the memory whatever the caller does.
        using var writing = new SemaphoreSlim(1);
        await Parallel.ForEachAsync(requestStream.ReadAllAsync(context.CancellationToken), context.CancellationToken, async (request, cancellation) =>
        {
            using var claim = MemoryClaim.Current = MemoryClaim.Current?.Part();
            var response = await AnswerAsync(request, cancellation);
            await writing.WaitAsync(cancellation);
            try
            {
                // The loop's own token also fires when a request is refused, and a cancelled write would lose that refusal.
                await responseStream.WriteAsync(response, context.CancellationToken);
            }
            finally
            {
                writing.Release();
            }
        });
    }

    public override Task<V1.AnalyzeLifeResponse> AnalyzeLife(V1.AnalyzeLifeRequest request, ServerCallContext context) =>
        Task.FromResult(Run(request, context.CancellationToken));

    public override Task<V1.PlanMaintenanceResponse> PlanMaintenance(V1.PlanMaintenanceRequest request, ServerCallContext context) =>
        Task.FromResult(Run(request, limits.Work(context.CancellationToken)));

    public override async Task PlanMaintenanceStream(
        V1.PlanMaintenanceStreamRequest request,
        IServerStreamWriter<V1.PlanMaintenanceStreamResponse> responseStream,
        ServerCallContext context)
    {
        Task Send(V1.StudyProgress progress) =>
            responseStream.WriteAsync(new() { Progress = progress }, context.CancellationToken);

        var response = await WithProgressAsync(request.Study, Run, Send, context.CancellationToken);
        await responseStream.WriteAsync(new() { Response = response }, context.CancellationToken);
    }

    public override Task<V1.AnalyzeFilesResponse> AnalyzeFiles(
        V1.AnalyzeFilesRequest request, ServerCallContext context) =>
        files.RunAsync(request, _ => Task.CompletedTask, context.CancellationToken);

    public override async Task AnalyzeFilesStream(
        IAsyncStreamReader<V1.AnalyzeFilesStreamRequest> requestStream,
        IServerStreamWriter<V1.AnalyzeFilesStreamResponse> responseStream,
        ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        Task Report(V1.StudyProgress progress) =>
            responseStream.WriteAsync(new() { Progress = progress }, cancellation);

        var request = await new Upload(lanes, limits).ReceiveAsync(
            requestStream, message => (message.Piece, message.Piece?.Files), cancellation);
        var response = await files.RunAsync(request, Report, cancellation);
        await responseStream.WriteAsync(new() { Response = response }, cancellation);
    }

    private Task<TResponse> WithProgressAsync<TRequest, TResponse>(
        TRequest? study,
        Func<TRequest, Work, TResponse> run,
        Func<V1.StudyProgress, Task> send,
        CancellationToken cancellation)
        where TRequest : class, IMessage
    {
        var cost = lanes.CostOf(study ?? throw Field.Missing("study"));
        Task<TResponse> Answer(Action<long, long> report, CancellationToken stop) =>
            Task.FromResult(Field.Within("study", () => run(study, limits.Work(stop, report))));

        return ProgressRelay.RunAsync(report => lanes.RunAsync(cost, stop => Answer(report, stop), cancellation), send);
    }

    private async Task<V1.AnalyzeFleetResponse> AnswerAsync(V1.AnalyzeFleetRequest request, CancellationToken cancellation)
    {
        var response = new V1.AnalyzeFleetResponse { Id = request.Id };
        Task<V1.AnalyzeFleetResponse> Work(CancellationToken stop)
        {
            Answer(request, response, stop);
            return Task.FromResult(response);
        }

        try
        {
            // The slot is held for the work alone, never while waiting for the caller.
            await lanes.RunAsync(lanes.Keep(request) + Cost.Large, Work, cancellation);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            var failure = CallFailure.Of(exception, logger);
            response.Error = new() { Code = (int)failure.Code, Message = failure.Message };
            if (failure.Field is { } field)
            {
                response.Error.Field = field;
            }
        }

        return response;
    }

    private void Answer(
        V1.AnalyzeFleetRequest request, V1.AnalyzeFleetResponse response, CancellationToken cancellation)
    {
        switch (request.StudyCase)
        {
            case V1.AnalyzeFleetRequest.StudyOneofCase.Repairable:
                var work = limits.Work(cancellation);
                response.Repairable = Field.Within("repairable", () => Run(request.Repairable, work));
                break;
            case V1.AnalyzeFleetRequest.StudyOneofCase.Life:
                response.Life = Field.Within("life", () => Run(request.Life, cancellation));
                break;
            default:
                throw Field.Missing("study");
        }
    }
}
