using Grpc.Core;
using Reliability.Core.Rcm;
using Reliability.Server.Mapping;

namespace Reliability.Server.Services;

internal sealed partial class OptimizationService
{
    public override Task<V1.OptimizeInspectionResponse> OptimizeInspection(V1.OptimizeInspectionRequest request, ServerCallContext context)
    {
        var inspection = request switch
        {
            { Routine: { } routine } => Field.Within("routine", () => Inspection.Routine(routine.Period, routine.FailuresPerPeriod, routine.RepairTime, routine.InspectionTime)),
            { FailureFinding: { } test } => Field.Within("failureFinding", () => Inspection.FailureFinding(test.MeanTimeBetweenFailures, test.AllowedUnavailability)),
            _ => throw Field.Missing("problem"),
        };
        return Task.FromResult(inspection.ToMessage());
    }
}
