using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>R(t) = Q(shape, t/scale), Q being the regularized upper incomplete gamma function.</summary>
public sealed class GammaLife : LifeDistribution
{
    internal static readonly FamilyForm Form = new GammaForm
    {
        FromParameters = given => new GammaLife(given("shape"), given("scale")),
    };

    private const double LeastShape = 0.01;
    private const double GreatestShape = 1e6;

    // The edge of a likelihood region may put the scale beyond the range of a double, but not this logarithm.
    private readonly double logMean;
    private readonly GammaTails tails;
    private readonly double logShape;

    public GammaLife(double shape, double scale)
        : this(Require.InRange(shape, LeastShape, GreatestShape), Require.Positive(scale), Math.Log(shape * scale))
    {
    }

    private GammaLife(double shape, double scale, double logMean)
        : base(Form)
    {
        (Shape, Scale) = (shape, scale);
        (this.logMean, logShape) = (logMean, Math.Log(shape));
        tails = new(shape);
    }

    public double Shape { get; }

    public double Scale { get; }

    public override double Mean => Shape * Scale;

    public override double StandardDeviation => Math.Sqrt(Shape) * Scale;

    public override HazardTrend HazardTrend => Shape switch
    {
        > 1 => HazardTrend.Rising,
        < 1 => HazardTrend.Falling,
        _ => HazardTrend.Constant,
    };

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("shape", Shape), ("scale", Scale)];

    internal override bool IsInRange => Require.IsPositive(Scale);

    /// <summary>It tends to 1/scale, from below for a shape above 1.</summary>
    public override double Hazard(double age)
    {
        if (age <= 0)
        {
            return age < 0 ? 0 : Math.Pow(0, Shape - 1) / Scale;
        }

        // Far out, the logarithms of the density and the reliability are large and would cancel.
        double x = age / Scale;
        return x > 1e20 * (Shape + 1) ? 1 / Scale
            : x > 2 * (Shape + 1) ? 1 / (age * IncompleteGamma.UpperFraction(Shape, x))
            : base.Hazard(age);
    }

    internal override double LogDensity(double age)
    {
        double logAge = Math.Log(age);
        return tails.LogPoissonTerm(logAge - logMean) + logShape - logAge;
    }

    internal override double LogReliability(double age) => age > 0 ? tails.Logs(Math.Log(age) - logMean).Upper : 0;

    internal override double LogFailureProbability(double age) =>
        age > 0 ? tails.Logs(Math.Log(age) - logMean).Lower : double.NegativeInfinity;

    // T·Q(k, x) + mean·P(k + 1, x).
    internal override double Service(double age)
    {
        double logRatio = Math.Log(age) - logMean - Elementary.Log1P(1 / Shape);
        return (age * Reliability(age)) + Math.Exp(logMean + new GammaTails(Shape + 1).Logs(logRatio).Lower);
    }

    /// <summary>The coordinates are ln shape, and ln mean in units of about the standard deviation of ln t.</summary>
    private sealed record GammaForm() : FamilyForm(LifeFamily.Gamma, "gamma")
    {
        public override IReadOnlyList<Coordinate> Coordinates { get; } =
            [new(Math.Log(LeastShape), Math.Log(GreatestShape)), Coordinate.Unbounded];

        public override LifeDistribution At(double[] point, Axis axis)
        {
            double shape = Math.Exp(point[0]), logMean = Math.Log(axis.Origin) + (Spread(shape) * point[1]);
            return new GammaLife(shape, Math.Exp(logMean) / shape, logMean);
        }

        public override double? LogStretch(double[] point, Axis axis) => Spread(Math.Exp(point[0]));

        // A shape whose spread is a third of the range of the data. Late entry can raise a second, steep hill.
        public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis)
        {
            double logShape = Math.Clamp(2 * Math.Log(3 / axis.Width), -1, 13);
            return sample.Entries.Length == 0 ? [[logShape, 0]] : [[logShape, 0], [7, 0], [13, 0]];
        }

        private static double Spread(double shape) => Math.Sqrt(shape + 1) / shape;
    }
}
