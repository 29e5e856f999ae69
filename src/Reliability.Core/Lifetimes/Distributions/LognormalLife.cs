using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>A life whose natural logarithm is normal, with mean mu and standard deviation sigma.</summary>
public sealed class LognormalLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.Lognormal,
        "lognormal",
        StandardLife.Normal,
        (location, spread) => new LognormalLife((location, spread)))
    {
        FromParameters = given => new LognormalLife(given("mu"), given("sigma")),
        SignedParameters = ["mu"],
    };

    public LognormalLife(double mu, double sigma)
        : this((Require.InRange(mu, -230.0, 230.0), Require.InRange(sigma, 1e-6, 20)))
    {
    }

    private LognormalLife((double Location, double Spread) unverified)
        : base(Form, unverified.Location, unverified.Spread)
    {
    }

    public double Mu => Location;

    public double Sigma => Spread;

    public override double Mean => Math.Exp(LogMean);

    public override double StandardDeviation => Mean * Math.Sqrt(Elementary.ExpM1(Sigma * Sigma));

    public override HazardTrend HazardTrend => HazardTrend.RisingThenFalling;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("mu", Mu), ("sigma", Sigma)];

    private double LogMean => Mu + (Sigma * Sigma / 2);

    internal override double Service(double age) =>
        age <= 0 ? 0 : (age * Reliability(age)) + Math.Exp(LogMean + Standard.LogFailureProbability(Standardize(age) - Sigma));
}
