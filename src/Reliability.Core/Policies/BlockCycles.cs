using Reliability.Core.Lifetimes;

namespace Reliability.Core.Policies;

/// <summary>Block replacement: a cycle is T of operation, with H(T) replacements at failures and one planned replacement.</summary>
internal sealed class BlockCycles(LifeDistribution life) : LifeCycles(life)
{
    private readonly RenewalFunction renewals = new(life);
    private readonly LifeAgeCycles byAge = new(life);

    public override Cycle At(double? age) => age is { } interval ? new(0, 1, renewals.At(interval), interval, 1) : byAge.At(null);

    // No policy beats the best age replacement, so where that does not pay, neither does this.
    public override double? BestAge(LifeProblem problem)
    {
        double step = 1e-4 * Math.Min(1, Life.StandardDeviation / Life.ServiceMean);
        return byAge.BestAge(problem) is null ? null : DeepestDip(problem, age => (Rate(age * (1 + step), problem) / Rate(age * (1 - step), problem)) - 1, 10);
    }
}
