using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>The long-run cost and availability of a given (T, N) policy.</summary>
public static class PolicyEvaluator
{
    public static PolicyOutcome Evaluate(PowerLaw model, Policy policy, Costs? costs, Durations? durations = null)
    {
        costs?.RequireRepairUpTo(policy.FailureLimit);
        return Outcome(model, policy.Age, policy.FailureLimit, costs, durations);
    }

    internal static PolicyOutcome Outcome(PowerLaw model, double? age, int? failureLimit, Costs? costs, Durations? durations)
    {
        var downtime = durations?.Weights ?? default;
        if (age is null && failureLimit is null)
        {
            return new(null, null)
            {
                CostRate = costs is null ? null : Elementary.IfFinite(RateWithoutReplacement(model, costs.Weights, downtime)),
                Availability = durations is null ? null : 1 - RateWithoutReplacement(model, downtime, downtime),
            };
        }

        var cycle = Cycle.Of(model, age, failureLimit);
        return new(age, failureLimit)
        {
            CostRate = costs is null ? null : Elementary.IfFinite(cycle.Rate(costs.Weights, downtime)),
            Availability = durations is null ? null : 1 / (1 + (downtime.Over(cycle) / cycle.OperatingTime)),
            CycleLength = Elementary.IfFinite(cycle.Length(downtime)),
            ExpectedFailures = Elementary.IfFinite(cycle.Repairs + cycle.EndsAtFailure),
            FailureReplacementProbability = cycle.EndsAtFailure,
        };
    }

    /// <summary>The charges for each unit of time under any policy; infinite when they grow without bound.</summary>
    internal static double Rate(PowerLaw model, double? age, int? failureLimit, in Weights charges, in Weights downtime) =>
        age is null && failureLimit is null
            ? RateWithoutReplacement(model, charges, downtime)
            : Cycle.Of(model, age, failureLimit).Rate(charges, downtime);

    // The time between repairs tends to infinity, stays θ or tends to 0, as β is below, at or above 1.
    private static double RateWithoutReplacement(PowerLaw model, in Weights charges, in Weights downtime) =>
        model.Beta < 1 || charges.Repair == 0 ? 0 : charges.Repair / (downtime.Repair + (model.Beta == 1 ? model.Theta : 0));
}
