using MathNet.Numerics;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>
/// A family that the product does not have, and that supplies only what is required, gets all that the others get.
/// The maximum is from mpmath, and the profiles from SciPy.
/// </summary>
public class ThreeParameterTests
{
    private static readonly double[] Ages =
    [
        20.3, 29.6, 35.3, 39.8, 43.6, 47.0, 50.1, 53.0, 55.7, 58.3, 60.8, 63.3, 65.7, 68.1, 70.5, 72.8, 75.2, 77.6,
        80.0, 82.5, 85.0, 87.6, 90.3, 93.0, 95.9, 98.9, 102.1, 105.4, 109.0, 112.9, 117.1, 121.8, 127.1, 133.1,
    ];

    [Fact]
    public void The_fitter_reaches_the_maximum()
    {
        var fit = Fit(1);
        Lives.AssertParameters(fit.Distribution, Close.Solver, 3.17425022648438, 1.14529534894783, 88.3233070458338);
        Close.Relative(-178.069132633395, fit.LogLikelihood);
    }

    [Fact]
    public void The_region_gives_the_profile_intervals()
    {
        var region = Fit(10).Region(0.95, joint: false, default);
        Lives.AssertInterval(2.6756811287218305, 3.7545246250589153, region.Bounds(life => life.Parameters[0].Value));
        Lives.AssertInterval(78.97188330060304, 87.92047411048439, region.Bounds(life => life.Quantile(0.5)));
    }

    // As its tail parameter grows the family tends to the Weibull, which forty lives do not reject.
    [Fact]
    public void A_bound_that_the_data_do_not_set_is_absent()
    {
        var tail = Fit(1).Region(0.95, joint: false, default).PositiveBounds(life => life.Parameters[1].Value);
        Close.Relative(0.3100811372649093, tail.Lower, Close.Solver);
        Assert.Null(tail.Upper);
    }

    [Fact]
    public void It_is_tested_and_drawn_with_a_band()
    {
        var fitted = new FittedFamily(Sample(10), BurrLife.Form, LifeFitOptions.Default, Lives.Quick, default);
        Assert.False(Assert.Single(fitted.Tests).Outcome!.Rejected);
        var curve = LifeFitCharts.Of(Sample(10), fitted).Reliability;
        var exact = fitted.Region!.ProbabilityBounds(life => life.Reliability(curve.Ages[30]));
        Close.Relative(exact.Lower!.Value, curve.Lower[30], 0.005);
        Close.Relative(exact.Upper!.Value, curve.Upper[30], 0.005);
    }

    // With a shape and a tail of 2, the time in service is (T/(1 + T²) + arctan T)/2.
    [Fact]
    public void Its_best_age_is_the_lowest_point_of_the_closed_form()
    {
        static double Rate(double age) =>
            2 * (8 - (7 / Math.Pow(1 + (age * age), 2))) / ((age / (1 + (age * age))) + Math.Atan(age));

        var best = LifePolicyOptimizer.Best(new BurrLife(2, 2, 1), new(new(null, 1, 8)))!;
        Close.Relative(Rate(best.Age!.Value), best.CostRate);
        Assert.True(best.CostRate <= Enumerable.Range(1, 50_000).Min(step => Rate(step / 1e4)));
    }

    // Rosenbrock's bent valley in six variables, with its top at 1 in each.
    [Fact]
    public void The_work_does_not_multiply_with_the_parameters()
    {
        var valley = new Valley();
        Assert.All(Fitter.Maximize(valley, new double[6])!.Point, each => Close.Relative(1, each, Close.Solver));
        Assert.InRange(valley.Evaluations, 1, 2000);
    }

    private static LifeSample Sample(long count) =>
        new([.. Ages.Select(age => LifeRecord.Failure(age, count)), LifeRecord.Suspension(140, 6 * count)]);

    private static LikelihoodFit Fit(long count) => LikelihoodFit.Of(Sample(count), BurrLife.Form, default).Fit!;

    /// <summary>Burr's type XII: R(t) = (1 + (t/scale)^shape)^(−tail).</summary>
    private sealed class BurrLife(double shape, double tail, double scale) : LifeDistribution(Form)
    {
        public static readonly FamilyForm Form = new BurrForm
        {
            FromParameters = given => new BurrLife(given("shape"), given("tail"), given("scale")),
        };

        public override double Mean => Moment(1);

        public override double StandardDeviation => Math.Sqrt(Moment(2) - (Mean * Mean));

        public override HazardTrend HazardTrend => shape > 1 ? HazardTrend.RisingThenFalling : HazardTrend.Falling;

        internal override IReadOnlyList<(string Name, double Value)> Parameters =>
            [("shape", shape), ("tail", tail), ("scale", scale)];

        internal override bool IsInRange => Require.IsPositive(scale);

        internal override double LogDensity(double age) =>
            Math.Log(shape * tail / age) + (shape * Math.Log(age / scale)) + (LogReliability(age) * (tail + 1) / tail);

        internal override double LogReliability(double age) => -tail * Elementary.Log1P(Math.Pow(age / scale, shape));

        private double Moment(int order) => shape * tail > order
            ? Math.Pow(scale, order) * tail * SpecialFunctions.Beta(tail - (order / shape), 1 + (order / shape))
            : double.PositiveInfinity;
    }

    private sealed record BurrForm() : FamilyForm((LifeFamily)(-1), "Burr")
    {
        public override IReadOnlyList<Coordinate> Coordinates { get; } =
            [new(-5, 10), new(-4, 8), Coordinate.Unbounded];

        public override LifeDistribution At(double[] point, Axis axis)
        {
            double tail = Math.Exp(point[0]), shape = Math.Exp(point[1]);
            return new BurrLife(shape, tail, axis.Origin * Math.Exp((point[2] + point[0]) / shape));
        }

        public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis) => [[0, 0, 0]];
    }

    private sealed class Valley() : Likelihood([.. Enumerable.Repeat(new Coordinate(-10, 10), 6)])
    {
        public int Evaluations { get; private set; }

        public override double At(double[] point)
        {
            Evaluations++;
            return -point.Zip(point.Skip(1), (x, next) => Math.Pow(next - (x * x), 2) + Math.Pow(1 - x, 2)).Sum();
        }
    }
}
