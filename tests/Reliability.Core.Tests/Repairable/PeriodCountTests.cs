using CsCheck;
using MathNet.Numerics.Distributions;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Repairable;

// The figures are SciPy's, from the Poisson likelihood of the counts, by Nelder-Mead and by root-finding.
public class PeriodCountTests
{
    private const double Scipy = 1e-6;

    private static readonly Fleet Improving = new([Counted("", 500, 19, 13, 11, 10, 9)]);

    private static readonly Fleet Turbines = new(
        [Counted("T1", 2000, 1, 2, 4, 5, 8), Counted("T2", 2000, 0, 3, 3, 6), Counted("T3", 2000, 1, 1, 5)]);

    private static readonly RepairableStudyOptions WithCosts = new()
    {
        Problem = new(new Costs(1, 2)),
        IncludeCharts = true,
        IncludeMeanCumulativeFunction = true,
    };

    [Fact]
    public void One_system_has_its_estimates_and_profile_intervals()
    {
        var model = Assert.Single(PowerLawEstimator.Fit(Improving).Models);
        Matches(model.Beta, 0.72937716, 0.53184050, 0.97115540);
        Matches(model.Theta, 8.7199147, 1.02295326, 36.7109433);
        Assert.Null(model.UnbiasedBeta);
    }

    [Fact]
    public void A_fleet_is_pooled_and_an_empty_period_is_exposure()
    {
        var fit = PowerLawEstimator.Fit(Turbines);
        Assert.Equal(FleetModel.Identical, fit.FleetModel);
        Matches(fit.Models[0].Beta, 2.16845955, 1.56770233, 2.89329367);
        Matches(fit.Models[0].Theta, 2510.04997, 1526.59165, 3504.26124);
        Assert.Equal((12, 8000, 4), (fit.Systems[1].Failures, fit.Systems[1].ObservedTime, fit.Systems[1].Periods));
    }

    [Fact]
    public void Ages_and_counts_with_late_entry_and_a_gap_share_one_fit()
    {
        var counted = SystemHistory.OfCounts("A", [new(4000, 7000, 11), new(1000, 2000, 2), new(2000, 2500, 0)]);
        var fleet = new Fleet([counted, Fleets.Watched("B", 3500, 900, 2100, 2900, 3300)]);
        var study = RepairableStudy.Run(fleet, WithCosts with { FleetModel = FleetModel.Identical });
        Matches(study.Fit.Models[0].Beta, 1.88817967, 1.14951225, 2.82767075);
        Matches(study.Fit.Models[0].Theta, 1594.12202, 620.216660, 2666.12753);
        Assert.Equal("NEEDS_FAILURE_AGES", study.FitTests.Pooled.NoAnswer?.Code);
        Assert.Equal(Verdict.Tentative, study.Recommendations[0].Certainty.Verdict);
    }

    [Fact]
    public void Each_test_takes_the_counts_or_says_why_not()
    {
        var study = RepairableStudy.Run(Improving, WithCosts);
        Close.Relative(-2.0654609733079115, study.PooledTrend.Laplace.Outcome?.Statistic);
        Close.Relative(0.0244033, study.FitTests.Pooled.Outcome?.Statistic, 1e-5);
        Close.Relative(0.99899350, study.FitTests.Pooled.Outcome?.PValue, Scipy);
        Assert.Equal("NEEDS_FAILURE_AGES", study.PooledTrend.MilHdbk189.NoAnswer?.Code);
        Assert.Equal("NEEDS_FAILURE_AGES", study.PooledTrend.LewisRobinson.NoAnswer?.Code);
        Assert.Equal(Verdict.DoNotReplace, study.Recommendations[0].Certainty.Verdict);
    }

    [Theory]
    [InlineData(Verdict.Firm, 5, 15, 25, 35)]
    [InlineData(Verdict.Tentative, 5, 40, 3, 60)]
    [InlineData(Verdict.Tentative, 10, 30)]
    public void Only_a_fit_that_passes_its_test_is_firm(Verdict verdict, params int[] counts)
    {
        var study = RepairableStudy.Run(new([Counted("", 100, counts)]), WithCosts);
        Assert.Equal(verdict, study.Recommendations[0].Certainty.Verdict);
    }

    [Theory]
    [InlineData("TOO_FEW_PERIODS", 7)]
    [InlineData("NO_FINITE_MAXIMUM", 0, 0, 7)]
    [InlineData("NO_FINITE_MAXIMUM", 0, 90_000_000)]
    [InlineData("NO_FINITE_MAXIMUM", 7, 0, 0)]
    [InlineData("NO_FAILURES", 0, 0)]
    public void Counts_that_fix_no_shape_have_no_fit(string code, params int[] counts) =>
        Assert.Equal(code, RepairableStudy.Run(new([Counted("", 30, counts)]), WithCosts).Fit.NoAnswer?.Code);

    [Fact]
    public void Systems_that_differ_are_told_apart_however_large_their_counts()
    {
        const int Many = 1_000_000;
        SystemHistory[] alike = [Counted("A", 10, Many, 3 * Many, 5 * Many), Counted("B", 10, Many, 3 * Many)];
        PowerLawFit FitWith(params int[] counts) => PowerLawEstimator.Fit(new([.. alike, Counted("C", 10, counts)]));

        Assert.Equal(FleetModel.Identical, FitWith(Many, 3 * Many).FleetModel);
        Assert.Equal(FleetModel.CommonShape, FitWith(2 * Many, 6 * Many).FleetModel);
        double[] shapes = [2, 2, 3];
        var separate = FitWith(Many, 7 * Many);
        Assert.All(shapes.Zip(separate.Models), each => Close.Relative(each.First, each.Second.Beta.Value, 1e-7));
    }

    [Fact]
    public void The_mean_cumulative_function_takes_periods_that_line_up()
    {
        double[] means = [2.0 / 3, 8.0 / 3, 20.0 / 3, 73.0 / 6, 121.0 / 6];
        var points = MeanCumulativeFunction.Of(Turbines);
        Assert.Equal([3, 3, 3, 2, 1], points.Select(point => point.AtRisk));
        Assert.All(means.Zip(points), each => Close.Relative(each.First, each.Second.Mean.Value));
        Close.Relative(Math.Sqrt(6) / 9, points[0].StandardError);

        var study = RepairableStudy.Run(new([Counted("A", 10, 2, 4, 6), Counted("B", 15, 3, 9)]), WithCosts);
        Assert.Empty(study.MeanCumulativeFunction);
        Assert.Contains(study.Notices, notice => notice.Code == "PERIODS_NOT_ALIGNED");
        Assert.Equal([10, 15, 20, 30], study.Charts!.Observed.Ages);
        Assert.Equal([2, 3.5, 6, 12], study.Charts.Observed.Values.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void Short_periods_give_the_fit_of_the_ages_in_any_unit() =>
        Gen.Select(Gen.Int[1, 999].Array[4, 30], Properties.LogUniform(1e-6, 1e6)).Holds(30, each =>
        {
            var (days, unit) = each;
            var periods = Enumerable.Range(0, 1000)
                .Select(day => new PeriodCount(unit * (day + 500), unit * (day + 501), days.Count(at => at == day)));
            var ages = days.Select(day => unit * (day + 500.5));
            var exact = PowerLawEstimator.Fit(new([new("", ages, [new(unit * 500, unit * 1500)])])).Models;
            var counted = PowerLawEstimator.Fit(new([SystemHistory.OfCounts("", periods.Reverse())])).Models;
            Assert.Equal(exact.Count, counted.Count);
            Assert.All(exact.Zip(counted), pair => Close.Absolute(pair.First.Beta.Value, pair.Second.Beta.Value, 1e-3));
        });

    [Fact]
    public void The_estimate_is_the_highest_point_of_the_likelihood()
    {
        var period = Gen.Select(Properties.LogUniform(1e-3, 30), Properties.LogUniform(1e-3, 30), Gen.Int[0, 9]);
        period.Array[2, 5].Holds(400, drawn =>
        {
            double age = 0;
            var periods = Array.ConvertAll(
                drawn, each => new PeriodCount(age += each.Item1, age += each.Item2, each.Item3));
            double LogLikelihood(double beta)
            {
                double Mass(PeriodCount each) => Math.Pow(each.Upper / age, beta) - Math.Pow(each.Lower / age, beta);
                return periods.Where(each => each.Count > 0)
                    .Sum(each => each.Count * Math.Log(Mass(each) / periods.Sum(Mass)));
            }

            var shape = ShapeLikelihood.Scanned(FailureGroup.All(SystemHistory.OfCounts("", periods)));
            double highest = Enumerable.Range(0, 400).Max(step => LogLikelihood(0.01 * Math.Pow(1.04, step)));
            Assert.True(LogLikelihood(shape.Beta) >= highest - 1e-6);
        });
    }

    // Each band is 3.3 binomial standard errors.
    [Theory]
    [InlineData(8)]
    [InlineData(300)]
    public void The_tests_and_the_interval_keep_their_levels(double failures)
    {
        const int Runs = 300;
        var random = new SeededRandom(7);
        int Count(int age, double beta) =>
            Poisson.Sample(random, failures * (Math.Pow((age + 1) / 5.0, beta) - Math.Pow(age / 5.0, beta)));
        Fleet Draw(double beta) => new(Enumerable.Range(4, 3).Select(
            periods => Counted($"{periods}", 1, [.. Enumerable.Range(0, periods).Select(age => Count(age, beta))])));

        int[] misses = new int[5];
        for (ulong run = 0; run < Runs; run++)
        {
            var (fleet, inference) = (Draw(1.6), new InferenceOptions(seed: run, simulations: 99));
            var fit = PowerLawEstimator.Fit(fleet, FleetModel.Identical, inference);
            misses[0] += fit.Models[0].Beta.Interval is { Lower: < 1.6, Upper: > 1.6 } ? 0 : 1;
            misses[1] += fit.Comparison!.EqualShapes.Rejected ? 1 : 0;
            misses[2] += fit.Comparison.EqualScales.Rejected ? 1 : 0;
            misses[3] += PowerLawFitTests.Of(fleet, inference).Pooled.Rejected ? 1 : 0;
            misses[4] += TrendTests.Pooled(Draw(1)).Laplace.Rejected ? 1 : 0;
        }

        Assert.All(misses, count => Close.Absolute(0.05, (double)count / Runs, 3.3 * Math.Sqrt(0.05 * 0.95 / Runs)));
    }

    private static SystemHistory Counted(string name, double width, params int[] counts) => SystemHistory.OfCounts(
        name, counts.Select((count, index) => new PeriodCount(width * index, width * (index + 1), count)));

    private static void Matches(Estimate estimate, double value, double lower, double upper)
    {
        Close.Relative(value, estimate.Value, Scipy);
        Close.Relative(lower, estimate.Interval?.Lower, Scipy);
        Close.Relative(upper, estimate.Interval?.Upper, Scipy);
    }
}
