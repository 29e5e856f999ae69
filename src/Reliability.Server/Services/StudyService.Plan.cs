using Grpc.Core;
using Reliability.Core.Studies;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.PlanningRequests;

namespace Reliability.Server.Services;

internal sealed partial class StudyService
{
    public override Task<V1.PlanMaintenanceResponse> PlanMaintenance(V1.PlanMaintenanceRequest request, ServerCallContext context) =>
        Task.FromResult(MaintenancePlan.Run(ToPlantRecords(request), ToPlanOptions(request), context.CancellationToken).ToMessage());
}
