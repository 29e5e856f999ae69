using Grpc.Core;
using Microsoft.Extensions.Logging.Abstractions;
using Reliability.Server.Errors;
using Reliability.V1;
using static Reliability.V1.PlanningService;
using static Reliability.V1.StudyService;

namespace Reliability.Server.Files;

/// <summary>Sends another server the records alone, since exports also hold people's names and free text.</summary>
internal sealed class RemoteStudies(StudyServiceClient studies, PlanningServiceClient planning) : IRecordStudies
{
    public int Width => 8;

    public async Task<StudyResult> AnswerAsync(Study study, Action<long, long>? report, CancellationToken cancellation)
    {
        var options = new CallOptions(cancellationToken: cancellation);
        return study switch
        {
            { Repairable: { } request } when AsksForProcess(request) =>
                new() { Repairable = await WithProgressAsync(request, report, options) },
            { Repairable: { } request } =>
                new() { Repairable = await studies.AnalyzeRepairableAsync(request, options) },
            { Life: { } request } => new() { Life = await studies.AnalyzeLifeAsync(request, options) },
            { Plan: { } request } => new() { Plan = await studies.PlanMaintenanceAsync(request, options) },
            { Spares: { } request } => new() { Spares = await planning.PlanSparesAsync(request, options) },
            _ => new() { FailureModes = await planning.AnalyzeFailureModesAsync(study.FailureModes, options) },
        };
    }

    // Such a study may take long. A server that is too old for it also lacks this call, and so cannot pass it over.
    private static bool AsksForProcess(AnalyzeRepairableRequest request) =>
        request.RepairModel > RepairModel.Minimal
        || request.Intensity > Intensity.PowerLaw
        || request.FleetModel == FleetModel.Frailty
        || request.Systems.Any(system => system.OverhaulAges.Count + system.Factors.Count > 0);

    private async Task<AnalyzeRepairableResponse> WithProgressAsync(
        AnalyzeRepairableRequest request, Action<long, long>? report, CallOptions options)
    {
        const string Wrapper = "study.";
        using var call = studies.AnalyzeRepairableStream(new() { Study = request }, options);
        try
        {
            var updates = call.ResponseStream;
            while (await updates.MoveNext(options.CancellationToken) && updates.Current.Progress is { } progress)
            {
                report?.Invoke(progress.Done, progress.Total);
            }

            return updates.Current.Response;
        }
        catch (RpcException refusal) when (CallFailure.Of(refusal, NullLogger.Instance) is { Field: { } field } failure)
        {
            throw new CallFailure(failure.Code, failure.Message, field[Wrapper.Length..]);
        }
    }
}
