using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>The cycles of one kind of policy for one life distribution, and the search for the best of them.</summary>
internal abstract class LifeCycles(LifeDistribution life)
{
    protected LifeDistribution Life => life;

    public static LifeCycles Of(LifeDistribution life, LifePolicyKind kind) => kind switch
    {
        LifePolicyKind.AgeReplacement => new LifeAgeCycles(life),
        LifePolicyKind.BlockReplacement => new BlockCycles(life),
        _ => throw new InvalidInputException(nameof(kind), "must be a known kind of policy"),
    };

    /// <summary>The cycle with this age limit; without one, that of running to failure.</summary>
    public abstract Cycle At(double? age);

    /// <summary>The age at which the problem's charges are lowest; nothing when running to failure does as well.</summary>
    public abstract double? BestAge(LifeProblem problem);

    public double Rate(double? age, LifeProblem problem) => At(age).Rate(problem.Charges, problem.Downtime);

    public PolicyOutcome Outcome(double? age, Costs? costs, Durations? durations)
    {
        var (cycle, downtime) = (At(age), durations?.Weights ?? default);
        bool endsAtFailure = age is null || this is LifeAgeCycles;
        return new(age, endsAtFailure ? 1 : null)
        {
            CostRate = costs is null ? null : Elementary.IfFinite(cycle.Rate(costs.Weights, downtime)),
            Availability = durations is null ? null : 1 / (1 + (downtime.Over(cycle) / cycle.OperatingTime)),
            CycleLength = Elementary.IfFinite(cycle.Length(downtime)),
            ExpectedFailures = Elementary.IfFinite(cycle.EndsAtFailure),
            FailureReplacementProbability = endsAtFailure ? cycle.EndsAtFailure : 0,
        };
    }

    /// <summary>
    /// The deepest dip of the rate that beats running to failure. <paramref name="slope"/> has the sign of the rate's
    /// derivative, and is scanned at even steps in the logarithm of the cumulative hazard, which follow the life's own scale.
    /// </summary>
    protected double? DeepestDip(LifeProblem problem, Func<double, double> slope, double latestHazard)
    {
        double SlopeAt(double logAge) => slope(Math.Exp(logAge));

        var best = new Candidate(null, 1, Rate(null, problem));
        var deepest = best with { Rate = double.PositiveInfinity };
        (double X, double Y) previous = (0, double.NaN);
        double earliest = Math.Min(0, Math.Log(problem.Charges.Planned / problem.Charges.AtFailure)) - 16;
        for (double logHazard = earliest; logHazard < Math.Log(latestHazard); logHazard += logHazard < -6 ? 0.5 : 0.2)
        {
            if (life.AgeAtServiceHazard(Math.Exp(logHazard)) is not (> 1e-200 and < 1e200 and var age))
            {
                continue;
            }

            var node = (X: Math.Log(age), Y: slope(age));
            double? dip = !(node.Y > 0) || previous.Y > 0 ? null
                : previous.Y <= 0 ? Roots.Between(SlopeAt, previous, node)
                : Roots.Towards(SlopeAt, node.X, node.X - 40, 1e-9);
            if (dip is { } found && Rate(Math.Exp(found), problem) is var rate && rate < deepest.Rate)
            {
                deepest = new(Math.Exp(found), 1, rate);
            }

            previous = node;
        }

        return best.UnlessBeatenBy(deepest).Age;
    }
}
