using Reliability.Core.Cycles;

namespace Reliability.Core.Policies;

public enum Objective
{
    /// <summary>The lowest long-run cost for each unit of time.</summary>
    Cost,

    /// <summary>The highest long-run availability.</summary>
    Availability,
}

/// <summary>What a (T, N) policy is judged by, and which of its two limits is already settled.</summary>
public sealed class ReplacementProblem
{
    public ReplacementProblem(
        Costs? costs,
        Durations? durations = null,
        Objective objective = Objective.Cost,
        double? fixedAge = null,
        int? fixedFailureLimit = null,
        Policy? presentPolicy = null)
    {
        (Costs, Durations, Objective, PresentPolicy) = (costs, durations, objective, presentPolicy);
        FixedAge = Policy.CheckedAge(fixedAge, nameof(fixedAge));
        FixedFailureLimit = Policy.CheckedLimit(fixedFailureLimit, nameof(fixedFailureLimit));
        RequireInputsOf(objective, costs, durations);
        costs?.RequireRepairUpTo(fixedFailureLimit);
        costs?.With(Downtime).LostInRepair();
        if (presentPolicy is not null && presentPolicy.FailureLimit != 1 && costs is { Repair: null })
        {
            throw new InvalidInputException("costs.repair", "is required, because the present policy repairs some failures");
        }

        Tariff = objective == Objective.Cost ? costs!.With(Downtime) : new(Downtime, Downtime);
    }

    public Costs? Costs { get; }

    public Durations? Durations { get; }

    public Objective Objective { get; }

    public double? FixedAge { get; }

    public int? FixedFailureLimit { get; }

    /// <summary>The policy in use, to be priced beside the best one.</summary>
    public Policy? PresentPolicy { get; }

    /// <summary>What the objective charges for each kind of work: money, or downtime.</summary>
    internal Tariff Tariff { get; }

    internal Weights Downtime => Durations?.Weights ?? default;

    internal static void RequireInputsOf(Objective objective, Costs? costs, Durations? durations)
    {
        if (objective == Objective.Cost && costs is null)
        {
            throw new InvalidInputException("costs.plannedReplacement", "is required to find the cheapest policy");
        }

        // If a planned replacement took no time, replacing all the time would always win.
        if (objective == Objective.Availability && durations is not { PlannedReplacement: > 0 })
        {
            throw new InvalidInputException("durations.plannedReplacement", "must be given, and above 0, to find the highest availability");
        }
    }
}
