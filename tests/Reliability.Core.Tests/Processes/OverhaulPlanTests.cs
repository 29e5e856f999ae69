using Reliability.Core.Policies;
using Reliability.Core.Processes;

namespace Reliability.Core.Tests.Processes;

public class OverhaulPlanTests
{
    private static readonly PowerIntensity Power = new(2.5, 1000);

    // The answers are from the closed form for the best interval.
    [Theory]
    [InlineData(true, 0.7, 8, 881.757, 3, 5.197957)]
    [InlineData(false, 0.6, 8, 532.412, null, 3.130406)]
    [InlineData(false, 0.6, 1.6, 1026.15, 0, 2.598707)]
    public void Under_minimal_repair_the_best_plan_is_the_known_one(
        bool isRecent, double rho, double planned, double interval, int? overhauls, double rate)
    {
        var kind = isRecent ? OverhaulModel.Recent : OverhaulModel.Whole;
        var plan = Best(new(Power, Restoration.Minimal with { Overhaul = kind, Rho = rho }), new(1, planned))!;
        Assert.Equal((overhauls, overhauls != 0, null), (plan.Overhauls, plan.Pays, plan.StandardError));
        Close.Relative(interval, plan.OverhaulInterval, 1e-5);
        Close.Relative(rate / 1000, plan.CostRate, 1e-6);
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(0.4, false, false)]
    [InlineData(0.4, false, true)]
    [InlineData(0.7, true, true)]
    public void A_schedule_costs_what_a_simulated_machine_does(double q, bool repairsAll, bool overhaulsAll)
    {
        var machine = Machine.PowerLaw(2.5, 1000) with
        {
            Q = q,
            RepairsAll = repairsAll,
            Rho = 0.6,
            OverhaulsAll = overhaulsAll,
            FrailtyShape = 3,
        };
        var random = new Random(1);
        double failures = Enumerable.Range(0, 40_000)
            .Average(_ => machine.Failures(random, 3200, machine.DrawFrailty(random), 800, 1600, 2400).Count());
        double length = 3200 + (10 * failures) + (3 * 15) + 40;

        var repairs = new Restoration(
            repairsAll ? RepairModel.Kijima2 : RepairModel.Kijima1,
            q,
            overhaulsAll ? OverhaulModel.Whole : OverhaulModel.Recent,
            0.6);
        var planner = new OverhaulPlanner(
            new(Power, repairs, 1.0 / 3), new(1, 8), new(10, 40), new(2, 15), 1, Work.Unlimited);
        var plan = planner.Evaluate(new(800, 3));
        Close.Relative((failures + (3 * 2) + 8) / length, plan.CostRate, Close.Simulated);
        Close.Relative(3200 / length, plan.Availability, 1e-3);
        Assert.Equal(q < 1, plan.StandardError > 0);
    }

    [Fact]
    public void A_simulated_search_agrees_with_the_formula_when_repairs_do_next_to_nothing()
    {
        var plan = Best(new(Power, new(RepairModel.Kijima1, 1 - 1e-9, OverhaulModel.Recent, 0.7)), new(1, 8))!;
        Assert.Equal(3, plan.Overhauls);
        Close.Relative(881.757, plan.OverhaulInterval, 1e-4);
    }

    [Fact]
    public void Without_wear_no_plan_is_offered()
    {
        var overhauls = Restoration.Minimal with { Overhaul = OverhaulModel.Whole, Rho = 0.5 };
        Assert.Null(Best(new(new PowerIntensity(0.8, 1000), overhauls), new(1, 8)));
    }

    private static OverhaulPlan? Best(RepairProcess process, Costs costs) =>
        new ProcessPolicies(process, null, MeshGrade.Exact, Work.Unlimited)
            .Optimize(new(costs), null, new(1, null), 1).OverhaulPlan;
}
