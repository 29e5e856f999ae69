using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>A life that ends at the first of several independent risks, so that their reliabilities multiply.</summary>
public abstract class SeriesLife : LifeDistribution
{
    private readonly LifeDistribution[] risks;
    private readonly double copies;

    /// <param name="copies">How many times over each risk is run.</param>
    private protected SeriesLife(LifeFamily family, LifeDistribution[] risks, double copies = 1)
        : base(family) => (this.risks, this.copies) = (risks, copies);

    public override double Mean => Table.Mean;

    public override double StandardDeviation => Mean * Math.Sqrt(ServiceVariation);

    public override HazardTrend HazardTrend => HazardShape.Of(this);

    internal IReadOnlyList<LifeDistribution> Risks => risks;

    internal override bool IsInRange => Array.TrueForAll(risks, risk => risk.IsInRange);

    internal override double ServiceVariation => Table.Variation;

    internal override IEnumerable<LifeDistribution> Parts => risks.SelectMany(risk => risk.Parts);

    public override double Hazard(double age) => age < 0 ? 0 : copies * risks.Sum(risk => risk.Hazard(age));

    internal override double LogDensity(double age) => Math.Log(Hazard(age)) + LogReliability(age);

    internal override double LogReliability(double age)
    {
        double hazard = 0;
        for (int risk = 0; age > 0 && risk < risks.Length; risk++)
        {
            hazard += risks[risk].ServiceHazard(age);
        }

        return -copies * hazard;
    }

    // No risk has the whole of it by then, and one has at least its even share.
    internal override double AgeAtHazard(double hazard)
    {
        double FirstToReach(double each) => risks.Min(risk => risk.AgeAtServiceHazard(each / copies));

        return AgeBetween(hazard, FirstToReach(hazard / risks.Length), FirstToReach(hazard));
    }

    /// <summary>The share of all failures that a risk causes: ∫ hⱼR dt.</summary>
    internal double ShareOf(int risk) => Table.Integral(age => copies * risks[risk].Hazard(age))
        - Elementary.ExpM1(-copies * risks[risk].ServiceHazard(Table.FirstAge));
}
