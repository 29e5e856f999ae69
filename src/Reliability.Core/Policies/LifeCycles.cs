using Reliability.Core.Cycles;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Policies;

/// <summary>One kind of policy for one life distribution, in the terms of a <see cref="LifeProblem"/>.</summary>
internal sealed class LifeCycles
{
    private readonly CycleCurve byAge;

    private LifeCycles(CycleCurve curve, CycleCurve byAge) => (Curve, this.byAge) = (curve, byAge);

    public CycleCurve Curve { get; }

    public static LifeCycles Of(LifeDistribution life, LifePolicyKind kind)
    {
        var byAge = LifeAgeCycles.Of(life);
        return kind switch
        {
            LifePolicyKind.AgeReplacement => new(byAge, byAge),
            LifePolicyKind.BlockReplacement => new(new BlockCycles(life, byAge), byAge),
            _ => throw new InvalidInputException(nameof(kind), "must be a known kind of policy"),
        };
    }

    /// <summary>The age with the lowest charges; nothing when running to failure does as well.</summary>
    public double? BestAge(LifeProblem problem) => AgeSearch.Best(Curve, problem.Tariff).Age;

    public double Rate(double? age, LifeProblem problem) => Curve.Priced(age, problem.Tariff).Rate;

    public PolicyOutcome Outcome(double? age, Costs? costs, Durations? durations)
    {
        // Without an age either kind runs to failure. With one, no failure ends a block.
        var outcome = PolicyEvaluator.Outcome(age is null ? byAge : Curve, age, costs, durations);
        return outcome.FailureLimit is null ? outcome with { FailureReplacementProbability = 0 } : outcome;
    }
}
