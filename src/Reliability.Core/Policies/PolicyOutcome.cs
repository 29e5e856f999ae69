namespace Reliability.Core.Policies;

/// <summary>A policy and what it yields in the long run. With neither limit nothing is replaced, and there is no cycle.</summary>
public sealed record PolicyOutcome(double? Age, int? FailureLimit)
{
    /// <summary>Money for each unit of time. Null without costs, or when it grows without bound.</summary>
    public double? CostRate { get; init; }

    /// <summary>All future costs, discounted to a new part's first moment. Null without a discount rate.</summary>
    public double? PresentValue { get; init; }

    /// <summary>The share of time in operation. Null without durations.</summary>
    public double? Availability { get; init; }

    public double? CycleLength { get; init; }

    public double? ExpectedFailures { get; init; }

    public double? FailureReplacementProbability { get; init; }
}

/// <summary>Another policy, and what the best one saves against it for each unit of time.</summary>
public sealed record PolicyComparison(PolicyOutcome Outcome, double? Saving, double? SavingShare)
{
    internal static PolicyComparison Of(PolicyOutcome other, PolicyOutcome best)
    {
        double? saving = other.CostRate - best.CostRate;
        return new(other, saving, other.CostRate > 0 ? saving / other.CostRate : null);
    }
}
