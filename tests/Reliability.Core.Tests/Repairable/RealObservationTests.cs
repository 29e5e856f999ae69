using Reliability.Benchmarks.Calibration;
using Reliability.Core.Repairable;
using static Reliability.Core.Tests.Repairable.Fleets;

namespace Reliability.Core.Tests.Repairable;

public class RealObservationTests
{
    [Fact]
    public void The_identical_model_and_its_profile_intervals_agree_with_SciPy()
    {
        var model = PowerLawEstimator.Fit(Untidy, FleetModel.Identical).Models.Single();
        var rate = model.Rates.Single();
        double?[] found = [model.Beta.Value, model.Beta.Interval!.Lower, model.Beta.Interval.Upper, model.Theta.Value, model.Theta.Interval!.Lower, model.Theta.Interval.Upper];
        double[] expected = [1.5428664585131322, 0.8135474880491834, 2.5183150848776776, 379.7211497754445, 134.9291741922752, 616.5931931954807];
        Assert.All(expected.Zip(found), pair => Close.Relative(pair.First, pair.Second, Close.Solver));
        Close.Absolute(0.00758827, rate.Rocof.Value, 5e-9);
        Close.Absolute(0.00298789, rate.Rocof.Interval!.Lower, 5e-9);
        Close.Absolute(0.01748994, 1 / rate.Mtbf.Interval!.Lower, 5e-9);
    }

    [Fact]
    public void The_other_models_agree_with_SciPy_and_lend_the_pooled_fit_to_a_system_with_no_failure()
    {
        var separate = PowerLawEstimator.Fit(Untidy, FleetModel.Separate);
        Close.Relative(0.6910778642577589, separate.Models[0].Beta.Value, Close.Solver);
        Close.Relative(55.982698151053214, separate.Models[0].Theta.Value, Close.Solver);

        var common = PowerLawEstimator.Fit(Untidy, FleetModel.CommonShape);
        Close.Relative(1.1807810073319531, common.Models[1].Beta.Value, Close.Solver);
        Close.Relative(237.62692957929275, common.Models[1].Theta.Value, Close.Solver);

        var borrowed = common.Models[common.Systems[2].ModelIndex!.Value];
        Assert.Equal((true, "C"), (borrowed.Borrowed, borrowed.Systems.Single()));
        Close.Relative(1.5428664585131322, borrowed.Beta.Value, Close.Solver);
        Assert.Equal(["ENDS_AT_LAST_FAILURE", "PARAMETERS_BORROWED"], common.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void Pooled_trend_tests_judge_each_window_against_its_own_ends()
    {
        var trend = TrendTests.Pooled(Untidy);
        Close.Relative(0.8538236030310945, trend.Laplace.Outcome!.Statistic);
        Close.Relative(21.933855412333504, trend.MilHdbk189.Outcome!.Statistic);
        Assert.Equal([24], trend.MilHdbk189.Outcome.DegreesOfFreedom);
    }

    [Fact]
    public void Three_shapes_are_compared_with_Bartlett_s_correction()
    {
        var outcome = SystemComparison.Of(new([Watched("a", 100, 10, 50, 90), Watched("b", 100, 20, 30, 70, 95), Watched("c", 100, 5, 40)])).EqualShapes.Outcome!;
        Close.Relative(1.0759318754341722, outcome.Statistic);
        Close.Relative(0.5839348049664106, outcome.PValue);
    }

    [Fact]
    public void A_failure_that_ends_the_observation_is_left_out_of_the_unbiased_shape()
    {
        var model = PowerLawEstimator.Fit(new([new("", [1, 2, 4, 8])])).Models.Single();
        Close.Relative(4 / Math.Log(64), model.Beta.Value);
        Close.Relative(2 / Math.Log(64), model.UnbiasedBeta);
    }

    [Fact]
    public void A_constant_rate_fleet_watched_to_each_second_failure_shows_no_wear()
    {
        var random = new Random(2);
        double Gap() => -Math.Log(1 - random.NextDouble());
        var fleet = new Fleet(Enumerable.Range(0, 1000).Select(index => (index, First: Gap())).Select(each => new SystemHistory($"{each.index}", [each.First, each.First + Gap()])));
        Close.Absolute(1, PowerLawEstimator.Fit(fleet, FleetModel.CommonShape, new(simulations: 99)).Models[0].Beta.Value, 0.1);
    }

    [Fact]
    public void A_region_of_many_windows_is_interpolated_without_moving_its_bounds()
    {
        var fleet = new SimulatedFleet(200, 3, Watching.LateEntry).Draw(new(4), 1.6);
        var theta = PowerLawEstimator.Fit(fleet, FleetModel.Identical, new(simulations: 99)).Models.Single().Theta;
        double Profile(double scale) => -MathNet.Numerics.Optimization.GoldenSectionMinimizer.Minimum(
            MathNet.Numerics.Optimization.ObjectiveFunction.ScalarValue(beta => -LogLikelihood(fleet, beta, scale)), 1, 3, 1e-9).FunctionInfoAtMinimum.Value;
        Assert.All([theta.Interval!.Lower, theta.Interval.Upper], bound => Close.Relative(3.841458820694124, 2 * (Profile(theta.Value) - Profile(bound!.Value)), 1e-6));
    }

    [Fact]
    public void Systems_that_differ_are_not_pooled()
    {
        double[] Ages(int count, double beta) => [.. Enumerable.Range(1, count).Select(i => 100 * Math.Pow((i - 0.5) / count, 1 / beta))];
        Assert.Equal(FleetModel.Separate, PowerLawEstimator.Fit(new([Watched("a", 100, Ages(30, 0.6)), Watched("b", 100, Ages(30, 3))])).FleetModel);

        var fit = PowerLawEstimator.Fit(new([.. Enumerable.Range(0, 20).Select(i => Watched($"s{i}", 100, Ages(i == 7 ? 40 : 8, 2)))]));
        Assert.Equal(FleetModel.CommonShape, fit.FleetModel);
        Assert.Equal("s7", fit.Systems.Single(system => system.StandsOut).Name);
    }

    [Fact]
    public void Scales_are_compared_even_when_late_entry_leaves_the_common_shape_without_a_maximum()
    {
        SystemHistory Early(string name, double start, int count) => new(name, Enumerable.Range(1, count).Select(i => start + i), [new(start, start + 100)]);
        Assert.True(SystemComparison.Of(new([Early("a", 1000, 3), Early("b", 1080, 40)])).EqualScales.Rejected);
    }

    [Fact]
    public void More_rates_than_an_answer_can_hold_are_refused() => Assert.Equal(
        "rateAges", Assert.Throws<InvalidInputException>(() => PowerLawEstimator.Fit(Untidy, rateAges: Enumerable.Repeat(1.0, 50_001))).Field);

    [Fact]
    public void Failures_in_two_bursts_reject_the_power_law()
    {
        double[] ages = [.. Enumerable.Range(0, 15).SelectMany(i => new double[] { 200 + i, 900 + i })];
        Assert.True(PowerLawFitTests.Of(new([Watched("", 1000, ages)])).Pooled.Rejected);
        Assert.True(PowerLawFitTests.Of(new([new("", ages, [new(100, 1000)])])).Pooled.Rejected);
    }

    [Theory]
    [InlineData("NO_FAILURES", 0, 10)]
    [InlineData("NO_FINITE_MAXIMUM", 0, 10, 10.0)]
    [InlineData("NO_FINITE_MAXIMUM", 100, 1000, 101.0, 102.0)]
    public void Where_no_estimate_exists_the_fit_says_why(string code, double start, double end, params double[] failures)
    {
        var fit = PowerLawEstimator.Fit(new([new("", failures, [new(start, end)])]));
        Assert.Equal((code, 0), (fit.NoAnswer?.Code, fit.Models.Count));
    }

    [Fact]
    public void An_impossible_history_is_refused_by_its_field()
    {
        static string Field(double[] failures, params ObservationWindow[] windows) => Assert.Throws<InvalidInputException>(() => new SystemHistory("", failures, windows)).Field;

        Assert.Equal("failureAges[1]", Field([5, -1]));
        Assert.Equal("failureAges[0]", Field([double.NaN]));
        Assert.Equal("failureAges[0]", Field([11, 5], new ObservationWindow(0, 10)));
        Assert.Equal("failureAges[0]", Field([20], new(0, 10), new(20, 30)));
        Assert.Equal("windows[0].start", Field([], new(5, 30), new(0, 10)));
        Assert.Equal("windows[0].end", Field([], new ObservationWindow(5, 5)));
        Assert.Equal("windows[0].end", Field([25], new(0, null), new(20, 30)));
        Assert.Equal("windows[0].end", Field([]));
        Assert.Equal("systems[1].name", Assert.Throws<InvalidInputException>(() => new Fleet([Watched("a", 1), Watched("a", 2)])).Field);
    }

    private static double LogLikelihood(Fleet fleet, double beta, double theta) => fleet.Systems.Sum(system =>
        system.FailureAges.Sum(age => Math.Log(beta / theta * Math.Pow(age / theta, beta - 1)))
        - system.Windows.Sum(window => Math.Pow(window.End / theta, beta) - Math.Pow(window.Start / theta, beta)));
}
