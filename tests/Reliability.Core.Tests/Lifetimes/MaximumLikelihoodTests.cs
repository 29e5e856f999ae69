using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

public class MaximumLikelihoodTests
{
    [Fact]
    public void Heavy_censoring_reaches_the_maximum_and_warns_of_extrapolation()
    {
        var fit = LifeEstimator.Fit(Lives.Of([1, 2, 3, 4, 5], Suspension(6, 100)), new(LifeFamily.Weibull), Lives.Quick);
        Lives.AssertParameters(fit.Families[0].Fit!.Distribution, Close.Solver, 1.2155449, 71.832225);
        Assert.Contains(fit.Notices, notice => notice.Code == "EXTRAPOLATION");
    }

    [Fact]
    public void Counts_are_weights() =>
        Lives.AssertParameters(Weibull(Lives.Of([2], Failure(8, 9), Failure(9, 5), Failure(20, 10), Suspension(20, 75))), Close.Solver, 1.8093643, 40.072452);

    [Fact]
    public void Intervals_alone_are_enough() =>
        Lives.AssertParameters(Weibull(Lives.Of([], FailureWithin(1, 10), FailureWithin(10, 100), FailureWithin(100, 1000))), 1e-6, 0.653056, 73.3931);

    [Fact]
    public void One_last_failure_has_no_Weibull_maximum_but_an_exponential_one()
    {
        var fit = LifeEstimator.Fit(Lives.Of([900], Suspension(880), Suspension(750), Suspension(400)));
        Assert.Equal("NO_FINITE_MAXIMUM", fit.For(LifeFamily.Weibull).NoAnswer!.Code);
        Assert.Contains("Fix the Weibull shape", fit.For(LifeFamily.Weibull).NoAnswer!.Message);
        Assert.Equal(LifeFamily.Exponential, fit.Choice!.Family);
        Close.Relative(2930, fit.Families[0].Fit!.Mean!.Value);
    }

    [Theory]
    [InlineData(LifeFitMethod.MaximumLikelihood)]
    [InlineData(LifeFitMethod.RankRegression)]
    public void A_fixed_shape_stays_fixed(LifeFitMethod method)
    {
        var fit = Lives.Fit(Lives.Of([2500, 3600, 4000, 4800, 5500]), new(method: method, weibullShape: 3));
        Lives.AssertParameters(fit.Distribution, Close.Solver, 3, 4320.5006);
        Assert.Equal(new Estimate(3, null), fit.Parameters[0].Estimate);
    }

    [Fact]
    public void Without_failures_only_a_fixed_shape_gives_an_answer_and_it_is_a_lower_bound()
    {
        var sample = Lives.Of([], Suspension(300), Suspension(400));
        Assert.Equal("NO_FAILURES", LifeEstimator.Fit(sample).NoAnswer!.Code);
        var scale = Lives.Fit(sample, new(weibullShape: 2)).Parameters[1].Estimate;
        Close.Relative(500, scale.Value);
        Close.Relative(500 / Math.Sqrt(Math.Log(20)), scale.Interval!.Lower);
        Assert.Null(scale.Interval.Upper);
    }

    [Fact]
    public void Failures_that_do_not_grow_with_the_inspection_age_have_no_maximum()
    {
        var fit = LifeEstimator.Fit(Lives.Of([], FailureWithin(0, 10, 5), Suspension(10, 2), FailureWithin(0, 50, 2), Suspension(50, 5)));
        Assert.Equal([LifeFamily.Exponential], fit.Families.Where(each => each.Fit is not null).Select(each => each.Family));
    }

    // From mpmath, by solving the score equations.
    [Theory]
    [InlineData(LifeFamily.Weibull, -41.4918346111, 2.69390287005, 702.028400963)]
    [InlineData(LifeFamily.Normal, -41.5763371689, 615.7645178, 252.807642262)]
    [InlineData(LifeFamily.Lognormal, -41.5008301745, 6.38465820243, 0.447808307345)]
    [InlineData(LifeFamily.Exponential, -44.6777122814, 703.944796424)]
    public void Every_kind_of_record_together_matches_high_precision(LifeFamily family, double logLikelihood, params double[] parameters)
    {
        var fit = Lives.Fit(Lives.Mixed(), new(family));
        Lives.AssertParameters(fit.Distribution, Close.Formula, parameters);
        Close.Relative(logLikelihood, fit.LogLikelihood);
        int k = parameters.Length;
        Close.Relative((-2 * logLikelihood) + (2 * k) + (2.0 * k * (k + 1) / (13 - k - 1)), fit.Aicc);
    }

    [Theory]
    [InlineData(1e-60)]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    [InlineData(1e90)]
    public void Neither_the_unit_nor_the_order_of_rows_matters(double unit)
    {
        var (plain, scaled) = (LifeEstimator.Fit(Lives.Mixed()), LifeEstimator.Fit(new([.. Lives.Mixed(unit).Records.Reverse()])));
        Assert.Equal(plain.Families.Select(fit => fit.Family), scaled.Families.Select(fit => fit.Family));
        foreach (var (one, other) in plain.Families.Zip(scaled.Families, (a, b) => (a.Fit!.Mean!, b.Fit!.Mean!)))
        {
            Close.Relative(one.Value * unit, other.Value);
            Lives.AssertInterval(one.Interval!.Lower!.Value * unit, one.Interval.Upper!.Value * unit, other.Interval);
        }
    }

    [Fact]
    public void Large_close_lives_solve_the_score_equation()
    {
        double[] lives = [1, 1.005, 1.01, 1.02];
        double shape = ((WeibullLife)Weibull(LifeSample.OfFailures(lives.Select(life => life * 1e9)))!).Shape;
        Close.Relative(1 / shape, (lives.Sum(life => Math.Pow(life, shape) * Math.Log(life)) / lives.Sum(life => Math.Pow(life, shape))) - lives.Average(Math.Log));
    }

    [Fact]
    public void A_narrow_interval_fits_like_an_exact_failure_in_the_scalar_and_the_vector_code()
    {
        var exact = Lives.Draw(new WeibullLife(0.7, 50), 101, 3, 200);
        var narrow = new LifeSample([.. exact.Records.Select(record => record.IsFailure ? FailureWithin(record.Lower, record.Lower * (1 + 1e-11)) : record)]);
        Lives.AssertParameters(Weibull(narrow), Close.Formula, [.. Weibull(exact)!.Parameters.Select(parameter => parameter.Value)]);
    }

    [Fact]
    public void Counts_of_a_billion_are_never_expanded()
    {
        var fit = LifeEstimator.Fit(Lives.Of([], Failure(10, 1_000_000_000), Failure(20, 1_000_000_000), Failure(30, 1_000_000_000)), inference: Lives.Quick, includeCharts: true);
        Lives.AssertParameters(fit.For(LifeFamily.Normal).Fit!.Distribution, Close.Formula, 20, Math.Sqrt(200.0 / 3));
        Assert.Equal((3_000_000_000, 20), (fit.Summary.Parts, fit.Summary.FailureAges!.Median));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-3)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_life_must_be_a_positive_number(double age)
    {
        Assert.Equal("failureAge", Assert.Throws<InvalidInputException>(() => Failure(age)).Field);
        Assert.Equal("suspensionAge", Assert.Throws<InvalidInputException>(() => Suspension(age)).Field);
        Assert.Equal("failureInterval.upper", Assert.Throws<InvalidInputException>(() => FailureWithin(0, age)).Field);
    }

    [Fact]
    public void Other_bad_input_names_its_field()
    {
        Assert.Equal("entryAge", Assert.Throws<InvalidInputException>(() => Failure(5, entryAge: 5)).Field);
        Assert.Equal("count", Assert.Throws<InvalidInputException>(() => Failure(5, 0)).Field);
        Assert.Equal("records", Assert.Throws<InvalidInputException>(() => new LifeSample([])).Field);
        Assert.Equal("records[1]", Assert.Throws<InvalidInputException>(() => new LifeSample([Failure(1), default])).Field);
        Assert.Equal("weibullShape", Assert.Throws<InvalidInputException>(() => new LifeFitOptions(LifeFamily.Normal, weibullShape: 2)).Field);
    }

    private static LifeDistribution? Weibull(LifeSample sample) => LifeEstimator.MaximumLikelihood(sample, LifeFamily.Weibull).Distribution;
}
