using Grpc.Core;
using Reliability.Core.Inference;
using Reliability.Core.Repairable;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Services;

internal sealed partial class HypothesisTestService : V1.HypothesisTestService.HypothesisTestServiceBase
{
    public override Task<V1.TestTrendResponse> TestTrend(V1.TestTrendRequest request, ServerCallContext context)
    {
        var fleet = ToFleet(request.Systems);
        var inference = new InferenceOptions(significance: Field.If(request.HasSignificance, request.Significance));
        return Task.FromResult(new V1.TestTrendResponse
        {
            Pooled = TrendTests.Pooled(fleet, inference).ToMessage(),
            Systems = { TrendTests.OfEach(fleet, inference, context.CancellationToken).Select(Responses.ToMessage) },
            Notices = { fleet.Notices.ToMessages() },
        });
    }

    public override Task<V1.TestPowerLawFitResponse> TestPowerLawFit(V1.TestPowerLawFitRequest request, ServerCallContext context)
    {
        var fleet = ToFleet(request.Systems);
        var tests = PowerLawFitTests.Of(fleet, ToTestInference(request.Inference), context.CancellationToken);
        return Task.FromResult(new V1.TestPowerLawFitResponse { Tests = tests.ToMessage(), Notices = { fleet.Notices.ToMessages() } });
    }

    public override Task<V1.CompareSystemsResponse> CompareSystems(V1.CompareSystemsRequest request, ServerCallContext context)
    {
        var fleet = ToFleet(request.Systems);
        var comparison = SystemComparison.Of(fleet, ToTestInference(request.Inference), context.CancellationToken);
        return Task.FromResult(new V1.CompareSystemsResponse { Comparison = comparison.ToMessage(), Notices = { fleet.Notices.ToMessages() } });
    }
}
