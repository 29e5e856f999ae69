using Reliability.Core;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;
using static Reliability.Server.Mapping.CommonRequests;
using static Reliability.Server.Mapping.RepairableRequests;

namespace Reliability.Server.Mapping;

/// <summary>
/// The calls that take a repair process in place of a power law, each from its request to its response.
/// </summary>
internal static class ProcessCalls
{
    private static ulong Seed => InferenceOptions.Default.Seed;

    /// <returns>Null for a power law.</returns>
    public static V1.EvaluatePolicyResponse? Evaluate(V1.EvaluatePolicyRequest request, Work work)
    {
        if (request is { Overhaul: not null, OverhaulSchedule: null })
        {
            throw new InvalidInputException("overhaul", "has no bearing without a schedule of overhauls");
        }

        if (ProcessOf(request.Process, request.PowerLaw) is not { } process)
        {
            return request.OverhaulSchedule is null ? null : throw NeedsRho("overhaulSchedule");
        }

        var (costs, durations) = (ToCosts(request.Costs), ToDurations(request.Durations));
        if (request.OverhaulSchedule is not { } given)
        {
            var policy = Field.Required("policy", request.Policy, ToPolicy);
            var (outcome, notices) = new ProcessPolicies(process, null, MeshGrade.Exact, work)
                .Evaluate(policy, costs, durations);
            return new() { Outcome = outcome.ToMessage(), Notices = { notices.ToMessages() } };
        }

        if (request.Policy is not null)
        {
            throw new InvalidInputException("policy", "cannot be given with a schedule of overhauls");
        }

        var schedule = Field.Within(
            "overhaulSchedule",
            () => new OverhaulSchedule(given.OverhaulInterval, Field.If(given.HasOverhauls, given.Overhauls)));
        var overhaul = ProcessRequests.ToOverhaul(request.Overhaul ?? new());
        OverhaulPlanner.RequireComplete(overhaul, costs, durations);
        var planner = new OverhaulPlanner(process, costs, durations, overhaul, Seed, work);
        return new() { OverhaulPlan = planner.Evaluate(schedule).ToMessage() };
    }

    /// <returns>Null for a power law.</returns>
    public static V1.OptimizePolicyResponse? Optimize(V1.OptimizePolicyRequest request, Work work)
    {
        if (ProcessOf(request.Process, request.PowerLaw) is not { } process)
        {
            return request.Problem?.Overhaul is null ? null : throw NeedsRho("problem.overhaul");
        }

        var problem = Field.Required("problem", request.Problem, ToProblem);
        double? presentAge = Policy.CheckedAge(Field.If(request.HasPresentAge, request.PresentAge), "presentAge");
        var policies = new ProcessPolicies(process, presentAge, MeshGrade.Exact, work);
        var optimum = policies.Optimize(
            problem, presentAge, ProcessRequests.ToOverhaul(request.Problem, problem), Seed);
        var response = optimum.ToMessage();
        if (request.IncludeCharts)
        {
            response.PolicyCurves.AddRange(policies.Curves(problem, optimum.Best).Select(Responses.ToMessage));
        }

        return response;
    }

    public static V1.ForecastFailuresResponse Forecast(V1.ForecastFailuresRequest request, Work work)
    {
        double? afterRepair = Field.If(request.HasAgeAfterRepair, request.AgeAfterRepair);
        if (ProcessOf(request.Process, request.PowerLaw) is not { } process)
        {
            var plain = FailureForecast.Of(ToPowerLaw(request.PowerLaw), request.Age, request.Period);
            return afterRepair is null
                ? new() { Forecast = plain.ToMessage() }
                : throw new InvalidInputException("ageAfterRepair", "is only for Kijima I");
        }

        var forecast = ProcessForecast.Of(process, request.Age, afterRepair, request.Period, work);
        var notices = ProcessPolicies.NoticesOnOverhauls(process);
        return new() { Forecast = forecast.ToMessage(), Notices = { notices.ToMessages() } };
    }

    private static RepairProcess? ProcessOf(V1.RepairProcess? process, V1.PowerLaw? powerLaw) =>
        process is not null && powerLaw is not null
            ? throw new InvalidInputException("process", "cannot be given with a power law")
            : Field.Optional("process", process, ProcessRequests.ToProcess);

    private static InvalidInputException NeedsRho(string field) =>
        new(field, "needs a model with rho, the share of the wear that an overhaul takes back");
}
