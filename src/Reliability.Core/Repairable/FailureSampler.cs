using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>Draws a system's failures anew under a shape, in the form of its record: as ages, or as counts.</summary>
internal sealed class FailureSampler(SystemHistory system, double beta)
{
    private readonly FailureAgeDistribution ages = new(system.Exposure, beta);
    private readonly double[] shares = system.Periods?.Shares(beta) ?? [];

    public FailureGroup Draw(SeededRandom random, int count) => system.Periods is { } periods
        ? periods.Group(system.Exposure, RandomCounts.Draw(random, count, shares))
        : new(system.Exposure, count, ages.DrawSum(random, count));
}
