using MathNet.Numerics;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>R(t) = exp(−(t/scale)^shape).</summary>
public sealed class WeibullLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.Weibull,
        "Weibull",
        StandardLife.SmallestExtreme,
        (location, spread) => new WeibullLife(1 / spread, Math.Exp(location), location))
    {
        FromParameters = given => new WeibullLife(given("shape"), given("scale")),
    };

    public WeibullLife(double shape, double scale)
        : this(Require.InRange(shape, 0.01, 1e6), Require.Positive(scale), Math.Log(scale))
    {
    }

    private WeibullLife(double shape, double scale, double logScale)
        : base(Form, logScale, 1 / shape) => (Shape, Scale) = (shape, scale);

    public double Shape { get; }

    public double Scale { get; }

    public override double Mean => Math.Exp(Location + SpecialFunctions.GammaLn(1 + Spread));

    // For a steep shape the two log-gammas cancel, and their series takes over.
    public override double StandardDeviation => Mean * Math.Sqrt(Elementary.ExpM1(Spread < 1e-3
        ? Spread * Spread * (1.6449340668482264 - (Spread * (2.4041138063191885 - (Spread * 3.7881313179889835))))
        : SpecialFunctions.GammaLn(1 + (2 * Spread)) - (2 * SpecialFunctions.GammaLn(1 + Spread))));

    public override HazardTrend HazardTrend => Shape > 1 ? HazardTrend.Rising : Shape < 1 ? HazardTrend.Falling : HazardTrend.Constant;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("shape", Shape), ("scale", Scale)];

    public override double Hazard(double age) => age < 0 ? 0 : Shape / Scale * Math.Pow(age / Scale, Shape - 1);

    internal static FamilyForm WithShape(double shape) =>
        Form with { FixedSpread = 1 / shape, Create = (location, _) => new WeibullLife(shape, Math.Exp(location), location) };

    internal override double Service(double age)
    {
        double hazard = ServiceHazard(age);
        return hazard < Spread + 1
            ? age * Math.Exp(-hazard) * IncompleteGamma.LowerSeries(Spread, hazard)
            : Mean * IncompleteGamma.Lower(Spread, hazard);
    }
}
