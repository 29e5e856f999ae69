using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Forecasts;

/// <summary>Parts in service that have one age, and whose life is stretched alike.</summary>
/// <param name="Record">One of their records.</param>
internal readonly record struct Cohort(int Record, double Age, double Stretch, double Count)
{
    /// <summary>The cumulative hazard of such a part at an age.</summary>
    public double Hazard(LifeDistribution life, double age) => life.ServiceHazard(age / Stretch);

    /// <summary>The hazard that such a part meets within a further time.</summary>
    public double Rise(LifeDistribution life, double further) => further == 0 ? 0
        : Hazard(life, Age + further) is var end && double.IsFinite(end) ? Math.Max(0, end - Hazard(life, Age))
        : double.PositiveInfinity;

    public double FailureChance(LifeDistribution life, double further) => -Elementary.ExpM1(-Rise(life, further));

    /// <summary>The further time in which such a part meets so much hazard.</summary>
    public double TimeTo(LifeDistribution life, double rise) =>
        Math.Max(0, (Stretch * life.AgeAtServiceHazard(Hazard(life, Age) + rise)) - Age);

    public double MeanRemaining(LifeDistribution life)
    {
        // Far in the tail the difference would cancel.
        double reached = Hazard(life, Age);
        var self = this;
        return reached < 10 || double.IsPositiveInfinity(life.ServiceMean)
            ? Stretch * (life.ServiceMean - life.Service(Age / Stretch)) * Math.Exp(reached)
            : TanhSinh.Mean(share => self.TimeTo(life, -Math.Log(share)));
    }

    /// <summary>
    /// A smaller fleet like this one: so many cohorts of equal size, taken at even steps through the
    /// ranks of the parts.
    /// </summary>
    public static Cohort[] Representatives(IReadOnlyList<Cohort> ranked, int cohorts, double size)
    {
        double step = ranked.Sum(cohort => cohort.Count) / cohorts, passed = 0;
        List<Cohort> taken = [];
        foreach (var cohort in ranked)
        {
            double before = Math.Round(passed / step);
            passed += cohort.Count;
            if (Math.Round(passed / step) - before is > 0 and var times)
            {
                taken.Add(cohort with { Count = times * size });
            }
        }

        return [.. taken];
    }
}
