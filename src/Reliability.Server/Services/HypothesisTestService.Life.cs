using Grpc.Core;
using Reliability.Core;
using Reliability.Core.Lifetimes;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;

namespace Reliability.Server.Services;

internal sealed partial class HypothesisTestService
{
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
