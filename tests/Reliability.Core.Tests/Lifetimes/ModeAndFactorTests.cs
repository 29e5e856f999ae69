using CsCheck;
using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>The maxima and profiles are SciPy's.</summary>
public class ModeAndFactorTests
{
    private static readonly FactorValue[] Conditions = [new("load", 2), new("maker", "B")];

    [Fact]
    public void Each_mode_is_fitted_with_the_other_failures_as_suspensions()
    {
        var (leaks, wear) = (Lives.Even(0.6, 400, 12), Lives.Even(8, 3000, 10));
        var leaked = leaks.Select(age => (LifeRecord.Failure(age), "Leak"));
        var sample = ByMode([.. leaked, .. wear.Select(age => (LifeRecord.Failure(age), "wear"))]);
        var study = LifeStudy.Run(
            sample, new() { Fit = new(LifeFamily.Weibull), Problem = new(new(null, 1, 10)), Inference = Lives.Quick });
        PointFit Alone(double[] own, double[] others) => LifeEstimator.MaximumLikelihood(
            Lives.Of(own, [.. others.Select(age => LifeRecord.Suspension(age))]), LifeFamily.Weibull);

        var (first, second) = (Alone(leaks, wear), Alone(wear, leaks));
        Assert.Equal(["Leak", "wear"], study.Fit.Modes.Select(mode => mode.Name));
        Close.Relative(second.Distribution!.Mean, study.Fit.Modes[1].Fit.Fit!.Distribution.Mean);
        Close.Relative(
            first.LogLikelihood!.Value + second.LogLikelihood!.Value, study.Fit.Families[0].Fit!.LogLikelihood);
        Close.Relative(1, study.Fit.Modes.Sum(mode => mode.Share));
        Close.Relative(second.Distribution.Quantile(0.1), study.Fit.Modes[0].B10Without);
        var withoutLeaks = LifePolicyOptimizer.Best(second.Distribution, new(new(null, 1, 10)))!;
        Close.Relative(
            study.Policy!.Best!.CostRate!.Value - withoutLeaks.CostRate!.Value, study.ModeRemovals[0].Saving);

        // Pooled, these lives show no wear at all.
        Assert.True(study.ShowsWearOut);
        Assert.False(LifeStudy.Run(new(sample.Records), new() { Inference = Lives.Quick }).ShowsWearOut);
    }

    // Constant risks share the failures as their rates do, and their sum is a constant risk.
    [Fact]
    public void Constant_modes_add_their_rates()
    {
        var life = new ModesLife(["a", "b"], [new ExponentialLife(100), new ExponentialLife(300)]);
        Close.Relative(0.75, life.ShareOf(0));
        Close.Relative(75, life.Mean);
        Close.Relative(75, life.StandardDeviation);
        Assert.Equal(HazardTrend.Constant, life.HazardTrend);
    }

    [Fact]
    public void Modes_found_at_inspections_are_maximized_jointly()
    {
        (double Lower, double Upper, string Mode, int Count)[] rows =
        [
            (0, 200, "a", 6), (200, 400, "a", 3), (400, 700, "a", 3), (700, 900, "a", 1),
            (200, 400, "b", 1), (400, 700, "b", 6), (700, 900, "b", 9),
        ];
        var sample = ByMode(
        [
            .. rows.Select(row => (LifeRecord.FailureWithin(row.Lower, row.Upper, row.Count), row.Mode)),
            (LifeRecord.Failure(650, entryAge: 100), " B"),
            (LifeRecord.Suspension(900, 12), ""),
        ]);
        var fit = LifeEstimator.Fit(sample, new(LifeFamily.Weibull));
        Lives.AssertParameters(fit.Modes[0].Fit.Fit!.Distribution, 1e-6, 0.63578783, 3651.64967);
        Lives.AssertParameters(fit.Modes[1].Fit.Fit!.Distribution, 1e-6, 4.31492776, 934.82762);
        Close.Relative(-81.71638496681423, fit.Families[0].Fit!.LogLikelihood);
    }

    [Fact]
    public void A_mode_without_a_maximum_gets_the_exponential_and_one_without_a_name_is_unknown()
    {
        var sample = ByMode(
            [.. Lives.Even(2, 100, 8).Select(age => (LifeRecord.Failure(age), "wear")), (LifeRecord.Failure(500), "")]);
        var fit = LifeEstimator.Fit(sample, new(LifeFamily.Weibull), Lives.Quick);
        Assert.Equal(("unknown", LifeFamily.Exponential), (fit.Modes[1].Name, fit.Modes[1].Fit.Family));
        Close.Relative(sample.Records.Sum(record => record.Lower), fit.Modes[1].Fit.Fit!.Distribution.Mean);
        Assert.Contains("MODE_WITHOUT_SHAPE", fit.Notices.Select(notice => notice.Code));
    }

    [Theory]
    [InlineData(LifeFamily.Weibull, 1.881117983, 83.92945988, -0.2838744123, 0.5016475548, -138.3227846270783,
        0.1354346143, 0.9303436295, 7.021412907)]
    [InlineData(LifeFamily.Gamma, 2.759098558, 27.77668628, -0.2792584017, 0.5345405779, -138.5607046956958,
        0.1290718230, 0.9887287643, 6.572483927)]
    public void Factors_stretch_time_under_every_kind_of_record(LifeFamily family, params double[] expected)
    {
        var estimation = LifeEstimator.Fit(WithFactors(1, 1), new(family) { At = Conditions });
        var (fit, maker) = (estimation.Families[0].Fit!, estimation.Factors[1]);
        Lives.AssertParameters(fit.Distribution, 1e-6, expected[0], expected[1]);
        Close.Relative(expected[2], estimation.Factors[0].Terms[0].Coefficient.Value, 1e-6);
        Close.Relative(Math.Exp(expected[3]), maker.Terms[0].LifeRatio!.Value, 1e-6);
        Close.Relative(expected[4], fit.LogLikelihood);
        Lives.AssertInterval(expected[5], expected[6], maker.Terms[0].Coefficient.Interval, 1e-6);
        Close.Relative(expected[7], maker.Test.Outcome!.Statistic, Close.Solver);
        Assert.Equal(("maker=B", "A"), (maker.Terms[0].Name, maker.ReferenceLevel));
    }

    [Fact]
    public void Neither_the_unit_of_time_nor_that_of_a_factor_matters() =>
        Properties.LogUniform(1e-40, 1e40).Array[2].Holds(5, units =>
        {
            var options = new LifeFitOptions(LifeFamily.Weibull) { At = [new("load", 2 * units[1]), Conditions[1]] };
            var fit = LifeEstimator.Fit(WithFactors(units[0], units[1]), options);
            Lives.AssertParameters(fit.Families[0].Fit!.Distribution, 1e-6, 1.881117983, 83.92945988 * units[0]);
            Close.Relative(-0.2838744123 / units[1], fit.Factors[0].Terms[0].Coefficient.Value, 1e-6);
        });

    [Fact]
    public void A_level_without_failures_is_named_and_levels_that_need_their_own_shapes_are_doubted()
    {
        static LifeEstimation Fit(IEnumerable<LifeRecord> others)
        {
            var sample = Lives.Of(Lives.Even(1.2, 100, 20), [.. others]);
            FactorValue[][] makers =
                [.. sample.Records.Select((_, row) => new FactorValue[] { new("maker", row < 20 ? "A" : "B") })];
            return LifeEstimator.Fit(
                new(sample.Records) { Factors = new(makers, "records") }, new(LifeFamily.Weibull), Lives.Quick);
        }

        Assert.Contains("\"maker=B\"", Fit([LifeRecord.Suspension(90, 30)]).NoAnswer!.Message);
        IEnumerable<string> Codes(double shape) =>
            Fit(Lives.Even(shape, 300, 20).Select(age => LifeRecord.Failure(age)))
                .Notices.Select(notice => notice.Code);

        Assert.Contains("SHAPES_DIFFER_BY_LEVEL", Codes(6));
        Assert.DoesNotContain("SHAPES_DIFFER_BY_LEVEL", Codes(1.2));
    }

    [Theory]
    [InlineData(LifeFamily.Normal)]
    [InlineData(LifeFamily.ExtremeValue)]
    [InlineData(LifeFamily.WeibullMixture)]
    public void A_family_that_factors_cannot_stretch_is_refused(LifeFamily family) => Assert.Equal(
        "fitOptions.family",
        Assert.Throws<InvalidInputException>(() => LifeEstimator.Fit(WithFactors(1, 1), new(family))).Field);

    // With two coordinates the edge can also be traced, which is another way to the same bounds.
    [Fact]
    public void Walking_along_the_edge_finds_the_bounds_that_tracing_it_does() => Gen.ULong.Holds(10, seed =>
    {
        var fit = LikelihoodFit.Of(Lives.Draw(new WeibullLife(2, 100), 12, seed, 400), LognormalLife.Form, default)
            .Fit!;
        var traced = fit.Region(0.95, joint: false, default).PositiveBounds(life => life.Quantile(0.1));
        var walked = new ClimbedRegion<LifeDistribution>(fit.NearTop(default), fit.Point, fit.At, new(0.95, false), 2);
        Lives.AssertInterval(
            traced.Lower!.Value, traced.Upper!.Value, walked.PositiveBounds(life => life.Quantile(0.1)), 1e-6);
    });

    private static LifeSample ByMode((LifeRecord Record, string Mode)[] rows) =>
        new([.. rows.Select(row => row.Record)]) { Modes = [.. rows.Select(row => row.Mode)] };

    private static LifeSample WithFactors(double unit, double loadUnit)
    {
        double[] lives = Lives.Even(2, 100, 40);
        static double Load(int row) => 1 + (row * 7 % 10 / 3.0);

        LifeRecord Record(int row)
        {
            double age = unit * lives[row * 11 % 40] * Math.Exp((0.4 * (row % 2)) - (0.3 * Load(row))), end = 90 * unit;
            double entry = row % 4 == 0 ? Math.Min(age, end) / 3 : 0;
            return age > end ? LifeRecord.Suspension(end, 1, entry)
                : row % 5 == 0 ? LifeRecord.FailureWithin(0.7 * age, 1.2 * age, 1, entry)
                : LifeRecord.Failure(age, 1, entry);
        }

        FactorValue[] Values(int row) => [new("load", Load(row) * loadUnit), new("maker", row % 2 == 0 ? "A" : "B")];

        var rows = Enumerable.Range(0, 40);
        return new([.. rows.Select(Record)]) { Factors = new([.. rows.Select(Values)], "records") };
    }
}
