using Grpc.Core;
using Reliability.Core.Rcm;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.PlanningRequests;

namespace Reliability.Server.Services;

internal sealed class PlanningService : V1.PlanningService.PlanningServiceBase
{
    public override Task<V1.AnalyzeFailureModesResponse> AnalyzeFailureModes(V1.AnalyzeFailureModesRequest request, ServerCallContext context) =>
        Task.FromResult(WholeStudies.Run(request));

    public override Task<V1.AnalyzeParetoResponse> AnalyzePareto(V1.AnalyzeParetoRequest request, ServerCallContext context)
    {
        var pareto = ParetoAnalysis.Of(Field.Each("items", request.Items, ToParetoItem));
        return Task.FromResult(new V1.AnalyzeParetoResponse { Pareto = pareto.ToMessage(), Notices = { pareto.Notices.ToMessages() } });
    }

    public override Task<V1.PlanSparesResponse> PlanSpares(V1.PlanSparesRequest request, ServerCallContext context) =>
        Task.FromResult(WholeStudies.Run(request, context.CancellationToken));
}
