using Grpc.Core;
using Reliability.Core.Policies;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Services;

internal sealed partial class OptimizationService(SweepRunner sweeps) : V1.OptimizationService.OptimizationServiceBase
{
    public override Task<V1.EvaluatePolicyResponse> EvaluatePolicy(V1.EvaluatePolicyRequest request, ServerCallContext context)
    {
        var outcome = PolicyEvaluator.Evaluate(
            ToPowerLaw(request.PowerLaw), Field.Required("policy", request.Policy, ToPolicy), ToCosts(request.Costs), ToDurations(request.Durations));
        return Task.FromResult(new V1.EvaluatePolicyResponse { Outcome = outcome.ToMessage() });
    }

    public override Task<V1.OptimizePolicyResponse> OptimizePolicy(V1.OptimizePolicyRequest request, ServerCallContext context)
    {
        var model = ToPowerLaw(request.PowerLaw);
        var problem = Field.Required("problem", request.Problem, ToProblem);
        var optimum = PolicyOptimizer.Optimize(model, problem, Field.If(request.HasPresentAge, request.PresentAge));
        var response = optimum.ToMessage();
        if (request.IncludeCharts)
        {
            response.PolicyCurves.AddRange(PolicyCurve.Around(model, problem, optimum.Best).Select(Responses.ToMessage));
        }

        return Task.FromResult(response);
    }

    public override Task Sweep(V1.SweepRequest request, IServerStreamWriter<V1.SweepResponse> responseStream, ServerCallContext context) =>
        sweeps.SendAsync(SweepRequests.ToSweep(request), responseStream, context.CancellationToken);
}
