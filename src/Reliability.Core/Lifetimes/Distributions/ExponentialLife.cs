namespace Reliability.Core.Lifetimes;

/// <summary>R(t) = exp(−t/mean): a part that does not age.</summary>
public sealed class ExponentialLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.Exponential,
        "exponential",
        StandardLife.SmallestExtreme,
        (location, _) => new ExponentialLife(Math.Exp(location), location))
    {
        FromParameters = given => new ExponentialLife(given("mean")),
        FixedSpread = 1,
    };

    public ExponentialLife(double mean)
        : this(Require.Positive(mean), Math.Log(mean))
    {
    }

    private ExponentialLife(double mean, double logMean)
        : base(Form, logMean, 1) => Mean = mean;

    public override double Mean { get; }

    public override double StandardDeviation => Mean;

    public override HazardTrend HazardTrend => HazardTrend.Constant;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("mean", Mean)];

    public override double Hazard(double age) => age < 0 ? 0 : 1 / Mean;

    internal override double Service(double age) => Mean * FailureProbability(age);
}
