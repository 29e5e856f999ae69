using Grpc.Core;
using Reliability.Core.Lifetimes;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;

namespace Reliability.Server.Services;

internal sealed partial class EstimationService
{
    public override Task<V1.FitLifeResponse> FitLife(V1.FitLifeRequest request, ServerCallContext context)
    {
        var fit = LifeEstimator.Fit(ToSample(request.Records), ToFitOptions(request.Fit), ToInference(request.Inference), request.IncludeCharts, context.CancellationToken);
        return Task.FromResult(new V1.FitLifeResponse { Fit = fit.ToMessage(), Notices = { fit.Notices.ToMessages() } });
    }
}
