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
        Task<T> WithProgressAsync<T>(Func<AsyncServerStreamingCall<T>> call, Func<T, StudyProgress?> progress) =>
            LastUpdateAsync(call, progress, report, cancellation);

        return study switch
        {
            { Repairable: { } request } when MayTakeLong(request) => new()
            {
                Repairable = (await WithProgressAsync(
                    () => studies.AnalyzeRepairableStream(new() { Study = request }, options),
                    update => update.Progress)).Response,
            },
            { Repairable: { } request } =>
                new() { Repairable = await studies.AnalyzeRepairableAsync(request, options) },
            { Life: { } request } => new() { Life = await studies.AnalyzeLifeAsync(request, options) },
            { Plan: { } request } when MayTakeLong(request) => new()
            {
                Plan = (await WithProgressAsync(
                    () => studies.PlanMaintenanceStream(new() { Study = request }, options),
                    update => update.Progress)).Response,
            },
            { Plan: { } request } => new() { Plan = await studies.PlanMaintenanceAsync(request, options) },
            { Spares: { } request } => new() { Spares = await planning.PlanSparesAsync(request, options) },
            _ => new() { FailureModes = await planning.AnalyzeFailureModesAsync(study.FailureModes, options) },
        };
    }

    // The others go as unary calls, which are tried again after a fault, and which release 1.0.0 has.
    private static bool MayTakeLong(AnalyzeRepairableRequest request) =>
        request.RepairModel > RepairModel.Minimal
        || request.Intensity > Intensity.PowerLaw
        || request.FleetModel == FleetModel.Frailty
        || request.Systems.Any(system => system.OverhaulAges.Count + system.Factors.Count > 0);

    private static bool MayTakeLong(PlanMaintenanceRequest request) =>
        request.ScheduleOptions is not null || request.Histories.Count + request.Parts.Count > 200;

    private static async Task<T> LastUpdateAsync<T>(
        Func<AsyncServerStreamingCall<T>> start,
        Func<T, StudyProgress?> progressOf,
        Action<long, long>? report,
        CancellationToken cancellation)
    {
        const string Wrapper = "study.";
        try
        {
            using var call = start();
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
