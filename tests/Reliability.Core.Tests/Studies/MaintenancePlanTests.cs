using Reliability.Core.Lifetimes;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Rcm;

namespace Reliability.Core.Tests.Studies;

public sealed class MaintenancePlanTests
{
    private const string ByAge = "YNYYYN?Y";

    // Evenly spaced quantiles of Weibull lives with a scale of 100.
    private static readonly double[] Wearing = Quantiles(3), Random = Quantiles(0.8);

    private static readonly MaintainedPart Seal = new(new("Seal") { UnitPrice = 80, LeadTimeDays = 30 }) { LabourCost = 20, LostProductionCost = 900, RepairMinutes = 120, InspectionMinutes = 10 };

    [Fact]
    public void Costs_are_built_from_labour_the_part_and_lost_production()
    {
        var plan = Plan(Wearing, Seal);
        Assert.Equal((100, 1000), (plan.Costs!.PlannedReplacement, plan.Costs.FailureReplacement));
        Close.Relative(365 / plan.Mttf!.Value * 1000, plan.YearlyCost!.RunToFailure);
    }

    [Fact]
    public void Replacing_early_costs_less_and_uses_more_parts()
    {
        var plan = Plan(Wearing, Seal);
        Assert.Equal((TaskKind.TimeDirected, DemandBasis.Life), (plan.Tasks[0].Kind, plan.Stock.Demand!.Basis));
        Assert.True(plan.YearlyCost!.Saving > 0 && plan.Stock.Demand.PerYear > plan.RunToFailureDemand);
    }

    [Fact]
    public void Lives_in_hours_give_the_plan_that_lives_in_days_do()
    {
        var (days, hours) = (Plan(Wearing, Seal), Plan([.. Wearing.Select(life => life * 24)], Seal, clock: new(8760, 1)));
        Close.Relative(days.Tasks[0].Interval!.Value * 24, hours.Tasks[0].Interval, Close.BestAge);
        Close.Relative(days.Inspection!.Interval * 24, hours.Inspection?.Interval, Close.BestAge);
        Func<ComponentPlan, double?>[] figures = [plan => plan.Tasks[0].IntervalDays, plan => 1 - plan.Availability, plan => plan.Stock.Demand?.PerYear, plan => plan.YearlyCost?.Planned];
        Assert.All(figures, figure => Close.Relative(figure(days)!.Value, figure(hours), Close.BestAge));
    }

    [Fact]
    public void More_units_need_more_parts_at_the_same_age()
    {
        var (one, six) = (Plan(Wearing, Seal), Plan(Wearing, Seal with { Part = Seal.Part with { InstalledUnits = 6 } }));
        Assert.Equal((one.Tasks[0].Interval, one.Inspection), (six.Tasks[0].Interval, six.Inspection));
        Close.Relative(6 * one.Stock.Demand!.PerYear, six.Stock.Demand?.PerYear);
        Close.Relative(6 * one.YearlyCost!.Saving!.Value, six.YearlyCost?.Saving);
    }

    [Theory]
    [InlineData("YNYYYN?Y", TaskKind.RunToFailure)]
    [InlineData("YNYYYY?Y", TaskKind.ConditionDirected)]
    [InlineData("YYYYYN?Y", TaskKind.Redesign)]
    public void Lives_without_wear_out_overrule_an_FMEA_and_say_so(string answers, TaskKind expected)
    {
        var plan = Plan(Random, Seal, [Modes.Answered("Seal", answers)]);
        Assert.Equal((TaskKind.TimeDirected, expected), (plan.Criticality!.Task, plan.Tasks[0].Kind));
        Assert.Contains("AGE_RELATION_NOT_SHOWN", Codes(plan));
    }

    [Fact]
    public void Wear_out_that_the_FMEA_denies_is_pointed_out() => Assert.Contains("WEAR_OUT_NOT_IN_FMEA", Codes(Plan(Wearing, Seal, [Modes.Answered("Seal", "YNYNNY?Y")])));

    [Fact]
    public void An_FMEA_of_scores_alone_leaves_the_task_to_the_lives() =>
        Assert.Equal(Plan(Wearing, Seal).Tasks[0].Interval!.Value, Plan(Wearing, Seal, [Modes.Answered("Seal", "????????")]).Tasks[0].Interval);

    [Fact]
    public void A_failure_that_costs_nothing_extra_is_waited_for_unless_it_threatens_safety()
    {
        var cheap = Seal with { LostProductionCost = 0 };
        var (waited, safe) = (Plan(Wearing, cheap, [Modes.Answered("Seal", ByAge)]), Plan(Wearing, cheap, [Modes.Answered("Seal", "YYYYYN?Y")]));
        Assert.Equal((TaskKind.RunToFailure, 0), (waited.Tasks[0].Kind, waited.YearlyCost!.Saving));
        Close.Relative(0.9, safe.Life!.Fit!.Distribution.Reliability(safe.Tasks[0].Interval!.Value));
        Assert.True(safe.YearlyCost!.Saving < 0);
    }

    [Fact]
    public void Each_kind_of_task_is_planned_once_with_its_gravest_category()
    {
        FailureMode[] modes = [Modes.Answered("Seal", ByAge, "Worn", 3), Modes.Answered("seal", "NNYNNNYY", "Stuck", 9), Modes.Answered("SEAL", "YYYYYN?Y", "Cracked", 2)];
        var plan = Plan(Wearing, Seal, modes);
        Assert.Equal(
            [(TaskKind.FailureFinding, "Stuck", 108, FailureCategory.DB), (TaskKind.TimeDirected, "Worn Cracked", 36, FailureCategory.A)],
            plan.Tasks.Select(task => (task.Kind!.Value, string.Join(' ', task.FailureModes), task.Rpn!.Value, task.Category!.Value)));
        Close.Relative(0.04 * plan.Mttf!.Value, plan.Tasks[0].Interval);
    }

    [Fact]
    public void A_hidden_part_that_never_failed_is_still_tested_and_stocked()
    {
        var part = Seal with { Part = Seal.Part with { InstalledUnits = 2, Failures = 0, UsageYears = 5 } };
        var plan = MaintenancePlan.Run(new(parts: [part], failureModes: [Modes.Answered("Seal", "NNYNNNYY")])).Components[0];
        Close.Relative(0.04 * 2 * 5 * 365 / 0.5, plan.Tasks[0].Interval);
        Close.Relative(0.1, plan.Stock.Demand?.PerYear);
        Assert.True(plan.Tasks[0].Tentative && plan.Mttf is null);
    }

    [Fact]
    public void One_life_sets_no_age_but_still_a_reorder_point()
    {
        var plan = Plan([73], Seal, [Modes.Answered("Seal", ByAge)]);
        Assert.Equal((TaskKind.TimeDirected, null, "TOO_LITTLE_DATA"), (plan.Tasks[0].Kind, plan.Tasks[0].Interval, Codes(plan).Single()));

        // Size 1.5 and p = 73/103: the chances of at most 0, 1, 2 and 3 are 0.597, 0.857, 0.952 and 0.985.
        Assert.Equal((5, DemandBasis.Usage, 2), (plan.Stock.Demand!.PerYear, plan.Stock.Demand.Basis, plan.Stock.Reorder!.Quantity));
    }

    [Fact]
    public void Due_dates_run_on_the_clock_of_the_lives_at_each_installation()
    {
        // With a shape of 2, one life of 1000 hours gives a scale of 1000 and a B10 life of 324.6 hours: 40.6 days of 8 hours.
        var history = new ComponentHistory("Seal", LifeSample.OfFailures([1000])) { Installations = [new("P2", new(2024, 3, 1)), new("P1", new(2024, 1, 1))] };
        var task = MaintenancePlan.Run(new([history], clock: new(8 * 365, 1)), new() { Fit = new(weibullShape: 2) }).Components[0].Tasks[0];
        Assert.Equal([new("P1", new(2024, 2, 10), true), new DueDate("P2", new(2024, 4, 10), false)], task.Due);
        Assert.True(task.Tentative);
    }

    [Fact]
    public void An_inspection_is_next_due_on_or_after_the_end_of_the_log()
    {
        // One failure in a period of 36.5 days, and a repair as long as 4 inspections: every 18.25 days.
        var part = new MaintainedPart(new("Seal") { Failures = 10, UsageYears = 1 }) { RepairMinutes = 40, InspectionMinutes = 10 };
        var history = new ComponentHistory("Seal") { Installations = [new("", new(2023, 1, 1))] };
        var records = new PlantRecords([history], [part], [Modes.Answered("Seal", "YNYNNY?Y")], LifeClock.CalendarDays, new DateOnly(2023, 2, 15));
        var task = MaintenancePlan.Run(records, new(inspectionPeriodDays: 36.5)).Components[0].Tasks[0];
        Close.Relative(18.25, task.Interval);
        Assert.Equal(new("", new(2023, 2, 24), false), Assert.Single(task.Due));
    }

    [Theory]
    [InlineData("Haeter", "Heater")]
    [InlineData("Plate, cutting", "Cutting plate")]
    [InlineData("Gearbox", null)]
    public void A_name_that_matches_nothing_is_kept_with_the_nearest(string logged, string? nearest)
    {
        var plan = MaintenancePlan.Run(new([new(logged)], [new(new("Heater")), new(new("Cutting plate"))], clock: LifeClock.CalendarDays));
        string message = plan.Components.Single(each => each.Component == logged).Notices.Single(notice => notice.Code == "NOT_IN_PARTS").Message;
        Assert.Equal(3, plan.Components.Count);
        Assert.EndsWith(nearest is null ? "no order quantity." : $"is \"{nearest}\".", message);
    }

    [Fact]
    public void Lives_in_the_wrong_unit_disagree_with_the_usage()
    {
        var part = Seal with { Part = Seal.Part with { QuantityUsed = 20, UsageYears = 5 } };
        Assert.DoesNotContain("USAGE_DISAGREES", Codes(Plan(Wearing, part)));
        Assert.Contains("USAGE_DISAGREES", Codes(Plan(Wearing, part, clock: new(8760, 1))));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(6, false)]
    [InlineData(null, false)]
    public void Fewer_installed_units_than_logged_assets_are_pointed_out(int? installed, bool disagrees)
    {
        var history = new ComponentHistory("Seal", LifeSample.OfFailures(Wearing)) { Installations = [.. "ABC".Select(asset => new InstalledPart($"{asset}", new(2024, 1, 1)))] };
        var plan = MaintenancePlan.Run(new([history], [Seal with { Part = Seal.Part with { InstalledUnits = installed } }], clock: LifeClock.CalendarDays));
        Assert.Equal(disagrees, Codes(plan.Components[0]).Contains("INSTALLED_UNITS_DISAGREE"));
    }

    [Fact]
    public void An_assumed_shape_holds_although_the_lives_alone_show_no_wear_out()
    {
        var records = new PlantRecords([new("Seal", LifeSample.OfFailures(Random))], [Seal], clock: LifeClock.CalendarDays);
        var (free, assumed) = (MaintenancePlan.Run(records).Components[0], MaintenancePlan.Run(records, new() { Fit = new(weibullShape: 3) }).Components[0]);
        Assert.True(free.Life!.WeibullShape!.Value < 1);
        Assert.Equal((TaskKind.RunToFailure, TaskKind.TimeDirected), (free.Tasks[0].Kind, assumed.Tasks[0].Kind));
        Assert.Contains("shape of 3 is assumed", assumed.Tasks[0].Reason, StringComparison.Ordinal);

        // With the shape known, the scale is the cube root of the mean cube, and the mean is that times Gamma(4/3).
        Close.Relative(Math.Cbrt(Random.Average(life => life * life * life)) * 0.8929795115692492, assumed.Mttf);
    }

    [Fact]
    public void Many_figures_for_each_of_many_components_are_refused()
    {
        var records = new PlantRecords(Enumerable.Range(0, 1000).Select(index => new ComponentHistory($"{index}")), clock: LifeClock.CalendarDays);
        Assert.Equal("histories", Assert.Throws<InvalidInputException>(() => MaintenancePlan.Run(records, new() { Fit = new(ages: new double[100]) })).Field);
    }

    [Fact]
    public void A_plan_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => MaintenancePlan.Run(new(parts: [Seal]), cancellationToken: new(canceled: true)));

    private static double[] Quantiles(double shape) => [.. Enumerable.Range(0, 20).Select(index => 100 * Math.Pow(-Math.Log((index + 0.5) / 20), 1 / shape))];

    private static ComponentPlan Plan(double[] lives, MaintainedPart part, FailureMode[]? modes = null, LifeClock? clock = null) =>
        Assert.Single(MaintenancePlan.Run(new([new("seal ", LifeSample.OfFailures(lives))], [part], modes, clock ?? LifeClock.CalendarDays)).Components);

    private static IEnumerable<string> Codes(ComponentPlan plan) => plan.Notices.Select(notice => notice.Code);
}
