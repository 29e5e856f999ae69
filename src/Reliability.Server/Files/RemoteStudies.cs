using Reliability.V1;
using static Reliability.V1.PlanningService;
using static Reliability.V1.StudyService;

namespace Reliability.Server.Files;

/// <summary>Sends another server the records alone, since exports also hold people's names and free text.</summary>
internal sealed class RemoteStudies(StudyServiceClient studies, PlanningServiceClient planning) : IRecordStudies
{
    public int Width => 8;

    public async Task<StudyResult> AnswerAsync(Study study, CancellationToken cancellation)
    {
        var options = new Grpc.Core.CallOptions(cancellationToken: cancellation);
        return study switch
        {
            { Repairable: { } request } =>
                new() { Repairable = await studies.AnalyzeRepairableAsync(request, options) },
            { Life: { } request } => new() { Life = await studies.AnalyzeLifeAsync(request, options) },
            { Plan: { } request } => new() { Plan = await studies.PlanMaintenanceAsync(request, options) },
            { Spares: { } request } => new() { Spares = await planning.PlanSparesAsync(request, options) },
            _ => new() { FailureModes = await planning.AnalyzeFailureModesAsync(study.FailureModes, options) },
        };
    }
}
