using Reliability.Core.Cycles;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Policies;

/// <summary>When a part that has not failed is replaced. Under either kind, a part that fails is replaced at once.</summary>
public enum LifePolicyKind
{
    /// <summary>When it reaches an age.</summary>
    AgeReplacement,

    /// <summary>At fixed intervals of operating time, whatever its age.</summary>
    BlockReplacement,
}

/// <summary>A policy for a replaced part. Without an age it runs to failure.</summary>
public sealed record LifePolicy
{
    public LifePolicy(double? age, LifePolicyKind kind = LifePolicyKind.AgeReplacement) => (Age, Kind) = (Policy.CheckedAge(age, nameof(age)), kind);

    /// <summary>The age at a planned replacement, or the interval between block replacements.</summary>
    public double? Age { get; }

    public LifePolicyKind Kind { get; }
}

/// <summary>What a policy for a replaced part is judged by. With nothing to judge by, the answer is the age that holds a target reliability.</summary>
public sealed class LifeProblem
{
    /// <param name="objective">Cost, unless given. Giving it makes its inputs required.</param>
    /// <param name="kind">The kind of policy to recommend; the other is shown beside it.</param>
    /// <param name="targetReliability">The share of parts that should reach the target age; by default 0.9.</param>
    /// <param name="partPrice">What a replacement costs, in place of <paramref name="costs"/> when the cost of a failure is unknown.</param>
    public LifeProblem(
        Costs? costs = null,
        Durations? durations = null,
        Objective? objective = null,
        LifePolicyKind kind = LifePolicyKind.AgeReplacement,
        LifePolicy? presentPolicy = null,
        double? targetReliability = null,
        double? partPrice = null)
    {
        RequireNoRepairs(costs, durations);
        if (objective is { } given)
        {
            if (given == Policies.Objective.Cost && partPrice is not null)
            {
                throw new InvalidInputException("costs.failureReplacement", "is required to find the cheapest policy");
            }

            ReplacementProblem.RequireInputsOf(given, costs, durations);
        }

        (Costs, Durations, PresentPolicy) = (costs, durations, presentPolicy);
        Objective = objective ?? (costs is null ? null : Policies.Objective.Cost);
        Kind = kind == LifePolicyKind.AgeReplacement || Objective is not null
            ? kind
            : throw new InvalidInputException(nameof(kind), "needs the costs of a planned replacement and of one at a failure, or availability as the objective");
        if (!CanPriceBlocks
            && (kind == LifePolicyKind.BlockReplacement || presentPolicy?.Kind == LifePolicyKind.BlockReplacement))
        {
            throw BlockCycles.CannotPrice();
        }

        TargetReliability = Require.InRange(targetReliability ?? 0.9, 0.000001, 0.999999999, nameof(targetReliability));
        PartPrice = partPrice is not { } price ? null
            : costs is null ? Require.Positive(price, "costs.plannedReplacement")
            : throw new InvalidInputException(nameof(partPrice), "stands in for the costs, and cannot be given with them");
    }

    public static LifeProblem WithoutCosts { get; } = new();

    public Costs? Costs { get; }

    public Durations? Durations { get; }

    /// <summary>Nothing when there is nothing to optimize.</summary>
    public Objective? Objective { get; }

    public LifePolicyKind Kind { get; }

    public LifePolicy? PresentPolicy { get; }

    public double TargetReliability { get; }

    public double? PartPrice { get; }

    /// <summary>
    /// How many parts are renewed together, at the first failure among them. The costs are the set's.
    /// </summary>
    public int SetSize { get; init => field = SetLife.CheckedSize(value); } = 1;

    internal Tariff Tariff => Objective == Policies.Objective.Cost ? Costs!.With(Downtime) : new(Downtime, Downtime);

    internal bool CanPriceBlocks => BlockCycles.CanPrice(Costs?.DiscountRate ?? 0, Downtime);

    internal Weights Downtime => Durations?.Weights ?? default;

    /// <summary>A replaced part is never repaired, so a repair's cost can only serve to make up the cost at a failure.</summary>
    internal static void RequireNoRepairs(Costs? costs, Durations? durations)
    {
        if (costs is { Repair: { } repair } && Math.Abs(repair + costs.PlannedReplacement - costs.FailureReplacement) > 1e-12 * costs.FailureReplacement)
        {
            throw new InvalidInputException("costs.repair", "has no bearing on a replaced part whose replacement at a failure has a cost of its own; leave it out");
        }

        if (durations is { Repair: > 0 })
        {
            throw new InvalidInputException("durations.repair", "has no bearing on a replaced part; give the duration of a replacement at a failure");
        }
    }
}
