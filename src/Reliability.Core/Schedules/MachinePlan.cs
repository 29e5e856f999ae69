using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>The intervals of one machine's tasks, and what they cost.</summary>
internal sealed class MachinePlan
{
    private const double Year = Amounts.DaysInYear;
    private const double Week = 7;
    private const double LeastDaysForWeeks = 4;
    private const int StepsForEachTask = 4000;

    private readonly ScheduleOptions options;
    private readonly double? separateCost;
    private readonly WeeklyStops? inWholeWeeks;

    public MachinePlan(
        string system, IReadOnlyList<(Upkeep Upkeep, Place Place)> places, ScheduleOptions options, Work work)
    {
        (System, this.options) = (system, options);
        Job[] Timed(Func<Duty, long, Timing> timing) =>
        [
            .. places.SelectMany(each => each.Upkeep.Duties.Select(
                (duty, index) => new Job(each.Upkeep, each.Place, index, timing(duty, each.Place.Units), StopDays))),
        ];

        if (!options.SharesStops)
        {
            Jobs = Timed((duty, _) => Rounded(duty.Alone));
            return;
        }

        work.Spend(StepsForEachTask * places.Sum(each => each.Upkeep.Duties.Count));
        var apart = Timed((duty, units) => SharedStops.Apart(duty, units, options.StopCost));
        separateCost = Year * apart.Sum(job => job.Place.Units * job.Timing.Cost);

        // A task that cannot wait for the step that was asked for keeps stops of its own.
        bool Shares(Duty duty) => options.StopEveryDays is not { } step || SharedStops.CanWait(duty, step);
        var loads = apart.Where(job => Shares(job.Duty)).GroupBy(job => job.Duty, ReferenceEqualityComparer.Instance)
            .Select(same => (same.First().Duty, same.Sum(job => (double)job.Place.Units)));
        var stops = new SharedStops([.. loads], options.StopCost, work);
        StopDays = stops.Best(options.StopEveryDays).Days;
        Jobs = Timed((duty, units) => !Shares(duty) ? WithoutStops(SharedStops.Apart(duty, units, options.StopCost))
            : StopDays is { } days ? SharedStops.At(duty, days)
            : Timing.Of(duty.Idle));
        if (options.StopEveryDays is null && StopDays >= LeastDaysForWeeks && stops.Best(Week) is ({ } weeks, var cost))
        {
            inWholeWeeks = new(weeks, Year * cost);
        }
    }

    public string System { get; }

    /// <summary>The time between shared stops, if there are any.</summary>
    public double? StopDays { get; }

    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The jobs that do not share the machine's stops although others could.</summary>
    public IEnumerable<Job> JobsApart =>
        Jobs.Where(job => options.SharesStops && job is { Remedy.IsTimed: true, Timing.Multiple: 0 });

    /// <summary>Whether some of its shared stops may have no work.</summary>
    public bool HasIdleStops => StopDays is not null && !Jobs.Any(job => job.Timing.Multiple == 1);

    /// <summary>The days on which it stops, up to one.</summary>
    public IEnumerable<double> StopsUpTo(double last) => Jobs.SelectMany(job => job.DaysUpTo(last)).Distinct();

    /// <param name="calendarDays">How far the list of stops goes.</param>
    public MachineSchedule Describe(DateOnly? start, double calendarDays, double unitsPerDay)
    {
        DateOnly? DateOf(double day) => start?.DayNumber + WholeDay(day) is { } number
            && number <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber((int)number) : null;

        ScheduledTask[] tasks = [.. Jobs.Select(job => Describe(job, unitsPerDay, DateOf))];

        // Tasks with intervals of their own are gathered by the day.
        var stops = Jobs.SelectMany((job, index) => job.DaysUpTo(calendarDays)
                .Select(day => (Day: options.SharesStops || job.Timing.Days < 1 ? day : WholeDay(day), Index: index)))
            .GroupBy(
                turn => turn.Day, (day, turns) => new Stop(day, DateOf(day), [.. turns.Select(turn => turn.Index)]))
            .OrderBy(stop => stop.Day);
        return new(System, StopDays, tasks, Cost(tasks), inWholeWeeks, [.. stops]);
    }

    private static double WholeDay(double day) => Math.Floor(day + 1e-9);

    private static Timing WithoutStops(Timing timing) => timing with { Cost = timing.Remedy.Cost(timing.Days) };

    private static Timing Rounded(Timing exact) =>
        exact.Remedy.IsTimed ? WithoutStops(exact with { Days = RoundIntervals.For(exact.Remedy) }) : exact;

    private ScheduledTask Describe(Job job, double unitsPerDay, Func<double, DateOnly?> dateOf)
    {
        var (remedy, days, cost, multiple) = job.Timing;
        double yearly = Year * job.Place.Units;
        long parts = job.Place.Units * job.Upkeep.Part.SetSize;
        var task = new ScheduledTask(job.Upkeep.Part.Component, remedy.Kind, job.Choice, parts)
        {
            Tentative = job.Duty.Tentative,
            YearlyCost = job.Duty.HasCost ? yearly * cost : null,
        };
        return !remedy.IsTimed ? task : task with
        {
            Rule = remedy.Rule,
            IntervalDays = days,
            Interval = days * unitsPerDay,
            EveryStops = multiple > 0 ? (long)multiple : null,
            ExactIntervalDays = remedy.Best,
            ByAge = remedy.ByAge,
            FirstDay = job.DayOf(0),
            FirstDate = dateOf(job.DayOf(0)),
            Overdue = job.IsOverdue,
            RoundingCost = options.SharesStops || remedy.Burden is not null
                ? null
                : yearly * Math.Max(0, cost - remedy.Cost(remedy.Best)),
            MissedShare = remedy.Missed?.Invoke(days),
        };
    }

    private ScheduleCost? Cost(ScheduledTask[] tasks)
    {
        double stops = Year * options.StopCost * ((1 / StopDays ?? 0) + JobsApart.Sum(job => 1 / job.Timing.Days));
        return stops == 0 && Array.TrueForAll(tasks, task => task.YearlyCost is null) ? null : new(
            stops + tasks.Sum(task => task.YearlyCost ?? 0),
            stops,
            separateCost,
            Year * Jobs.Sum(job => job.Place.Units * job.Duty.Idle.Cost(0)),
            options.SharesStops ? null : tasks.Sum(task => task.RoundingCost ?? 0));
    }
}
