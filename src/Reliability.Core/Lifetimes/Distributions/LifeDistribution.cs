using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>How the hazard moves with age, which names the phase of the bathtub curve.</summary>
public enum HazardTrend
{
    /// <summary>Early failures.</summary>
    Falling,

    /// <summary>Useful life.</summary>
    Constant,

    /// <summary>Wear-out.</summary>
    Rising,

    /// <summary>Wear-out up to some age, after which the survivors fail ever more rarely.</summary>
    RisingThenFalling,
}

/// <summary>The distribution of the age at which a part fails, or of the time that a repair takes.</summary>
public abstract class LifeDistribution
{
    private readonly FamilyForm form;

    private protected LifeDistribution(FamilyForm form, double location, double spread) => (this.form, Location, Spread) = (form, location, spread);

    public LifeFamily Family => form.Family;

    /// <summary>The mean life: MTTF, or MTTR for repair times.</summary>
    public abstract double Mean { get; }

    public abstract double StandardDeviation { get; }

    public double Variance => StandardDeviation * StandardDeviation;

    public abstract HazardTrend HazardTrend { get; }

    internal double Location { get; }

    internal double Spread { get; }

    internal StandardLife Standard => form.Standard;

    internal abstract IReadOnlyList<(string Name, double Value)> Parameters { get; }

    /// <summary>Whether the typical life and the spread are numbers that can be stated.</summary>
    internal bool IsInRange => Require.IsPositive(form.ToAge(Location)) && Require.IsPositive(Spread);

    /// <summary>The mean of <see cref="Service"/>.</summary>
    internal virtual double ServiceMean => Mean;

    public double Density(double age) => Reliability(age) is > 0 and var reliability ? Hazard(age) * reliability : 0;

    public double FailureProbability(double age) => -Elementary.ExpM1(LogReliability(age));

    public double Reliability(double age) => Math.Exp(LogReliability(age));

    /// <summary>The chance that a part which works at <paramref name="age"/> lasts a <paramref name="further"/> time.</summary>
    public double ConditionalReliability(double age, double further) =>
        LogReliability(age + further) is var end && double.IsFinite(end) ? Math.Exp(end - LogReliability(age)) : further > 0 ? 0 : 1;

    public virtual double Hazard(double age) =>
        form.Logarithmic && age <= 0 ? 0 : -Standard.LogReliability(Standardize(age)).First / Spread / (form.Logarithmic ? age : 1);

    /// <summary>The age by which this share of the parts has failed: 0.1 gives the B10 life.</summary>
    public double Quantile(double probability) => AgeAt(Standard.Quantile(Require.InRange(probability, 0, 1)));

    internal double Standardize(double age) => (form.ToAxis(form.Logarithmic ? Math.Max(age, 0) : age) - Location) / Spread;

    internal double AgeAt(double z) => form.ToAge(Location + (Spread * z));

    /// <summary>
    /// The cumulative hazard since age 0. Policies see a life through this and the other Service members, which
    /// condition it on being positive; that changes the normal family only.
    /// </summary>
    internal double ServiceHazard(double age) => LogReliability(0) - LogReliability(age);

    internal double ServiceFailureProbability(double age) => -Elementary.ExpM1(-ServiceHazard(age));

    internal double AgeAtServiceHazard(double hazard) => AgeAt(Standard.AtCumulativeHazard(hazard - LogReliability(0)));

    /// <summary>The mean time in service of a part that is removed at <paramref name="age"/> at the latest: ∫ R dt.</summary>
    internal abstract double Service(double age);

    private double LogReliability(double age) => Standard.LogReliability(Standardize(age)).Value;
}
