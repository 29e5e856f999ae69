using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Schedules;

/// <summary>How long a part or a set lasts, in calendar days.</summary>
/// <param name="life">In the unit of the lives.</param>
internal sealed class PartLife(LifeDistribution life, double unitsPerDay)
{
    private readonly RenewalFunction renewals = new(life);

    public LifeDistribution Distribution => life;

    public double UnitsPerDay => unitsPerDay;

    /// <summary>The time between failures in the long run.</summary>
    public double Mean { get; init; } = life.ServiceMean / unitsPerDay;

    /// <summary>The longest interval that it can price, where there is a limit.</summary>
    public double? TrustedDays { get; init; }

    /// <summary>Lives that are as plausible as this one, each as likely as another. Nothing when it is known.</summary>
    public Func<SeededRandom, IReadOnlyList<LifeDistribution>>? Plausible { get; init; }

    public double FailureChance(double days) => life.ServiceFailureProbability(days * unitsPerDay);

    public double Service(double days) => life.Service(days * unitsPerDay) / unitsPerDay;

    public double DaysAtHazard(double hazard) => life.AgeAtServiceHazard(hazard) / unitsPerDay;

    /// <summary>The failures to expect from a new part on, when each failed one is replaced.</summary>
    public double Failures(double days) =>
        days <= 0 ? 0 : life is ExponentialLife ? days / Mean : renewals.At(days * unitsPerDay);

    /// <summary>The same from a part of some age.</summary>
    public double Failures(double days, double age)
    {
        const int Steps = 64;
        if (age == 0)
        {
            return Failures(days);
        }

        double total = 0, before = 0;
        for (int step = 1; step <= Steps; step++)
        {
            double failed = 1 - life.ConditionalReliability(age * unitsPerDay, days * unitsPerDay * step / Steps);
            total += (failed - before) * (1 + Failures(days * (Steps - step + 0.5) / Steps));
            before = failed;
        }

        return total;
    }

    /// <summary>The failures to expect from a new part on, when it is also renewed at a fixed interval.</summary>
    public double FailuresInBlocks(double days, double interval)
    {
        double blocks = Math.Floor(days / interval);
        return (blocks > 0 ? blocks * Failures(interval) : 0) + Failures(days - (blocks * interval));
    }
}
