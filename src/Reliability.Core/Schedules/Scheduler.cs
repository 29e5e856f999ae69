using Reliability.Core.Lifetimes;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Schedules;

/// <summary>From each component's duties to the stops of each machine, the stock and the budget.</summary>
/// <param name="level">That of the budget's intervals.</param>
internal sealed class Scheduler(
    ScheduleOptions options, StockOptions stockOptions, double unitsPerYear, double level, ulong seed, Work work)
{
    private const double Year = Amounts.DaysInYear;
    private const int MostCalendarTasks = 100_000;
    private const int BytesForEachTask = 2000;
    private const int BytesForEachTurn = 500;

    /// <param name="done">Told of the share of the work that each finished part was.</param>
    public Schedule Run(IReadOnlyList<Upkeep> upkeeps, DateOnly? start, Action<double> done)
    {
        static double BytesOfTask(Upkeep upkeep) => BytesForEachTask + (4.0 * upkeep.Part.Component.Length);
        work.Reserve?.Invoke(upkeeps.Sum(upkeep => BytesOfTask(upkeep) * upkeep.Places.Count * upkeep.Duties.Count));
        double shareOfMachines = options.Years is null ? 1 : 0.3;
        var machines = Machines(upkeeps, share => done(shareOfMachines * share));
        var jobs = machines.SelectMany(machine => machine.Jobs)
            .ToLookup<Job, object>(job => job.Upkeep, ReferenceEqualityComparer.Instance);
        (Upkeep Upkeep, Position[] Positions)[] components =
        [
            .. upkeeps.Select(upkeep =>
                (upkeep, jobs[upkeep].Chunk(upkeep.Duties.Count).Select(same => new Position(same)).ToArray())),
        ];
        var demands = new (Demand? Demand, double PlannedPerYear)[components.Length];
        work.InParallel(demands.Length, at => demands[at] = ScheduledDemand.Of(upkeeps[at], components[at].Positions));
        var stock = StockPlanner.Plan(
            [.. upkeeps.Zip(demands, (upkeep, each) => (upkeep.Part, each.Demand))], stockOptions, work.Cancellation);

        double wantedDays = Year * (options.Years ?? 1);
        var timed = machines.SelectMany(machine => machine.Jobs).Where(job => job.Remedy.IsTimed).ToList();
        double turnsEachDay = timed.Sum(job => 1 / job.Timing.Days);
        double calendarDays = Math.Min(wantedDays, MostCalendarTasks / turnsEachDay);
        work.Reserve?.Invoke(BytesForEachTurn * turnsEachDay * calendarDays);
        MachineSchedule[] described =
            [.. machines.Select(each => each.Describe(start, calendarDays, unitsPerYear / Year))];
        ScheduleCost[] costs = [.. described.Select(machine => machine.YearlyCost).OfType<ScheduleCost>()];
        List<Notice> notices = [.. Notices(machines, calendarDays < wantedDays ? calendarDays : null)];

        var budgeter = options.Years is null ? null : new Budgeter(components, machines, options, work);
        var refusal = budgeter?.Refusal;
        void Budgeted() => done((1 - shareOfMachines) / components.Length);
        var budget = refusal is null
            ? budgeter?.Of(options.DailyDiscountRate(unitsPerYear), level, seed, costs.Length > 0, Budgeted)
            : null;
        var scheduled = components.Select(
            (each, at) => Describe(each.Upkeep, each.Positions, stock.Parts[at], demands[at].PlannedPerYear));
        return new(
            described,
            [.. scheduled],
            costs.Length == 0 ? null : costs.Aggregate((sum, cost) => sum + cost),
            stock.StockSummary,
            start,
            calendarDays,
            budget,
            refusal is null ? notices : [.. notices, refusal]);
    }

    private static IEnumerable<Notice> Notices(MachinePlan[] machines, double? shortenedTo)
    {
        if (machines.Count(machine => machine.HasIdleStops) is > 0 and var count)
        {
            yield return new("IDLE_STOPS", Invariant($"On {count:N0} of the machines some stops may have no work.")
                + " The yearly cost counts them; the calendar and the budget leave them out.");
        }

        if (shortenedTo is { } days)
        {
            yield return new("CALENDAR_CUT_SHORT", Invariant(
                $"The calendar ends after {days:G3} days, where it reaches about {MostCalendarTasks:N0} tasks."));
        }
    }

    private static TaskChoice Describe(Duty duty, double units)
    {
        var priced = duty.Remedies.Concat(duty.Rejected).Where(remedy => remedy.Burden is null).ToList();
        var options = priced.Select(remedy => new PricedTask(remedy.Kind!.Value, remedy.Best, remedy.Cost(remedy.Best)))
            .Append(new(TaskKind.RunToFailure, null, duty.Idle.Cost(0)))
            .Select(task => task with { YearlyCost = Year * units * task.YearlyCost });
        return new(
            duty.FailureModes, duty.Reason, priced.Count == 0 ? [] : [.. options.OrderBy(task => task.YearlyCost)]);
    }

    private ScheduledComponent Describe(Upkeep upkeep, Position[] positions, PartStock stock, double plannedPerYear)
    {
        double units = upkeep.Places.Sum(place => (double)place.Units);
        TaskChoice[] choices = [.. upkeep.Duties.Select(duty => Describe(duty, units))];
        List<Notice> notices = [.. upkeep.Notices, .. Notices(upkeep, positions)];
        long? now = ScheduledDemand.NeededNow(upkeep, positions, stockOptions.ServiceLevel);
        if (now > stock.Reorder?.Quantity)
        {
            notices.Add(new("STOCK_NEEDED_NOW", Invariant(
                $"Its parts are old, so the service level needs a reorder point of {now:N0} until they are renewed.")));
        }

        return new(upkeep.Part.Component, choices, stock, plannedPerYear, notices);
    }

    private IEnumerable<Notice> Notices(Upkeep upkeep, Position[] positions)
    {
        var jobs = positions.SelectMany(position => position.Jobs).ToList();
        if (jobs.Exists(job => job is { Remedy.IsTimed: false, Duty.Remedies.Length: > 0 }))
        {
            yield return new("NOT_WORTH_A_STOP", "A task that would pay on its own does not pay at these stops.");
        }

        if (options.SharesStops && jobs.Exists(job => job is { Remedy.IsTimed: true, Timing.Multiple: 0 }))
        {
            yield return new(
                "OWN_STOPS", "A task cannot wait for the step between stops, and so has stops of its own.");
        }

        bool ageMatters = options.Years is not null
            && upkeep.Life is { Distribution: not (ExponentialLife or WeibullLife { Shape: 1 }) };
        if (jobs.Exists(job => job.Place.Age is null && (ageMatters || job.Remedy.Replaces)))
        {
            yield return new("AGE_UNKNOWN", jobs.Exists(job => job is { Duty.Safety: true, Remedy.Replaces: true })
                ? "Its present age is not known, and safety is at stake, so it is replaced at the start."
                : "Its present age is not known, so it is taken to be new at the start.");
        }

        bool hasPast =
            upkeep.Part is { History: not null } or { YearlyDemandDeviation: not null } or { Withdrawals.Count: > 0 };
        if (hasPast && jobs.Exists(job => job.Remedy.Replaces))
        {
            yield return new(
                "PAST_DEMAND_NOT_USED", "Its stock follows from the schedule and its life, not from past withdrawals.");
        }
    }

    private MachinePlan[] Machines(IReadOnlyList<Upkeep> upkeeps, Action<double> done)
    {
        var groups = upkeeps.SelectMany(upkeep => upkeep.Places, (upkeep, place) => (Upkeep: upkeep, Place: place))
            .GroupBy(each => Names.Key(each.Place.System)).ToList();
        double places = groups.Sum(group => group.Count());
        var machines = new MachinePlan[groups.Count];
        work.InParallel(machines.Length, index =>
        {
            machines[index] = new(groups[index].First().Place.System, [.. groups[index]], options, work);
            done(groups[index].Count() / places);
        });
        return machines;
    }
}
