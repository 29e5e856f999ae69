using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Policies;
using Reliability.Core.Tests.Repairable;

namespace Reliability.Core.Tests.Studies;

public class RepairableStudyTests
{
    private static readonly RepairableStudyOptions Impellers = new() { Problem = new(new(1_250_000, 208_333.333)) };

    [Fact]
    public void The_impellers_get_a_firm_policy_with_its_uncertainty()
    {
        var (best, certainty, alternatives) = RepairableStudy.Run(Fleets.Example("impellers"), Impellers).Recommendations.Single();
        ExpectedPolicy.Holds(Repository.Expected.At("impellers", "policy_identical"), new(best, alternatives, []));
        Assert.Equal(Verdict.Firm, certainty.Verdict);
        Close.Absolute(747.52, certainty.BestAge!.Lower, 0.005);
        Close.Absolute(1190.31, certainty.BestAge.Upper, 0.005);

        // SciPy, on the full likelihood.
        Close.Relative(19.08707222351717, certainty.WorstExcessCost, Close.Solver);
    }

    [Fact]
    public void With_a_common_shape_each_impeller_gets_its_own_policy()
    {
        var study = RepairableStudy.Run(Fleets.Example("impellers"), Impellers with { FleetModel = FleetModel.CommonShape });
        Assert.Equal(2, study.Recommendations.Count);
        Assert.All(study.Fit.Models.Zip(study.Recommendations), each => ExpectedPolicy.Holds(
            Repository.Expected.At("impellers", "policy_common_shape", each.First.Systems.Single()), new(each.Second.Best, each.Second.Alternatives, [])));
    }

    [Fact]
    public void The_tube_settlers_get_a_tentative_policy_whose_interval_is_open_above()
    {
        var expected = Repository.Expected.At("tube-settlers", "age_replacement_identical");
        var (best, certainty, alternatives) = RepairableStudy.Run(
            Fleets.Example("tube-settlers"), new() { Problem = new(new(null, 7_960_000, 905_415_000), fixedFailureLimit: 1) }).Recommendations.Single();
        Close.Relative(expected.Number("age"), best.Age, Close.BestAge);
        Close.Relative(expected.Number("cost_rate"), best.CostRate);
        Close.Relative(expected.Number("run_to_failure"), alternatives.AtEachFailure.Outcome.CostRate);
        Assert.Equal((Verdict.Tentative, null), (certainty.Verdict, certainty.BestAge!.Upper));
    }

    [Fact]
    public void An_improving_system_is_not_replaced() =>
        Assert.Equal(Verdict.DoNotReplace, RepairableStudy.Run(Fleets.Nist, Impellers).Recommendations.Single().Certainty.Verdict);

    [Fact]
    public void A_rejected_power_law_makes_clear_wear_out_tentative()
    {
        double[] ages = [.. Enumerable.Range(1, 8).Select(i => i * 100.0), .. Enumerable.Range(0, 40).Select(i => 900.0 + i)];
        var certainty = RepairableStudy.Run(new([Fleets.Watched("", 1000, ages)]), Impellers).Recommendations.Single().Certainty;
        Assert.Equal(Verdict.Tentative, certainty.Verdict);
        Assert.StartsWith("The power law does not fit", certainty.Reason);
    }

    [Fact]
    public void A_constant_rate_fleet_whose_ends_were_left_out_gets_no_firm_advice()
    {
        var watched = new Benchmarks.Calibration.SimulatedFleet(150, 2, Benchmarks.Calibration.Watching.FromNew).Draw(new(3), beta: 1);
        var failuresOnly = watched.Systems.Select(system => (system.Name, Ages: system.FailureAges.Where(age => age <= 1))).Where(system => system.Ages.Any());
        var study = RepairableStudy.Run(new(failuresOnly.Select(system => new SystemHistory(system.Name, system.Ages))), Impellers with { FleetModel = FleetModel.Identical });
        Assert.True(study.Fit.Models[0].Beta.Interval!.Lower > 1);
        Assert.Equal(Verdict.Tentative, study.Recommendations.Single().Certainty.Verdict);
        Assert.Contains(study.Notices, notice => notice.Code == "WEAR_OUT_RESTS_ON_ENDS");
    }

    [Theory]
    [InlineData(1_000, 208_333.333, null, "No system has been seen to reach that age.")]
    [InlineData(1_250_000, 208_333.333, 3000.0, "The age that was fixed does over 5% worse")]
    public void An_age_past_the_data_or_fixed_far_from_the_best_is_tentative(double repair, double planned, double? fixedAge, string reason)
    {
        var certainty = RepairableStudy.Run(Fleets.Example("impellers"), new() { Problem = new(new(repair, planned), fixedAge: fixedAge) }).Recommendations.Single().Certainty;
        Assert.Equal(Verdict.Tentative, certainty.Verdict);
        Assert.StartsWith(reason, certainty.Reason);
    }

    [Theory]
    [InlineData(1e-6, null)]
    [InlineData(1e9, null)]
    [InlineData(1e-6, FleetModel.CommonShape)]
    [InlineData(1e9, FleetModel.Separate)]
    public void Another_unit_of_time_gives_the_same_decision(double factor, FleetModel? model) => Assert.All([Fleets.Untidy, Fleets.Example("impellers")], fleet =>
    {
        RepairableStudy Study(double scale) => RepairableStudy.Run(
            fleet.Scaled(scale), new() { FleetModel = model, Inference = new(simulations: 199), Problem = new(new(4, 5, 8), new(2 * scale, 5 * scale, 6 * scale)) });
        SameDecisions(Study(1), Study(factor), factor);
    });

    [Fact]
    public void The_order_of_systems_and_failures_changes_nothing()
    {
        var reversed = new Fleet(Fleets.Untidy.Systems.Reverse().Select(system => new SystemHistory(
            system.Name, system.FailureAges.Reverse(), system.Windows.Reverse().Select(window => new ObservationWindow(window.Start, window.End)))));
        SameDecisions(RepairableStudy.Run(Fleets.Untidy, Impellers), RepairableStudy.Run(reversed, Impellers), 1);
    }

    [Fact]
    public void The_charts_bracket_the_fit_and_pass_through_the_optimum()
    {
        var study = RepairableStudy.Run(Fleets.Example("impellers"), Impellers with { IncludeCharts = true });
        var charts = study.Charts!.Models.Single();
        Close.Relative(Math.Pow(30000 / 1792.38037144, 1.44536687314), charts.Fitted.Values[^1]);
        Assert.All(charts.Fitted.Values.Index(), point => Assert.InRange(point.Item, charts.Fitted.Lower[point.Index], charts.Fitted.Upper[point.Index]));
        Close.Relative(744.603322976, charts.PolicyCurves.Single(curve => curve.FailureLimit is null).Curve.Values.Min());
    }

    private static void SameDecisions(RepairableStudy expected, RepairableStudy actual, double factor)
    {
        static void Same(double? first, double? second) => Close.Relative(first ?? -1, second ?? -1, Close.BestAge);

        Assert.Equal((expected.Fit.FleetModel, expected.Recommendations.Count), (actual.Fit.FleetModel, actual.Recommendations.Count));
        Same(expected.Fit.Comparison!.EqualScales.Outcome!.PValue, actual.Fit.Comparison!.EqualScales.Outcome!.PValue);
        Same(expected.FitTests.Pooled.Outcome!.PValue, actual.FitTests.Pooled.Outcome!.PValue);
        foreach (var (first, second) in expected.Recommendations.Zip(actual.Recommendations))
        {
            Assert.Equal((first.Certainty.Verdict, first.Best.FailureLimit), (second.Certainty.Verdict, second.Best.FailureLimit));
            Same(first.Best.Age, second.Best.Age / factor);
            Same(first.Best.CostRate, second.Best.CostRate * factor);
            Same(first.Certainty.BestAge?.Lower, second.Certainty.BestAge?.Lower / factor);
            Same(first.Certainty.WorstExcessCost, second.Certainty.WorstExcessCost * factor);
        }
    }
}
