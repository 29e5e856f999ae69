using Reliability.Core.Inference;

namespace Reliability.Core.Policies;

public enum Verdict
{
    /// <summary>The data show wear-out, reach the best age, and do not reject the model.</summary>
    Firm,

    /// <summary>The fit has a best policy, but there is a doubt, which the reason names.</summary>
    Tentative,

    /// <summary>No preventive replacement pays under the fitted model.</summary>
    DoNotReplace,
}

/// <summary>How the uncertainty of a fit carries into the decision, at the confidence <paramref name="Level"/>.</summary>
public sealed record Certainty(Verdict Verdict, string Reason, double Level)
{
    internal const double DefaultLevel = 0.9;

    /// <summary>The profile-likelihood interval for the best age. Null when no plausible model has a best age.</summary>
    public Interval? BestAge { get; init; }

    /// <summary>The most that the policy could cost over the true optimum, for each unit of time. Null when unbounded.</summary>
    public double? WorstExcessCost { get; init; }

    /// <summary>The most availability that the policy could lose, when availability is the objective.</summary>
    public double? WorstAvailabilityLoss { get; init; }

    internal static InvalidInputException LevelWithoutDecision() => new("decisionConfidence", "has no bearing without the costs or durations of a policy");
}
