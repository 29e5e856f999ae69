using Grpc.Core;
using Reliability.Core.Policies;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;

namespace Reliability.Server.Services;

internal sealed partial class OptimizationService
{
    public override Task<V1.EvaluateLifePolicyResponse> EvaluateLifePolicy(V1.EvaluateLifePolicyRequest request, ServerCallContext context)
    {
        var policy = Field.Optional("policy", request.Policy, ToLifePolicy) ?? new(null);
        var outcome = LifePolicyOptimizer.Evaluate(ToDistribution(request.Distribution), policy, ToCosts(request.Costs), ToDurations(request.Durations));
        return Task.FromResult(new V1.EvaluateLifePolicyResponse { Outcome = outcome.ToMessage() });
    }

    public override Task<V1.OptimizeLifePolicyResponse> OptimizeLifePolicy(V1.OptimizeLifePolicyRequest request, ServerCallContext context) =>
        Task.FromResult(LifePolicyOptimizer.Optimize(ToDistribution(request.Distribution), ToLifeProblem(request.Problem), request.IncludeCharts).ToMessage());
}
