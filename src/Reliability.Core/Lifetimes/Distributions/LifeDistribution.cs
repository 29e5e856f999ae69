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

    /// <summary>Early failures, and later wear-out.</summary>
    Bathtub,

    /// <summary>It rises and falls in turn, as one population after another wears out.</summary>
    Waves,
}

/// <summary>The distribution of the age at which a part fails, or of the time that a repair takes.</summary>
public abstract class LifeDistribution
{
    private const double LeastLogAge = -745;
    private const double GreatestLogAge = 709;

    private ServiceTable? serviceTable;

    private protected LifeDistribution(FamilyForm form) => Family = form.Family;

    private protected LifeDistribution(LifeFamily family) => Family = family;

    public LifeFamily Family { get; }

    /// <summary>The mean life: MTTF, or MTTR for repair times. Infinite when the tail is too heavy.</summary>
    public abstract double Mean { get; }

    public abstract double StandardDeviation { get; }

    public double Variance => StandardDeviation * StandardDeviation;

    public abstract HazardTrend HazardTrend { get; }

    /// <summary>The parameters under their names in the contract, in the order of its fields.</summary>
    internal abstract IReadOnlyList<(string Name, double Value)> Parameters { get; }

    /// <summary>Whether the parameters of a fit are numbers that can be stated.</summary>
    internal abstract bool IsInRange { get; }

    /// <summary>The greatest slope of ln H against ln t in the body of the life: for a Weibull, its shape.</summary>
    internal double Steepness => new[] { 0.01, 0.7, 7 }.Max(hazard =>
    {
        double age = AgeAtHazard(hazard);
        return age * Hazard(age) / hazard;
    });

    /// <summary>The mean of <see cref="Service"/>.</summary>
    internal virtual double ServiceMean => Mean;

    /// <summary>The squared coefficient of variation of the life in service.</summary>
    internal virtual double ServiceVariation =>
        double.IsFinite(Mean) && Mean > 0 ? Math.Pow(StandardDeviation / Mean, 2) : double.PositiveInfinity;

    /// <summary>The populations or risks that it is made of. Each may put a dip of its own into a cost.</summary>
    internal virtual IEnumerable<LifeDistribution> Parts => [this];

    /// <summary>An age at which the hazard may jump.</summary>
    internal virtual double? Corner => null;

    /// <summary>Whether it is one smooth population with one risk.</summary>
    internal bool IsSimple => Corner is null && Parts.SequenceEqual([this]);

    private protected ServiceTable Table => serviceTable ??= new(this);

    public double Density(double age) => Reliability(age) is > 0 and var reliability ? Hazard(age) * reliability : 0;

    public double FailureProbability(double age) => -Elementary.ExpM1(LogReliability(age));

    public double Reliability(double age) => Math.Exp(LogReliability(age));

    /// <summary>The chance that a part which works at <paramref name="age"/> lasts a <paramref name="further"/> time.</summary>
    public double ConditionalReliability(double age, double further) =>
        LogReliability(age + further) is var end && double.IsFinite(end) ? Math.Exp(end - LogReliability(age)) : further > 0 ? 0 : 1;

    public virtual double Hazard(double age) => age <= 0 ? 0 : Math.Exp(LogDensity(age) - LogReliability(age));

    /// <summary>The age by which this share of the parts has failed: 0.1 gives the B10 life.</summary>
    public double Quantile(double probability) => AgeAtProbability(Require.InRange(probability, 0, 1));

    /// <summary>ln f, at an age above 0.</summary>
    internal abstract double LogDensity(double age);

    /// <summary>ln R, at any age.</summary>
    internal abstract double LogReliability(double age);

    internal virtual double LogFailureProbability(double age) => Elementary.LogComplement(LogReliability(age));

    internal virtual Tails TailsAt(double age)
    {
        double logSurviving = LogReliability(age), failed = -Elementary.ExpM1(logSurviving);
        return new(failed, failed > 1e-300 ? Math.Log(failed) : LogFailureProbability(age), logSurviving);
    }

    /// <summary>The age at which −ln R reaches <paramref name="hazard"/>.</summary>
    internal virtual double AgeAtHazard(double hazard)
    {
        if (hazard == 0 || double.IsPositiveInfinity(hazard))
        {
            return hazard;
        }

        double Excess(double logAge) => Math.Log(-LogReliability(Math.Exp(logAge)) / hazard);

        double guess = Math.Log(Mean), step = Math.Min(1, Math.Sqrt(ServiceVariation));
        double? found = Roots.Crossing(Excess, guess, LeastLogAge, GreatestLogAge, step, 1e-15);
        return Math.Exp(found ?? Math.CopySign(double.PositiveInfinity, -Excess(0)));
    }

    /// <summary>
    /// The cumulative hazard since age 0. Policies see a life through this and the other Service members, which
    /// condition it on being positive; that changes the normal family only.
    /// </summary>
    internal double ServiceHazard(double age) => LogReliability(0) - LogReliability(age);

    internal double ServiceFailureProbability(double age) => -Elementary.ExpM1(-ServiceHazard(age));

    internal double AgeAtServiceHazard(double hazard) => AgeAtHazard(hazard - LogReliability(0));

    /// <summary>The mean time in service of a part that is removed at <paramref name="age"/> at the latest: ∫ R dt.</summary>
    internal virtual double Service(double age) => Table.UpTo(age);

    /// <summary>The age at which −ln R reaches a value, given two ages that it lies between.</summary>
    private protected double AgeBetween(double hazard, double least, double most)
    {
        double Excess(double logAge) => Math.Log(-LogReliability(Math.Exp(logAge)) / hazard);

        if (!(least < most))
        {
            return most;
        }

        double from = Math.Max(Math.Log(Math.Max(0, least)), LeastLogAge);
        double to = Math.Min(Math.Log(most), GreatestLogAge);
        var (low, high) = ((X: from, Y: Excess(from)), (X: to, Y: Excess(to)));
        return low.Y >= 0 ? least : high.Y <= 0 ? most : Math.Exp(Roots.Between(Excess, low, high, 1e-15));
    }

    private protected virtual double AgeAtProbability(double probability) =>
        AgeAtHazard(-Elementary.Log1P(-probability));
}
