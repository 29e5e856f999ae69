using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using static Reliability.Core.Tests.Advice.Advising;

namespace Reliability.Core.Tests.Advice;

public class FleetAdviceTests
{
    // With β = 2 and θ = 1000 the best age is 1000·√(planned / repair), at twice the planned cost over it.
    private static readonly ReplacementProblem Problem = new(new(1, 4));

    private readonly Random random = new(7);

    [Theory]
    [InlineData("from new", 60)]
    [InlineData("from new", 400)]
    [InlineData("late", 60)]
    [InlineData("counted", 60)]
    [InlineData("rounded", 60)]
    public void Many_failures_give_the_true_optimum(string seen, int systems)
    {
        SystemHistory Record(int name, double[] ages) => seen switch
        {
            "late" => Watched(name, ages, 1500 + (40 * name), 30 * name),
            "counted" => SystemHistory.OfCounts($"S{name}", Enumerable.Range(0, 7).Select(period =>
                new PeriodCount(500 * period, 500 * (period + 1), ages.Count(age => (int)(age / 500) == period)))),
            "rounded" => Watched(name, ages.Select(age => 250 * Math.Round(age / 250)), 3125),
            _ => Watched(name, ages, 3000),
        };

        var fleet = FleetOf(systems, name => Record(name, Failures(random, 2, 4000)));

        var advice = Of(fleet, Problem).Advice.Single();

        // A sample's own cost strays 5% from the truth's, so it is held to that at the maximum of its likelihood.
        var fitted = PowerLawEstimator.Fit(fleet, FleetModel.Identical, new(simulations: 99)).Models[0].PowerLaw;
        Near(2000, advice.Best.Age, 0.1);
        Near(PolicyOptimizer.Best(fitted, Problem).CostRate!.Value, advice.Best.CostRate, 0.02);
        Assert.Equal(Verdict.Firm, advice.Certainty.Verdict);
        Assert.Equal((null, 0), (advice.Best.FailureLimit, advice.MergedOrders));
        Assert.Equal(seen == "counted", advice.Notices.Any(notice => notice.Code == "MODELS_LEFT_OUT"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9000)]
    public void Repairs_that_renew_are_not_taken_for_a_constant_rate(double start)
    {
        var fleet = FleetOf(20, name => Watched(name, Failures(random, 2.5, 20_000, q: 0), start + 8000, start));

        var advice = Of(fleet, new(new(5, 1))).Advice.Single();

        // Block replacement of that Weibull, by its renewal function.
        Near(478.4, advice.Best.Age, 0.12);
        Assert.Equal(Verdict.Firm, advice.Certainty.Verdict);
    }

    [Fact]
    public void The_fitted_model_is_no_longer_firm_when_its_policy_is_expected_to_be_costly()
    {
        var problem = new ReplacementProblem(new(2, 1));
        List<(Verdict Alone, Verdict Weighed)> verdicts = [];
        for (int trial = 0; trial < 3; trial++)
        {
            var fleet = FleetOf(10, name => Watched(name, Failures(random, 3, 4500, q: 0.5), 4500));
            var weighed = Of(fleet, problem).Recommendations.Single();
            var named = Of(fleet, problem, more => more with { NamesModel = true }).Advice.Single();
            Assert.Equal(named.Best, weighed.Best);
            verdicts.Add((named.Certainty.Verdict, weighed.Certainty.Verdict));
        }

        Assert.Contains((Verdict.Firm, Verdict.Tentative), verdicts);
    }

    [Fact]
    public void Repeat_orders_are_merged_counted_and_paid_for()
    {
        var faults = Enumerable.Range(0, 30).Select(_ => Failures(random, 2, 2990)).ToList();
        var fleet = FleetOf(30, name => Watched(name, faults[name].SelectMany(age => new[] { age, age + 1 }), 3000));

        var advice = Of(fleet, new(new(1, 8))).Advice.Single();

        Assert.InRange(advice.MergedOrders / (double)faults.Sum(ages => ages.Length), 1, 1.06);
        Near(2000, advice.Best.Age, 0.1);
    }

    [Theory]
    [InlineData(4, 2000, 200)]
    [InlineData(1, 300, 3000)]
    public void Steep_wear_and_short_records_are_not_repeat_orders(double beta, double end, int systems) =>
        Assert.Null(RepeatOrders.In(FleetOf(systems, name => Watched(name, Failures(random, beta, end), end))));

    [Fact]
    public void Positions_of_different_pace_get_their_own_ages()
    {
        var fleet = FleetOf(8, name => Watched(name, Failures(random, 2, 6000, ratio: name < 4 ? 1 : 4), 6000));

        var all = Of(fleet, Problem).Advice;

        Assert.Equal(fleet.Systems.Select(system => system.Name), all.SelectMany(each => each.Systems).Order());
        Assert.All(all, each => Near(each.Systems[0][1] < '4' ? 2000 : 1000, each.Best.Age, 0.22));
        Assert.Contains(all[0].Notices, notice => notice.Code == "FRAILTY_KEPT");
    }

    [Fact]
    public void A_system_that_wears_is_not_pooled_with_one_that_improves()
    {
        var fleet = new Fleet(
            [Watched(0, Failures(random, 3, 3500), 3500), Watched(1, Failures(random, 0.6, 3500, ratio: 25), 3500)]);

        var ages = Of(fleet, new(new(1, 8))).Advice.ToDictionary(each => each.Systems.Single(), each => each.Best.Age);

        Near(1000 * Math.Cbrt(4), ages["S0"], 0.2);
        Assert.Null(ages["S1"]);
    }

    [Fact]
    public void A_factor_sets_the_rate_that_the_advice_is_for()
    {
        var fleet = FleetOf(40, name => Watched(name, Failures(random, 2, 3000, ratio: name < 20 ? 1 : 4), 3000)
            .With([], [new("duty", name < 20 ? "light" : "heavy")]));

        var advice = Of(fleet, Problem, more => more with { At = [new("duty", "heavy")] }).Advice.Single();

        Near(1000, advice.Best.Age, 0.08);
    }

    [Fact]
    public void Recorded_overhauls_show_the_wear_and_can_be_planned()
    {
        // Each leaves a fifth of the wear.
        IEnumerable<double> Overhauled()
        {
            for (double start = 0, wear = 0; start < 6000; start += 1500, wear = 0.2 * (wear + 1500))
            {
                foreach (double age in Failures(random, 2.5, wear + 1500).Where(age => age > wear))
                {
                    yield return start + age - wear;
                }
            }
        }

        var fleet = FleetOf(25, name => Watched(name, Overhauled(), 6000).With([1500, 3000, 4500], []));
        var restoration = new Restoration(RepairModel.Minimal, 1, OverhaulModel.Whole, 0.8);
        var truth = new RepairProcess(new PowerIntensity(2.5, 1000), restoration);
        var planner = new OverhaulPlanner(truth, Problem.Costs, null, new(0.5, null), 1, Work.Unlimited);

        var advice = Of(fleet, Problem, more => more with { Overhaul = new(0.5, null) }).Advice.Single();

        Near(1000 * Math.Pow(4 / 1.5, 0.4), advice.Best.Age, 0.1);
        var plan = planner.Evaluate(new(advice.OverhaulPlan!.OverhaulInterval, advice.OverhaulPlan.Overhauls));
        Near(planner.Best(Objective.Cost, advice.Best)!.CostRate!.Value, plan.CostRate, 0.05);
    }

    [Fact]
    public void A_cheap_replacement_at_a_failure_brings_a_failure_limit_and_fixed_limits_are_kept()
    {
        var fleet = FleetOf(60, name => Watched(name, Failures(random, 2, 3000), 3000));
        var problem = new ReplacementProblem(new(1, 12, 3.5));
        PolicyOutcome Best(ReplacementProblem asked) => Of(fleet, asked).Advice.Single().Best;

        Near(PolicyOptimizer.Best(new(2, 1000), problem).CostRate!.Value, Best(problem).CostRate, 0.05);
        Assert.InRange(Best(problem).FailureLimit!.Value, 2, 4);
        Assert.Equal(1234, Best(new(new(1, 4), fixedAge: 1234)).Age);
        Assert.Equal(7, Best(new(new(1, 4), fixedFailureLimit: 7)).FailureLimit);
    }

    [Fact]
    public void The_unit_and_the_order_of_the_systems_change_nothing()
    {
        Properties.LogUniform(1e-6, 1e6).Holds(4, unit =>
        {
            double[][] ages = [.. Enumerable.Range(0, 4).Select(_ => Failures(random, 2, 2500))];
            var one = Of(FleetOf(4, name => Watched(name, ages[name], 2500)), Problem).Advice[0];
            var scaled = FleetOf(4, at => Watched(3 - at, ages[3 - at].Select(age => age * unit), 2500 * unit));
            var other = Of(scaled, Problem).Advice[0];

            Near(one.Best.CostRate!.Value / unit, other.Best.CostRate, 1e-6);
            Assert.Equal(one.Certainty.Reason, other.Certainty.Reason);
        });
    }
}
