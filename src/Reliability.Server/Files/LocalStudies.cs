using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>
/// Studies records here, under the limits and in the lane that they would have as a call of their own.
/// </summary>
internal sealed class LocalStudies(Lanes lanes, ServerLimits limits) : IRecordStudies
{
    public int Width => Math.Min(limits.LargeCalls, Environment.ProcessorCount);

    public Task<StudyResult> AnswerAsync(Study study, Action<long, long>? report, CancellationToken cancellation) =>
        lanes.RunAsync(lanes.CostOf(study), stop => Task.FromResult(Answer(study, report, stop)), cancellation);

    private StudyResult Answer(Study study, Action<long, long>? report, CancellationToken cancellation) => study switch
    {
        { Repairable: { } request } =>
            new() { Repairable = WholeStudies.Run(request, limits.Work(cancellation, report)) },
        { Life: { } request } => new() { Life = WholeStudies.Run(request, cancellation) },
        { Plan: { } request } => new() { Plan = WholeStudies.Run(request, limits.Work(cancellation, report)) },
        { Spares: { } request } => new() { Spares = WholeStudies.Run(request, cancellation) },
        _ => new() { FailureModes = WholeStudies.Run(study.FailureModes) },
    };
}
