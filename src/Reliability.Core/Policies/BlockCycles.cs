using Reliability.Core.Cycles;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Policies;

/// <summary>Block replacement: a cycle is T of operation, with H(T) replacements at failures and one planned replacement.</summary>
internal sealed class BlockCycles(LifeDistribution life, CycleCurve byAge) : CycleCurve(null)
{
    private readonly RenewalFunction renewals = new(life);

    protected override double MostFailures => 10;

    protected override double SlopeStep { get; } = 1e-4 * Math.Min(1, life.StandardDeviation / life.ServiceMean);

    public override Cycle At(double? age) => age is { } interval ? new(0, 1, renewals.At(interval), interval, 1) : byAge.At(null);

    public override double AgeAtFailures(double expected) => life.AgeAtServiceHazard(expected);

    // No policy beats the best age replacement, so where that does not pay, neither does this.
    public override Candidate? KnownBest(Tariff tariff) =>
        AgeSearch.Best(byAge, tariff).Age is null ? Priced(null, tariff) : null;
}
