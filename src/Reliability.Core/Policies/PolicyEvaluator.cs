using Reliability.Core.Cycles;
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

    internal static PolicyOutcome Outcome(
        ICycleModel model, double? age, int? failureLimit, Costs? costs, Durations? durations) =>
        Outcome(model.WithLimit(failureLimit), age, costs, durations);

    internal static PolicyOutcome Outcome(CycleCurve curve, double? age, Costs? costs, Durations? durations)
    {
        var downtime = durations?.Weights ?? default;
        var cycle = curve.At(age);
        double? costRate = costs is null ? null : Elementary.IfFinite(curve.Priced(age, costs.With(downtime)).Rate);
        double? presentValue = costRate / costs?.DiscountRate is { } value ? Elementary.IfFinite(value) : null;
        if (age is null && curve.FailureLimit is null)
        {
            double? availability = durations is null ? null : 1 - cycle.Rate(downtime, downtime);
            return new(null, null) { CostRate = costRate, PresentValue = presentValue, Availability = availability };
        }

        return new(age, curve.FailureLimit)
        {
            CostRate = costRate,
            PresentValue = presentValue,
            Availability = durations is null ? null : 1 / (1 + (downtime.Over(cycle) / cycle.OperatingTime)),
            CycleLength = Elementary.IfFinite(cycle.Length(downtime)),
            ExpectedFailures = Elementary.IfFinite(cycle.Repairs + cycle.EndsAtFailure),
            FailureReplacementProbability = cycle.EndsAtFailure,
        };
    }
}
