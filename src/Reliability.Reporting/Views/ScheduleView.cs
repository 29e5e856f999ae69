using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Reporting.Views.PlanWords;
using static Reliability.Reporting.Views.ScheduleWords;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>A schedule to pin up: each machine's tasks, its next stops, the stock, the costs and the budget.</summary>
internal sealed class ScheduleView(Schedule schedule, TimeUnit unit, ScheduleOptions? options = null)
{
    private const int StopsShown = 12;
    private const int MostMachinesInFull = 8;

    private readonly List<(MachineSchedule Machine, ScheduledTask Task)> tasks = [.. Tasks(schedule)];
    private readonly ILookup<string, ScheduledComponent> components =
        schedule.Components.ToLookup(each => each.Component);

    private readonly bool namesMachines = schedule.Machines.Any(machine => machine.System is not "");

    /// <summary>Whether it has anything to do, or has weighed any cost.</summary>
    public bool IsWorthShowing => schedule.YearlyCost is not null
        || schedule.Budget is not null
        || tasks.Exists(each => each.Task.HasIntervalDays);

    public IEnumerable<Block> Blocks =>
    [
        new Lead(LeadOf()),
        .. Hints(),
        .. WhatToDo(),
        .. NextStops(),
        .. SparesView.Stock(schedule),
        .. Costs(),
        .. Options(),
        .. BudgetView.Of(schedule),
    ];

    public IEnumerable<(string Name, string Sentence)> Reasons => schedule.Components.SelectMany(
        component => component.Choices.Select((choice, index) =>
            (Label(new() { Component = component.Component, Choice = index }, components), choice.Reason)));

    private bool SharesStops => schedule.YearlyCost is { HasSeparateStops: true }
        || schedule.Machines.Any(machine => machine.HasStopIntervalDays);

    private static string Against(double saving, string other) =>
        $"{RoughMoney(Math.Abs(saving))} {(saving >= 0 ? "less" : "more")} than {other}";

    private static string NameOf(MachineSchedule machine) => machine.System is "" ? "(not named)" : machine.System;

    private string LeadOf()
    {
        var kinds = tasks.Select(each => (each.Task.Component, each.Task.Choice, each.Task.Kind)).Distinct();
        string tally = Tally(kinds.Select(each => each.Kind), byAge: !SharesStops);
        int overdue = tasks.Count(each => each.Task.Overdue);
        int tentative = tasks.Where(each => each.Task.Tentative)
            .DistinctBy(each => (each.Task.Component, each.Task.Choice)).Count();
        string when = schedule.HasStartDate ? $"on {schedule.StartDate}" : "at the start";
        string?[] sentences =
        [
            StopsInWords(),
            $"{Count(schedule.Components.Count, "component")}: {tally}.",
            CostInWords(),
            tentative == 0 ? null : $"{Count(tentative, "task is", "tasks are")} tentative.",
            overdue == 0 ? null : $"{Count(overdue, "replacement is", "replacements are")} overdue {when}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private string? StopsInWords()
    {
        var stopping = schedule.Machines.Where(machine => machine.HasStopIntervalDays).ToList();
        if (stopping.Count == 0)
        {
            return SharesStops && !tasks.Exists(each => each.Task.HasIntervalDays) ? "No planned stop pays." : null;
        }

        double shortest = stopping.Min(machine => machine.StopIntervalDays);
        double longest = stopping.Max(machine => machine.StopIntervalDays);
        string which = stopping switch
        {
            [{ System: "" }] => "the machine",
            [var only] => only.System,
            _ => $"{Count(stopping.Count)} machines",
        };
        return Span(shortest) == Span(longest)
            ? $"Stop {which} {Every(shortest)}."
            : $"Stop {which} at intervals from {Span(shortest)} to {Span(longest)}.";
    }

    private string? CostInWords()
    {
        if (schedule.YearlyCost is not { } cost)
        {
            return null;
        }

        int priced = tasks.Where(each => each.Task.HasYearlyCost).DistinctBy(each => each.Task.Component).Count();
        string scope = priced == schedule.Components.Count ? "The plan"
            : priced == 0 ? "Stopping"
            : $"For the {Count(priced)} whose cost is known, the plan";
        bool Shows(double saving) => Math.Abs(saving) > 1e-6 * cost.Planned;
        string?[] savings =
        [
            Shows(cost.SavingOnSeparateStops) ? Against(cost.SavingOnSeparateStops, "separate stops") : null,
            Shows(cost.SavingOnRunToFailure) && priced > 0
                ? Against(cost.SavingOnRunToFailure, "running to failure")
                : null,
        ];
        string compared = List([.. savings.OfType<string>()]);
        return $"{scope} costs {RoughMoney(cost.Planned)} a year{(compared is "" ? "" : ", ")}{compared}.";
    }

    private IEnumerable<Block> Hints()
    {
        var weekly = schedule.Machines.Where(machine => machine.InWholeWeeks is not null).ToList();
        double extra = weekly.Sum(each => Math.Max(0, each.InWholeWeeks.YearlyCost - each.YearlyCost.Planned));
        if (weekly.Exists(machine => machine.InWholeWeeks.StopIntervalDays != machine.StopIntervalDays))
        {
            string which = weekly is [var only]
                ? $"Stopping {Every(only.InWholeWeeks.StopIntervalDays)}"
                : "Keeping to whole weeks";
            yield return new Hint($"{which} would cost {RoughMoney(extra)} a year more "
                + $"({Percent(extra / schedule.YearlyCost.Planned)}): give `schedule_options.stop_every_days` 7.");
        }

        static bool CouldShare(MachineSchedule machine) =>
            machine.Tasks.Count(task => task.HasYearlyCost && task.HasIntervalDays) > 1;
        if (!SharesStops && schedule.Machines.Any(CouldShare))
        {
            yield return new Hint("To let each machine's tasks share their stops, give `schedule_options.stop_cost`.");
        }
    }

    private IEnumerable<Block> WhatToDo()
    {
        string Due(ScheduledTask task) => !task.HasFirstDay ? None
            : task.Overdue ? "overdue"
            : task.HasFirstDate ? task.FirstDate
            : Day(task.FirstDay);
        bool hasDays = schedule.HasStartDate || SharesStops
            || tasks.Exists(each => each.Task.HasFirstDay && each.Task.FirstDay != each.Task.IntervalDays);
        bool inOneTable = schedule.Machines.Count > MostMachinesInFull || !SharesStops;
        foreach (var group in tasks.GroupBy(each => inOneTable ? null : each.Machine))
        {
            yield return new Heading(group.Key switch
            {
                null => "Schedule",
                var machine => (namesMachines ? $"Schedule of {NameOf(machine)}" : "Schedule")
                    + (machine.HasStopIntervalDays ? $": stop {Every(machine.StopIntervalDays)}" : ""),
            });
            yield return new TextTable(
                ["Machine", "Component", "Task", "At stop", "First due", "Cost a year"],
                [
                    .. group.Select(each => (string[])
                    [
                        inOneTable && namesMachines ? NameOf(each.Machine) : "",
                        (each.Task.Parts > 1 ? $"{Count(each.Task.Parts)} × " : "") + Label(each.Task, components),
                        Instruction(each.Task, unit),
                        each.Task.EveryStops switch
                        {
                            0 => SharesStops && each.Task.HasIntervalDays ? "its own" : None,
                            1 => "each",
                            < int.MaxValue and var nth => $"every {Ordinal((int)nth)}",
                            _ => None,
                        },
                        hasDays ? Due(each.Task) : "",
                        OrNone(each.Task.HasYearlyCost, () => Money(each.Task.YearlyCost)),
                    ]),
                ]).WithoutEmptyColumns();
        }

        string?[] key =
        [
            options?.StopCost > 0 ? $"A stop is assumed to cost {Given(options.StopCost)}." : null,
            tasks.Exists(each => each.Task.ByAge)
                ? "Count a part's age from its last replacement, planned or not."
                : null,
            tasks.Exists(each => each.Task is { Kind: TaskKind.TimeDirected, HasIntervalDays: true, ByAge: false })
                ? "Replace a part at its turn whatever its age, also if it has failed in between."
                : null,
            schedule.YearlyCost is { Rounding: > 0 } cost
                ? $"Rounding costs {RoughMoney(cost.Rounding)} a year ({Percent(cost.Rounding / cost.Planned)})."
                : null,
            tasks.Exists(each => each.Task is { Rule: TimingRule.LeastDowntime, HasYearlyCost: true })
                ? "An inspection with no warning time is taken to prevent no failure, so its cost errs high."
                : null,
        ];
        if (key.Any(sentence => sentence is not null))
        {
            yield return new Paragraph(string.Join(' ', key.OfType<string>()));
        }
    }

    private IEnumerable<Block> NextStops()
    {
        int all = schedule.Machines.Sum(machine => machine.Stops.Count);
        if (all == 0 || !(schedule.HasStartDate || SharesStops))
        {
            yield break;
        }

        yield return new Heading(SharesStops ? "Next stops" : "Next dates, if nothing fails");
        yield return new TextTable(
            [schedule.HasStartDate ? "Date" : "Day", "Machine", "Work"],
            [
                .. Stops(schedule).Take(StopsShown).Select(each => (string[])
                [
                    each.Stop.HasDate
                        ? $"{Date(each.Stop.Date).DayOfWeek.ToString()[..3]} {each.Stop.Date}"
                        : Day(each.Stop.Day),
                    schedule.Machines.Count > 1 ? NameOf(each.Machine) : "",
                    Work(each.Machine, each.Stop),
                ]),
            ]).WithoutEmptyColumns();
        if (all > StopsShown)
        {
            yield return new Paragraph(
                $"The workbook and the calendar file have all {Count(all)} within {Span(schedule.CalendarDays)}.");
        }

        if (!schedule.HasStartDate)
        {
            yield return new Hint("For dates, give `schedule_options.start_date`.");
        }
    }

    private IEnumerable<Block> Costs()
    {
        var priced = schedule.Machines.Where(machine => machine.YearlyCost is not null).ToList();
        return priced.Count == 0 || (priced.Count == 1 && !SharesStops) ? [] :
        [
            new Heading("Cost a year"),
            new TextTable(
                ["Machine", "Stop", "This plan", "Of which stops", "Separate stops", "Run to failure"],
                [
                    .. priced.Select(machine => (string[])
                    [
                        namesMachines ? NameOf(machine) : "",
                        OrNone(machine.HasStopIntervalDays, () => Every(machine.StopIntervalDays)),
                        Money(machine.YearlyCost.Planned),
                        OrNone(SharesStops, () => Money(machine.YearlyCost.Stops)),
                        OrNone(machine.YearlyCost.HasSeparateStops, () => Money(machine.YearlyCost.SeparateStops)),
                        Money(machine.YearlyCost.RunToFailure),
                    ]),
                ]).WithoutEmptyColumns(),
        ];
    }

    private IEnumerable<Block> Options()
    {
        static bool Inspects(PricedTask task) => task.Kind is TaskKind.ConditionDirected or TaskKind.FailureFinding;
        var rows = schedule.Components.SelectMany(component => component.Choices
            .Where(choice => choice.Options.Any(Inspects)).SelectMany(choice => choice.Options)
            .Select(task => (string[])
            [
                component.Component,
                Verb(task.Kind),
                OrNone(task.HasIntervalDays, () => Round(task.IntervalDays)),
                Money(task.YearlyCost),
            ])).ToList();
        return rows.Count == 0 ? [] :
        [
            new Heading("Tasks compared, for all units and without the cost of stops"),
            new TextTable(["Component", "Task", "Best interval (days)", "Cost a year"], rows),
        ];
    }
}
