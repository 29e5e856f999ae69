using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>R(t) = 1/(1 + (t/scale)^shape). It has a mean only for a shape above 1, and a variance above 2.</summary>
public sealed class LogLogisticLife : LocationScaleLife
{
    internal static readonly LineForm Form = new(
        LifeFamily.LogLogistic,
        "log-logistic",
        new StandardLogistic(),
        (location, spread) => new LogLogisticLife(1 / spread, Math.Exp(location), location))
    {
        FromParameters = given => new LogLogisticLife(given("shape"), given("scale")),
    };

    public LogLogisticLife(double shape, double scale)
        : this(Require.InRange(shape, 0.01, 1e6), Require.Positive(scale), Math.Log(scale))
    {
    }

    private LogLogisticLife(double shape, double scale, double logScale)
        : base(Form, logScale, 1 / shape) => (Shape, Scale) = (shape, scale);

    public double Shape { get; }

    /// <summary>The median life.</summary>
    public double Scale { get; }

    // The sine is taken of the smaller of the two angles that have it, which keeps its digits as the shape nears 1.
    public override double Mean => Shape > 1
        ? Scale * Angle / Math.Sin(Angle * Math.Min(1, Shape - 1))
        : double.PositiveInfinity;

    public override double StandardDeviation => Shape > 2 ? Mean * Math.Sqrt(Variation) : double.PositiveInfinity;

    public override HazardTrend HazardTrend => Shape > 1 ? HazardTrend.RisingThenFalling : HazardTrend.Falling;

    internal override IReadOnlyList<(string Name, double Value)> Parameters => [("shape", Shape), ("scale", Scale)];

    private double Angle => Math.PI / Shape;

    // tan(b)/b − 1. For a steep shape that cancels, and its series takes over.
    private double Variation => Angle < 0.01
        ? Angle * Angle * ((1.0 / 3) + (Angle * Angle * ((2.0 / 15) + (Angle * Angle * 17 / 315))))
        : (Math.Tan(Angle) / Angle) - 1;

    public override double Hazard(double age) => age == 0 ? Shape / Scale * Math.Pow(0, Shape - 1) : base.Hazard(age);

    private sealed class StandardLogistic : StandardLife
    {
        public override Jet LogDensity(double z)
        {
            var (logSurviving, failed, surviving) = Tails(z);
            return new(LogFailureProbability(z) + logSurviving, surviving - failed, -2 * failed * surviving);
        }

        public override Jet LogReliability(double z)
        {
            var (logSurviving, failed, surviving) = Tails(z);
            return new(logSurviving, -failed, -failed * surviving);
        }

        public override double LogFailureProbability(double z) => Tails(-z).LogSurviving;

        public override double Quantile(double probability) => Math.Log(probability / (1 - probability));

        public override double AtCumulativeHazard(double hazard) => hazard + Elementary.LogComplement(-hazard);

        private static (double LogSurviving, double Failed, double Surviving) Tails(double z)
        {
            double odds = Math.Exp(-Math.Abs(z)), greater = 1 / (1 + odds), logGreater = -Elementary.Log1P(odds);
            return z < 0 ? (logGreater, odds * greater, greater) : (logGreater - z, greater, odds * greater);
        }
    }
}
