using Grpc.Core;
using Reliability.Core;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Repairable;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Services;

internal sealed class HypothesisTestService : V1.HypothesisTestService.HypothesisTestServiceBase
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

    public override Task<V1.TestLifeFitResponse> TestLifeFit(V1.TestLifeFitRequest request, ServerCallContext context)
    {
        var families = LifeEstimator.Test(ToSample(request.Records), ToFamily(request.Family), ToTestInference(request.Inference), context.CancellationToken);
        return Task.FromResult(new V1.TestLifeFitResponse { Families = { families.Select(Responses.ToMessage) } });
    }

    public override Task<V1.TestLifeTrendResponse> TestLifeTrend(V1.TestLifeTrendRequest request, ServerCallContext context)
    {
        var trend = LifeTrend.Test(ToSample(request.Records), new(significance: Field.If(request.HasSignificance, request.Significance)));
        return Task.FromResult(new V1.TestLifeTrendResponse { Trend = trend.ToMessage() });
    }

    public override Task<V1.TestDataSufficiencyResponse> TestDataSufficiency(V1.TestDataSufficiencyRequest request, ServerCallContext context)
    {
        if (request is { HasConfidence: true, Sufficiency.HasStandardErrors: true })
        {
            throw new InvalidInputException("confidence", "has no bearing when the standard errors are given; leave one of them out");
        }

        var sufficiency = DataSufficiency.Test(ToSample(request.Records), ToSufficiency(request.Sufficiency), new(Field.If(request.HasConfidence, request.Confidence)));
        return Task.FromResult(new V1.TestDataSufficiencyResponse { Sufficiency = sufficiency.ToMessage() });
    }
}
