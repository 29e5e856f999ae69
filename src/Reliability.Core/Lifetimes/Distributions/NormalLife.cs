namespace Reliability.Core.Lifetimes;

/// <summary>A normally distributed life. Replacement policies condition it on being positive.</summary>
public sealed class NormalLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.Normal, "normal", StandardLife.Normal, (location, spread) => new NormalLife((location, spread)))
    {
        FromParameters = given => new NormalLife(given("mean"), given("standard_deviation")),
        Logarithmic = false,
    };

    public NormalLife(double mean, double standardDeviation)
        : this((Require.Positive(mean), Require.Positive(standardDeviation)))
    {
    }

    private NormalLife((double Location, double Spread) unverified)
        : base(Form, unverified.Location, unverified.Spread)
    {
    }

    public override double Mean => Location;

    public override double StandardDeviation => Spread;

    public override HazardTrend HazardTrend => HazardTrend.Rising;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("mean", Mean), ("standard_deviation", StandardDeviation)];

    internal override double ServiceMean => MeanResidual(0);

    // Rounding must not take it below 0.
    internal override double ServiceVariation =>
        Math.Max(0, Math.Pow(StandardDeviation / ServiceMean, 2) + ((Mean - ServiceMean) / ServiceMean));

    internal override double Service(double age)
    {
        // So early that the difference below would cancel, the trapezoid is exact enough.
        double hazard = ServiceHazard(age);
        return hazard < 1e-9 ? age * (1 - (hazard / 2)) : ServiceMean - (Math.Exp(-hazard) * MeanResidual(age));
    }

    private double MeanResidual(double age) => Spread * StandardLife.NormalMeanExcess(Standardize(age));
}
