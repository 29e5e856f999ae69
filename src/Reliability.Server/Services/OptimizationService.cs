using Grpc.Core;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.LifeRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Services;

internal sealed class OptimizationService(SweepRunner sweeps, ServerLimits limits)
    : V1.OptimizationService.OptimizationServiceBase
{
    public override Task<V1.EvaluatePolicyResponse> EvaluatePolicy(V1.EvaluatePolicyRequest request, ServerCallContext context)
    {
        if (ProcessCalls.Evaluate(request, limits.Work(context.CancellationToken)) is { } ofProcess)
        {
            return Task.FromResult(ofProcess);
        }

        var outcome = PolicyEvaluator.Evaluate(
            ToPowerLaw(request.PowerLaw), Field.Required("policy", request.Policy, ToPolicy), ToCosts(request.Costs), ToDurations(request.Durations));
        return Task.FromResult(new V1.EvaluatePolicyResponse { Outcome = outcome.ToMessage() });
    }

    public override Task<V1.OptimizePolicyResponse> OptimizePolicy(V1.OptimizePolicyRequest request, ServerCallContext context)
    {
        if (ProcessCalls.Optimize(request, limits.Work(context.CancellationToken)) is { } ofProcess)
        {
            return Task.FromResult(ofProcess);
        }

        var model = ToPowerLaw(request.PowerLaw);
        var problem = Field.Required("problem", request.Problem, ToProblem);
        double? presentAge = Field.If(request.HasPresentAge, request.PresentAge);
        var optimum = PolicyOptimizer.OptimumOf(model, problem, presentAge, forBands: null, context.CancellationToken);
        var response = optimum.ToMessage();
        if (request.IncludeCharts)
        {
            response.PolicyCurves.AddRange(PolicyCurve.Around(model, problem, optimum.Best).Select(Responses.ToMessage));
        }

        return Task.FromResult(response);
    }

    public override Task Sweep(V1.SweepRequest request, IServerStreamWriter<V1.SweepResponse> responseStream, ServerCallContext context) =>
        sweeps.SendAsync(
            SweepRequests.ToOrder(request, limits.Work(context.CancellationToken)),
            responseStream,
            context.CancellationToken);

    public override Task<V1.EvaluateLifePolicyResponse> EvaluateLifePolicy(V1.EvaluateLifePolicyRequest request, ServerCallContext context)
    {
        var policy = Field.Optional("policy", request.Policy, ToLifePolicy) ?? new(null);
        var life = ToLifeOfSet(request.Distribution, Field.If(request.HasSetSize, request.SetSize));
        var (costs, durations) = (ToCosts(request.Costs), ToDurations(request.Durations));
        var outcome = LifePolicyOptimizer.Evaluate(life, policy, costs, durations);
        var notices = policy.Age is null ? FitNotices.OnMean(life) : [];
        return Task.FromResult(
            new V1.EvaluateLifePolicyResponse { Outcome = outcome.ToMessage(), Notices = { notices.ToMessages() } });
    }

    public override Task<V1.OptimizeLifePolicyResponse> OptimizeLifePolicy(V1.OptimizeLifePolicyRequest request, ServerCallContext context) =>
        Task.FromResult(LifePolicyOptimizer.Optimize(ToDistribution(request.Distribution), ToLifeProblem(request.Problem), request.IncludeCharts).ToMessage());

    public override Task<V1.OptimizeInspectionResponse> OptimizeInspection(
        V1.OptimizeInspectionRequest request, ServerCallContext context) =>
        Task.FromResult(PlanningRequests.ToInspection(request).ToMessage());
}
