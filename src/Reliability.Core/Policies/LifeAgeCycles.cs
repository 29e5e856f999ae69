using Reliability.Core.Lifetimes;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>Age replacement. For a Weibull life it is the (T, N) policy with N = 1, and is left to that policy's code.</summary>
internal sealed class LifeAgeCycles(LifeDistribution life) : LifeCycles(life)
{
    public PowerLaw? PowerLaw { get; } = life switch
    {
        WeibullLife weibull => PowerLaw.IfInRange(weibull.Shape, weibull.Scale),
        ExponentialLife exponential => PowerLaw.IfInRange(1, exponential.Mean),
        _ => null,
    };

    public override Cycle At(double? age) => PowerLaw is not null ? Cycle.Of(PowerLaw, age, 1)
        : age is { } limit ? new(0, Math.Exp(-Life.ServiceHazard(limit)), Life.ServiceFailureProbability(limit), Life.Service(limit), 1)
        : new(0, 0, 1, Life.ServiceMean, 1);

    public override double? BestAge(LifeProblem problem) => PowerLaw is not null
        ? new AgeSearch(PowerLaw, problem.Charges, problem.Downtime).Best(1).Age
        : DeepestDip(problem, age => (Life.Hazard(age) * ((problem.Charges.OfNextFailure(1) / Rate(age, problem)) - problem.Downtime.OfNextFailure(1))) - 1, 40);
}
