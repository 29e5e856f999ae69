using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>Draws a system's failures anew under a shape, in the form of its record: as ages, or as counts.</summary>
internal sealed class FailureSampler(SystemHistory system, double beta)
{
    private readonly Exposure exposure = system.Exposure;
    private readonly CountedPeriods? periods = system.Periods;
    private readonly FailureAgeDistribution ages = new(system.Exposure, beta);
    private readonly double[] shares = system.Periods?.Shares(beta) ?? [];

    public FailureGroup Draw(SeededRandom random, int count) => periods is not null
        ? periods.Group(exposure, RandomCounts.Draw(random, count, shares))
        : new(exposure, count, ages.DrawSum(random, count));
}
