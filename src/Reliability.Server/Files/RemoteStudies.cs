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
        Task<T> WithProgressAsync<T>(AsyncServerStreamingCall<T> call, Func<T, StudyProgress?> progress) =>
            LastUpdateAsync(call, progress, report, cancellation);

        return study switch
        {
            { Repairable: { } request } when AsksForProcess(request) => new()
            {
                Repairable = (await WithProgressAsync(
                    studies.AnalyzeRepairableStream(new() { Study = request }, options),
                    update => update.Progress)).Response,
            },
            { Repairable: { } request } =>
                new() { Repairable = await studies.AnalyzeRepairableAsync(request, options) },
            { Life: { } request } => new() { Life = await studies.AnalyzeLifeAsync(request, options) },
            { Plan: { } request } when IsNewOrLarge(request) => new()
            {
                Plan = (await WithProgressAsync(
                    studies.PlanMaintenanceStream(new() { Study = request }, options),
                    update => update.Progress)).Response,
            },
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

    private static bool IsNewOrLarge(PlanMaintenanceRequest request) =>
        request.ScheduleOptions is not null
        || request.Histories.Count + request.Parts.Count > 200
        || request.Parts.Any(row => row.HasShape || row.HasPlannedCost || row.HasFailureCost || row.HasInspectionCost
            || row.HasWarningDays || row.Part is { HasSetSize: true } or { History: not null });

    private static async Task<T> LastUpdateAsync<T>(
        AsyncServerStreamingCall<T> started,
        Func<T, StudyProgress?> progressOf,
        Action<long, long>? report,
        CancellationToken cancellation)
    {
        const string Wrapper = "study.";
        using var call = started;
        try
        {
            var updates = call.ResponseStream;
            while (await updates.MoveNext(cancellation) && progressOf(updates.Current) is { } progress)
            {
                report?.Invoke(progress.Done, progress.Total);
            }

            return updates.Current;
        }
        catch (RpcException refusal) when (CallFailure.Of(refusal, NullLogger.Instance) is { Field: { } field } failure)
        {
            throw new CallFailure(failure.Code, failure.Message, field[Wrapper.Length..]);
        }
    }
}
