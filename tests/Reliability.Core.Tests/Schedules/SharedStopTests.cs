using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Rcm;
using static Reliability.Core.Tests.Schedules.Plants;

namespace Reliability.Core.Tests.Schedules;

public sealed class SharedStopTests
{
    // SciPy: the renewal equation on a fine grid, and every multiple at each of many intervals.
    [Theory]
    [InlineData(null, 16.8, 5, 13, 103.7671)]
    [InlineData(7.0, 14, 6, 15, 106.1391)]
    public void Five_parts_match_SciPy(double? step, double days, long third, long fourth, double cost)
    {
        var schedule = Schedule(FiveParts, new(500, step));
        Close.Absolute(days, schedule.Machines[0].StopIntervalDays, 0.05);
        Assert.Equal(
            [1, 2, third, fourth, null], FiveParts.Select(part => schedule.Task(part.Part.Component).EveryStops));
        Assert.Equal(TaskKind.RunToFailure, schedule.Task("5").Kind);
        Close.Relative(cost, schedule.YearlyCost!.Planned / 365, 1e-5);
        Close.Relative(124.85, schedule.YearlyCost.SeparateStops / 365, 1e-5);
        Close.Relative(254.0246, schedule.YearlyCost.RunToFailure / 365, 1e-5);
        Assert.Equal(
            step is null ? 106.139 : null,
            schedule.Machines[0].InWholeWeeks is { } weekly ? Math.Round(weekly.YearlyCost / 365, 3) : (double?)null);
    }

    [Fact]
    public void No_stops_at_all_can_be_best()
    {
        var schedule = Schedule(FiveParts, new(1e6));
        Assert.Equal((null, 0), (schedule.Machines[0].StopIntervalDays, schedule.Machines[0].Stops.Count));
        Close.Relative(254.0246, schedule.YearlyCost!.Planned / 365, 1e-5);
    }

    [Fact]
    public void No_interval_and_multiples_on_a_fine_grid_cost_less()
    {
        var random = new SeededRandom(11);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        for (int trial = 0; trial < 8; trial++)
        {
            double stopCost = Spread(20, 5000);
            var parts = Enumerable.Range(0, 4)
                .Select(index => Known(
                    $"{index}", Spread(1.2, 8), Spread(30, 600), Spread(50, 1000), Spread(2000, 20_000))).ToList();
            var lives = parts.ConvertAll(part => new WeibullLife(part.Shape!.Value, part.ScaleDays!.Value));
            var renewals = lives.ConvertAll(life => new RenewalFunction(life));
            var warning = new Warning(30, WarningSpread.Fixed, 0.8);
            static double Least(double days, double most, double never, Func<double, double> cost) =>
                Enumerable.Range(1, (int)(most / days) + 1).Select(multiple => cost(multiple * days))
                    .Append(never).Min();
            double Cost(double days) => (stopCost / days)
                + Least(days, 60, 50, each => (50 / each) + ((1000 + (19_000 * warning.Missed(each))) / 400))
                + parts.Select((part, index) => Least(
                    days,
                    2 * lives[index].Mean,
                    part.FailureCost!.Value / lives[index].Mean,
                    each => (part.PlannedCost + (part.FailureCost * renewals[index].At(each)))!.Value / each)).Sum();

            var machine = Schedule([.. parts, Bearing], new(stopCost)).Machines[0];
            double found = machine.YearlyCost!.Planned / 365;
            Close.Relative(Cost(machine.StopIntervalDays!.Value), found);
            Assert.InRange(
                found, 0, (1 + 1e-7) * Enumerable.Range(0, 2000).Min(step => Cost(3 * Math.Exp(step / 400.0))));
        }
    }

    [Fact]
    public void Units_and_the_order_of_rows_change_nothing()
    {
        var changed = FiveParts.Reverse().Select(part => part with
        {
            ScaleDays = 10 * part.ScaleDays,
            PlannedCost = 1e6 * part.PlannedCost,
            FailureCost = 1e6 * part.FailureCost,
        });
        var (plain, scaled) = (Schedule(FiveParts, new(500)).Machines[0], Schedule(changed, new(5e8)).Machines[0]);
        Close.Relative(10 * plain.StopIntervalDays!.Value, scaled.StopIntervalDays, 1e-6);
        Close.Relative(1e5 * plain.YearlyCost!.Planned, scaled.YearlyCost!.Planned);
    }

    [Fact]
    public void Each_machine_has_stops_of_its_own()
    {
        var parts = FiveParts.Select(part =>
            part with { Places = [new("A"), new("B"), .. part.Shape == 4 ? [new("C")] : Array.Empty<PartPlace>()] });
        var machines = Schedule(parts, new(500)).Machines.ToDictionary(machine => machine.System);
        Close.Relative(103.7671, machines["A"].YearlyCost!.Planned / 365, 1e-5);
        Close.Relative(103.7671, machines["B"].YearlyCost!.Planned / 365, 1e-5);
        Assert.InRange(machines["C"].StopIntervalDays!.Value, 200, 260);
    }

    [Theory]
    [InlineData(1e6, null)]
    [InlineData(500, 30.0)]
    public void Safety_is_never_traded_for_a_stop(double stopCost, double? step)
    {
        var schedule = Schedule(FiveParts, new(stopCost, step), Modes.Answered("1", "YYYYYNNY"));
        Assert.InRange(schedule.Task("1").IntervalDays!.Value, 1, 40 * Math.Pow(-Math.Log(0.9), 1 / 3.5) * (1 + 1e-9));
        Assert.Equal(0, schedule.Task("1").FirstDay);
    }

    [Fact]
    public void A_part_is_first_replaced_at_the_stop_that_suits_its_age()
    {
        var parts = FiveParts.Select(part => part with { Places = [new("") { AgeDays = 50 }] });
        var schedule = Schedule(parts, new(500, 7) { StartDate = new(2024, 2, 5) });
        Assert.Equal((true, new(2024, 2, 5)), (schedule.Task("2").Overdue, schedule.Task("2").FirstDate));

        // Every 84 days: 34 are left, and the stop on day 28 is nearer to that than the next.
        var machine = schedule.Machines[0];
        var turns = machine.Stops.Where(stop => stop.Tasks.Any(index => machine.Tasks[index].Component == "3"));
        Assert.Equal([28, 112, 196, 280, 364], turns.Select(stop => stop.Day));
        Assert.Equal(new DateOnly(2024, 3, 4), turns.First().Date);
        Assert.Equal(27, machine.Stops.Count);

        // One that is a day old is not replaced at once, although it will be a day over its interval.
        Assert.Equal(
            14, Schedule([FiveParts[0] with { Places = [new("") { AgeDays = 1 }] }], new(500, 14)).Task("1").FirstDay);
    }

    [Fact]
    public void Without_a_stop_cost_intervals_are_round_where_that_costs_under_two_percent()
    {
        var plan = Plan(FiveParts, null);
        var schedule = plan.Schedule!;
        Assert.Equal([365 / 12.0, 3 * 365 / 12.0], [schedule.Task("2").IntervalDays, schedule.Task("3").IntervalDays]);

        // The best age is 10.3 days. A week and two both cost over 2% more.
        Assert.Equal(10, schedule.Task("1").IntervalDays);
        foreach (var component in plan.Components)
        {
            var task = schedule.Task(component.Component);
            Assert.InRange(task.YearlyCost!.Value / component.YearlyCost!.Planned!.Value, 1 - 1e-9, 1.02);
            Close.Absolute(task.YearlyCost.Value - component.YearlyCost.Planned.Value, task.RoundingCost ?? 0, 1e-6);
        }
    }

    [Fact]
    public void A_calendar_of_very_frequent_tasks_is_cut_short_and_says_so()
    {
        var schedule = Schedule([Known("Tip", 3, 0.01, 1, 10)], new(years: 30));
        Assert.InRange(schedule.Machines[0].Stops.Count, 99_000, 100_001);
        Assert.Equal(["CALENDAR_CUT_SHORT", "BUDGET_TOO_LONG"], schedule.Notices.Select(notice => notice.Code));
    }
}
