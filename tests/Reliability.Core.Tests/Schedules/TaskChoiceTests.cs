using Reliability.Core.Lifetimes;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Rcm;
using static Reliability.Core.Tests.Schedules.Plants;

namespace Reliability.Core.Tests.Schedules;

public sealed class TaskChoiceTests
{
    private const string Either = "YNYYYYNY";

    [Fact]
    public void An_inspection_is_timed_and_priced_as_on_its_own()
    {
        var plan = Plan([Bearing], null, Modes.Answered("Bearing", "YNYNNYNY")).Components[0];
        Assert.Equal((TaskKind.ConditionDirected, 15), (plan.Tasks[0].Kind, plan.Tasks[0].IntervalDays));
        Close.Relative(7.733333 * 365, plan.YearlyCost!.Planned, 1e-6);
    }

    [Fact]
    public void A_hidden_failure_is_tested_as_on_its_own()
    {
        var plan = Plan([Valve], null, Modes.Answered("Valve", "NNYNNNYY")).Components[0];
        Close.Relative(38.108, plan.Tasks[0].IntervalDays, 2e-5);
        Close.Relative(4.207472 * 365, plan.YearlyCost!.Planned, 1e-6);
    }

    [Theory]
    [InlineData(5, 4, TaskKind.ConditionDirected)]
    [InlineData(500, 4, TaskKind.TimeDirected)]
    [InlineData(500, 1, TaskKind.ConditionDirected)]
    [InlineData(5000, 1, TaskKind.RunToFailure)]
    public void The_cheapest_task_that_applies_is_taken(double inspectionCost, double shape, TaskKind expected)
    {
        var plan = Plan(
            [Bearing with { InspectionCost = inspectionCost, Shape = shape }], null, Modes.Answered("Bearing", Either));
        Assert.Equal((expected, expected), (plan.Components[0].Tasks[0].Kind, plan.Schedule!.Task("Bearing").Kind));
        Assert.Equal(
            expected, plan.Schedule!.Components[0].Choices[0].Options is [var first, ..]
                ? first.Kind
                : TaskKind.RunToFailure);
    }

    [Fact]
    public void A_task_that_the_FMEA_rules_out_is_not_taken_however_cheap()
    {
        var schedule = Schedule(
            [Bearing with { InspectionCost = 5, Shape = 4 }], null, Modes.Answered("Bearing", "YNYYYNNY"));
        Assert.Equal(TaskKind.TimeDirected, schedule.Task("Bearing").Kind);
        Assert.Contains(schedule.Components[0].Notices, notice => notice.Code == "WARNING_NOT_USED");
    }

    [Fact]
    public void Safety_keeps_an_inspection_and_a_test_that_do_not_pay()
    {
        var schedule = Schedule(
            [Bearing with { InspectionCost = 5000 }, Valve with { InspectionCost = 1e7 }],
            null,
            Modes.Answered("Bearing", "YYYNNYNY"),
            Modes.Answered("Valve", "NYYNNNYY"));
        Assert.Equal(
            (TimingRule.WarningLimit, 15), (schedule.Task("Bearing").Rule, schedule.Task("Bearing").IntervalDays));

        // 1 − (1 − e^−x)/x = 0.02 at x = 0.040542.
        Close.Relative(121.63, schedule.Task("Valve").ExactIntervalDays, 1e-4);
        Assert.InRange(schedule.Task("Valve").IntervalDays!.Value, 119, 121.63);
    }

    [Fact]
    public void Without_a_warning_time_Jardine_sets_the_interval()
    {
        var part = new MaintainedPart(
            new("Sensor") { Failures = 8, UsageYears = 2 })
        { RepairMinutes = 30, InspectionMinutes = 15 };
        var schedule = Schedule([part], null, Modes.Answered("Sensor", "YNYNNYNY"));
        Assert.Equal(TimingRule.LeastDowntime, schedule.Task("Sensor").Rule);
        Close.Relative(365 / 12.0 / Math.Sqrt(8 / 24.0 * 2), schedule.Task("Sensor").ExactIntervalDays);
        Assert.Contains("Jardine", schedule.Components[0].Choices[0].Reason);
    }

    [Fact]
    public void The_failures_of_a_part_with_several_tasks_are_counted_once()
    {
        var schedule = Schedule(
            [Bearing], null, Modes.Answered("Bearing", "YNYNNYNY", "Pitting"), Modes.Answered(
                "Bearing", "YNYNNNNY", "Crack"));
        Close.Relative(365 * 50, schedule.YearlyCost!.RunToFailure);
        Assert.Contains(schedule.Components[0].Notices, notice => notice.Code == "INSPECTION_NOT_CREDITED");
    }

    [Fact]
    public void A_part_that_is_replaced_more_often_than_it_fails_is_stocked_for_all_of_that()
    {
        var part = new MaintainedPart(new("Filter") { MeanLifeDays = 36.5, Failures = 2, UsageYears = 2 });
        Close.Relative(10, Schedule([part], null).Components[0].Stock.Demand!.PerYear);
    }

    [Fact]
    public void Safety_alone_in_the_FMEA_still_gets_each_part_its_task()
    {
        MaintainedPart[] parts = [Bearing, Valve, Known("Hose", 3, 300, 1000, 1000)];
        var schedule = Schedule(
            parts, null, [.. parts.Select(each => Modes.Answered(each.Part.Component, "?Y??????"))]);
        Assert.Equal(
            [TaskKind.ConditionDirected, TaskKind.FailureFinding, TaskKind.TimeDirected],
            parts.Select(part => schedule.Task(part.Part.Component).Kind));
        Close.Relative(300 * Math.Cbrt(-Math.Log(0.9)), schedule.Task("Hose").ExactIntervalDays);
    }

    [Fact]
    public void A_harmless_early_mode_does_not_set_the_limit_for_safety()
    {
        var random = new Reliability.Core.Numerics.SeededRandom(1);
        var lives = Enumerable.Range(0, 300).Select(_ => (
            Early: 1500 * Math.Pow(random.NextExponential(), 2), Wear: 1000 * Math.Pow(random.NextExponential(), 0.2)))
            .ToList();
        var sample = new LifeSample([.. lives.Select(each => LifeRecord.Failure(Math.Min(each.Early, each.Wear)))])
        {
            Modes = lives.ConvertAll(each => each.Early < each.Wear ? "Early" : "Wear"),
        };
        FailureMode[] modes = [Modes.Answered("Hose", "YYYYYNNY", "Wear"), Modes.Answered("Hose", "YNYNNNNY", "Early")];
        var plan = MaintenancePlan.Run(new([new("Hose", sample)], null, modes, LifeClock.CalendarDays));
        double b10 = 1000 * Math.Pow(-Math.Log(0.9), 0.2);
        Close.Relative(b10, plan.Schedule!.Machines[0].Tasks[0].ExactIntervalDays, 0.1);
        Close.Relative(b10, plan.Components[0].Tasks[0].IntervalDays, 0.1);
    }

    [Fact]
    public void An_old_fleet_that_runs_to_failure_is_told_what_it_needs_now()
    {
        var part = Known("Old", 5, 900, 100, 100) with
        {
            Part = new("Old") { InstalledUnits = 50, LeadTimeDays = 30 },
            Places = [new("") { AgeDays = 900 }],
        };

        // 50 × (1 − exp(1 − (930/900)^5)) = 8.16 failures, whose Poisson 95% point is 13.
        var notice = Assert.Single(Schedule([part], null).Components[0].Notices);
        Assert.Contains("reorder point of 13 ", notice.Message);
    }

    // SciPy, as for the set in a study of lives.
    [Fact]
    public void A_set_ends_at_its_first_failure()
    {
        var belts = Known("Belt", 3.7096131, 2981.5479 * Math.Pow(6, 1 / 3.7096131), 300, 2400);
        var plan = Plan([belts with { Part = belts.Part with { SetSize = 6, InstalledUnits = 12 } }], null);
        Close.Relative(1350.7792, plan.Components[0].Tasks[0].IntervalDays, 1e-5);
        Close.Relative(2 * 365 * 0.30576343, plan.Components[0].YearlyCost!.Planned, 1e-5);
        Assert.Equal(12, plan.Schedule!.Task("Belt").Parts);
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(5, false)]
    public void A_log_of_five_failures_comes_before_a_given_life(int failures, bool isGiven)
    {
        var history = new ComponentHistory(
            "1", LifeSample.OfFailures(Enumerable.Range(0, failures).Select(index => 400.0 + (30 * index))));
        var plan = MaintenancePlan.Run(new([history], [FiveParts[0]], clock: LifeClock.CalendarDays)).Components[0];
        Assert.Equal(isGiven, plan.Mttf < 40);
        Assert.Equal(!isGiven, plan.Notices.Any(notice => notice.Code == "GIVEN_LIFE_NOT_USED"));
    }
}
