using Reliability.Core;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using Reliability.Core.Studies;
using static Reliability.Server.Mapping.PlanningRequests;

namespace Reliability.Server.Mapping;

/// <summary>
/// The studies that can be reached from records or from files, each from its request to its response.
/// </summary>
internal static class WholeStudies
{
    public static V1.AnalyzeRepairableResponse Run(V1.AnalyzeRepairableRequest request, Work work)
    {
        var fleet = RepairableRequests.ToStudiedFleet(request.Systems);
        var options = RepairableRequests.ToStudyOptions(request);
        var more = ProcessRequests.ToStudyOptions(request, options.Problem);
        return ProcessStudy.Run(fleet, options, more, work).ToMessage();
    }

    public static V1.AnalyzeLifeResponse Run(V1.AnalyzeLifeRequest request, CancellationToken cancellation) =>
        LifeStudy.Run(LifeSamples.ToFullSample(request.Records), LifeRequests.ToStudyOptions(request), cancellation)
            .ToMessage();

    public static V1.PlanMaintenanceResponse Run(V1.PlanMaintenanceRequest request, Work work)
    {
        var response = MaintenancePlan.Run(ToPlantRecords(request), ToPlanOptions(request), work).ToMessage();
        response.Notices.AddRange(IdlePlanOptions.Notices(request));
        return response;
    }

    public static V1.PlanSparesResponse Run(V1.PlanSparesRequest request, CancellationToken cancellation)
    {
        var parts = Field.Each("parts", request.Parts, ToSparePart);
        return StockPlanner.Plan(parts, ToStockOptions(request.StockOptions), cancellation).ToMessage();
    }

    public static V1.AnalyzeFailureModesResponse Run(V1.AnalyzeFailureModesRequest request) =>
        FailureModeAnalysis.Of(ToFailureModes(request.FailureModes)).ToMessage();
}
