using Grpc.Core;
using Reliability.Core.Lifetimes;
using Reliability.Core.Repairable;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Services;

internal sealed class EstimationService(ServerLimits limits) : V1.EstimationService.EstimationServiceBase
{
    public override Task<V1.FitPowerLawResponse> FitPowerLaw(V1.FitPowerLawRequest request, ServerCallContext context)
    {
        var fleet = ToFleet(request.Systems);
        var fit = PowerLawEstimator.Fit(fleet, ToFleetModel(request.FleetModel), ToInference(request.Inference), request.RateAges, context.CancellationToken);
        return Task.FromResult(new V1.FitPowerLawResponse { Fit = fit.ToMessage(), Notices = { fit.Notices.ToMessages() } });
    }

    public override Task<V1.EstimateMeanCumulativeFunctionResponse> EstimateMeanCumulativeFunction(
        V1.EstimateMeanCumulativeFunctionRequest request, ServerCallContext context)
    {
        var fleet = ToFleet(request.Systems);
        var points = MeanCumulativeFunction.Of(fleet, Field.If(request.HasConfidence, request.Confidence), context.CancellationToken);
        return Task.FromResult(new V1.EstimateMeanCumulativeFunctionResponse
        {
            Points = { points.Select(Responses.ToMessage) },
            Notices = { fleet.Notices.ToMessages(), MeanCumulativeFunction.NoticesOn(fleet).ToMessages() },
        });
    }

    public override Task<V1.ForecastFailuresResponse> ForecastFailures(V1.ForecastFailuresRequest request, ServerCallContext context) =>
        Task.FromResult(ProcessCalls.Forecast(request, limits.Work(context.CancellationToken)));

    public override Task<V1.FitLifeResponse> FitLife(V1.FitLifeRequest request, ServerCallContext context)
    {
        var fit = LifeEstimator.Fit(
            LifeSamples.ToFullSample(request.Records),
            ToFitOptions(request.FitOptions),
            ToInference(request.Inference),
            request.IncludeCharts,
            context.CancellationToken);
        return Task.FromResult(new V1.FitLifeResponse { Fit = fit.ToMessage(), Notices = { fit.Notices.ToMessages() } });
    }
}
