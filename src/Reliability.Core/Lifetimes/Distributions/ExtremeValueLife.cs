using MathNet.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The smallest extreme value: R(t) = exp(−exp((t − location)/scale)). Replacement policies condition it on being
/// positive.
/// </summary>
public sealed class ExtremeValueLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.ExtremeValue,
        "extreme-value",
        StandardLife.SmallestExtreme,
        (location, spread) => new ExtremeValueLife((location, spread)))
    {
        FromParameters = given => new ExtremeValueLife(given("location"), given("scale")),
        Logarithmic = false,
    };

    public ExtremeValueLife(double location, double scale)
        : this((Require.Positive(location), Require.InRange(scale, 1e-6 * location, 1e6 * location)))
    {
    }

    private ExtremeValueLife((double Location, double Spread) unverified)
        : base(Form, unverified.Location, unverified.Spread)
    {
    }

    /// <summary>The age by which 63.2% have failed.</summary>
    public new double Location => base.Location;

    public double Scale => Spread;

    public override double Mean => Location - (Constants.EulerMascheroni * Spread);

    public override double StandardDeviation => Spread * Math.PI / Math.Sqrt(6);

    public override HazardTrend HazardTrend => HazardTrend.Rising;

    internal override IReadOnlyList<(string Name, double Value)> Parameters =>
        [("location", Location), ("scale", Scale)];

    internal override double ServiceMean => Table.Mean;

    internal override double ServiceVariation => Table.Variation;
}
