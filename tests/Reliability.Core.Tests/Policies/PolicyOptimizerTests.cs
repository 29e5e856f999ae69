using CsCheck;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using static Reliability.Core.Tests.Properties;

namespace Reliability.Core.Tests.Policies;

public class PolicyOptimizerTests
{
    private static readonly Costs ImpellerCosts = new(1_250_000, 208_333.333);

    [Fact]
    public void Every_reference_optimum_holds()
    {
        var rows = Repository.Rows(Repository.Data("optimum-reference.csv")).Select(row => Array.ConvertAll(row, cell => cell == "" ? (double?)null : Repository.Number(cell))).ToList();
        Assert.Equal(24, rows.Count);
        Assert.All(rows, row =>
        {
            var best = PolicyOptimizer.Best(new(row[0]!.Value, row[1]!.Value), new(new(row[2], row[3], row[4])));
            Assert.Equal((row[5] is null, (int?)row[6]), (best.Age is null, best.FailureLimit));
            Close.Relative(row[5] ?? 1, best.Age ?? 1, Close.BestAge);
            Close.Relative(row[7]!.Value, best.CostRate);
        });
    }

    [Theory]
    [InlineData("Kazo (1.431, 1736.315)", 1736.315)]
    [InlineData("By AB (1.431, 1829.779)", 1829.779)]
    public void The_impeller_study_s_parameters_give_the_right_policies(string name, double theta) => ExpectedPolicy.Holds(
        Repository.Expected.At("impellers", "policy_published_parameters", name), PolicyOptimizer.Optimize(new(1.431, theta), new(ImpellerCosts)));

    [Fact]
    public void The_tube_settler_study_s_parameters_give_its_age()
    {
        var expected = Repository.Expected.At("tube-settlers", "age_replacement_published_parameters (1.19, 9711.06)");
        var optimum = PolicyOptimizer.Optimize(new(1.19, 9711.06), new(new(null, 7_960_000, 905_415_000), fixedFailureLimit: 1));
        Close.Relative(expected.Number("age"), optimum.Best.Age, Close.BestAge);
        Close.Relative(expected.Number("cost_rate"), optimum.Best.CostRate);
        Close.Relative(expected.Number("run_to_failure"), optimum.Alternatives.AtEachFailure.Outcome.CostRate);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1e9)]
    public void Age_replacement_is_the_same_in_any_unit(double unit)
    {
        var model = new PowerLaw(2.5, 1000 * unit);
        var costs = new Costs(null, 1, 5);
        var durations = new Durations(0, 8 * unit, 48 * unit);

        var instant = PolicyOptimizer.Best(model, new(costs, fixedFailureLimit: 1));
        Close.Relative(493.046958 * unit, instant.Age, Close.BestAge);
        Close.Absolute(0.00346204274, instant.CostRate * unit, 5e-12);

        var cheapest = PolicyOptimizer.Best(model, new(costs, durations, fixedFailureLimit: 1));
        Close.Relative(494.4484 * unit, cheapest.Age, Close.BestAge);
        Close.Absolute(0.00335999362, cheapest.CostRate * unit, 5e-12);

        var mostAvailable = PolicyOptimizer.Best(model, new(null, durations, Objective.Availability, fixedFailureLimit: 1));
        Close.Relative(450.083 * unit, mostAvailable.Age, Close.BestAge);
        Close.Relative(0.970689759, mostAvailable.Availability);
    }

    [Fact]
    public void No_policy_on_a_fine_grid_beats_the_optimum()
    {
        var time = LogUniform(1, 100);
        var trials =
            from trial in Gen.Int[0, 5]
            from limit in Gen.Int[1, 11]
            from age in LogUniform(300, 5000)
            from beta in LogUniform(trial % 3 == 0 ? 1.05 : 0.4, 8)
            from costs in Gen.Select(LogUniform(0.1, 50), LogUniform(1, 60), (cm, cr) => new Costs(cm, 5, cr))
            from durations in Gen.Select(time, time, time, (dm, dp, dr) => new Durations(dm, dp, dr))
            select (trial, limit, age, beta, costs, durations);
        trials.Holds(120, drawn =>
        {
            var (trial, costs) = (drawn.trial, drawn.costs);
            int? fixedLimit = trial % 3 == 1 ? drawn.limit : null;
            double? fixedAge = trial == 2 ? drawn.age : null;
            var model = new PowerLaw(drawn.beta, 1000);
            var durations = trial % 2 == 0 && model.Beta > 1 ? drawn.durations : null;
            double best = PolicyOptimizer.Best(model, new(costs, durations, Objective.Cost, fixedAge, fixedLimit)).CostRate!.Value;

            IEnumerable<int?> limits = fixedLimit is null ? [.. Enumerable.Range(1, 40).Select(n => (int?)n), null] : [fixedLimit];
            IEnumerable<double> ages = fixedAge is { } only ? [only] : Enumerable.Range(-150, 250).Select(i => 1000 * Math.Exp(i * 0.05 / model.Beta));
            double least = limits.SelectMany(limit => ages.Select(age => PolicyEvaluator.Evaluate(model, new(age, limit), costs, durations).CostRate!.Value)).Min();
            Assert.True(best <= least * (1 + 2e-9), $"Trial {trial}: {model}, {costs}: the optimum costs {best}, a grid cell {least}.");
        });
    }

    [Theory]
    [InlineData(0.8, 6, null)]
    [InlineData(0.8, 1, null)]
    [InlineData(1, 6, null)]
    [InlineData(1, 2, 1)]
    public void Without_wear_out_nothing_is_replaced_preventively(double beta, double atFailure, int? expectedLimit)
    {
        var best = PolicyOptimizer.Best(new(beta, 1000), new(new(3, 1, atFailure)));
        Assert.Equal((null, expectedLimit), (best.Age, best.FailureLimit));
    }

    [Fact]
    public void A_replacement_at_failure_with_no_stated_duration_takes_a_repair_and_a_planned_replacement()
    {
        // Periodic replacement under a square law: T* = θ √(8/4), with 2 repairs in a cycle.
        var best = PolicyOptimizer.Best(new(2, 1000), new(null, new(repair: 4, plannedReplacement: 8), Objective.Availability));
        Assert.Null(best.FailureLimit);
        Close.Relative(1000 * Math.Sqrt(2) / ((1000 * Math.Sqrt(2)) + 16), best.Availability);
    }

    [Fact]
    public void An_improving_system_shows_what_repairs_cost_at_its_present_age() =>
        Close.Relative(3 * 0.5 / 1000 / 2, PolicyOptimizer.Optimize(new(0.5, 1000), new(new(3, 1)), 4000).Alternatives.RepairCostRateNow);

    [Fact]
    public void A_part_that_does_not_wear_runs_to_failure()
    {
        var best = PolicyOptimizer.Best(new(0.8, 1000), new(new(null, 1, 5), fixedFailureLimit: 1));
        Assert.Null(best.Age);
        Close.Relative(5 / 1133.003096319346, best.CostRate);
    }

    [Fact]
    public void The_near_optimal_bands_solve_the_quadratic_of_a_square_law()
    {
        // With β = 2 the periodic cost is (x + 1/x)/2 times the least, for x = T/T*.
        var bands = PolicyOptimizer.Optimize(new(2, 1000), new(new(1, 4))).Alternatives.NearOptimalAges;
        Assert.Equal([0.01, 0.05], bands.Select(band => band.Tolerance));
        Assert.All(bands, band =>
        {
            double level = 1 + band.Tolerance, half = Math.Sqrt((level * level) - 1);
            Close.Relative(2000 * (level - half), band.Lower);
            Close.Relative(2000 * (level + half), band.Upper);
        });
    }

    [Fact]
    public void The_present_policy_is_priced_beside_the_best()
    {
        var present = PolicyOptimizer.Optimize(new(2, 1000), new(new(1, 4), presentPolicy: new(4000, null))).Alternatives.Present!;
        Close.Relative(0.005, present.Outcome.CostRate);
        Close.Relative(0.001, present.Saving);
        Close.Relative(0.2, present.SavingShare);
    }

    [Fact]
    public void A_shape_barely_above_one_finds_a_limit_in_the_thousands()
    {
        // With no age limit the best N is the first at or above (c_r − c_m)/(c_m (β − 1)).
        var best = PolicyOptimizer.Best(new(1.0013, 1000), new(new(1, 5, 5)));
        Assert.Equal((null, 3077), (best.Age, best.FailureLimit));
    }
}
