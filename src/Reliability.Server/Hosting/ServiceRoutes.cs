using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Reliability.Server.Services;

namespace Reliability.Server.Hosting;

internal static class ServiceRoutes
{
    /// <summary>Maps every service of the contract.</summary>
    public static void MapReliabilityServices(this IEndpointRouteBuilder routes)
    {
        routes.MapGrpcService<EstimationService>();
        routes.MapGrpcService<HypothesisTestService>();
        routes.MapGrpcService<OptimizationService>();
        routes.MapGrpcService<PlanningService>();
        routes.MapGrpcService<StudyService>();
        routes.MapGrpcService<ImportService>();
        routes.MapGrpcService<ReportService>();
    }
}
