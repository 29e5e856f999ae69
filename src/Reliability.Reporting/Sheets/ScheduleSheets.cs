using Reliability.Reporting.Views;
using Reliability.V1;
using Reliability.Wording;
using static Reliability.Reporting.Sheets.PlanSheets;

namespace Reliability.Reporting.Sheets;

/// <summary>The tables that are saved of a schedule.</summary>
internal static class ScheduleSheets
{
    public static IEnumerable<Sheet> Of(Schedule? schedule, TimeUnit unit) =>
        schedule is null || !new ScheduleView(schedule, unit).IsWorthShowing
            ? []
            : [Tasks(schedule, unit), Stops(schedule), Stock(schedule), Budget(schedule), Parts(schedule)];

    private static Sheet Tasks(Schedule schedule, TimeUnit unit)
    {
        var components = schedule.Components.ToLookup(each => each.Component);
        TaskChoice ChoiceOf(ScheduledTask task) => components[task.Component].First().Choices[task.Choice];
        return Sheet.Of(
            "Machine tasks",
            ScheduleWords.Tasks(schedule),
            ("machine", each => each.Machine.System),
            ("component", each => each.Task.Component),
            ("parts", each => each.Task.Parts),
            ("instruction", each => ScheduleWords.Instruction(each.Task, unit)),
            ("interval_days", each => If(each.Task.HasIntervalDays, each.Task.IntervalDays)),
            ("stop_interval_days", each => If(each.Machine.HasStopIntervalDays, each.Machine.StopIntervalDays)),
            ("every_stops", each => If(each.Task.HasEveryStops, each.Task.EveryStops)),
            ("first_day", each => If(each.Task.HasFirstDay, each.Task.FirstDay)),
            ("first_date", each => each.Task.HasFirstDate ? ScheduleWords.Date(each.Task.FirstDate) : null),
            ("overdue", each => If(each.Task.HasFirstDay, each.Task.Overdue)),
            ("tentative", each => each.Task.Tentative),
            ("yearly_cost", each => If(each.Task.HasYearlyCost, each.Task.YearlyCost)),
            ("rule", each => each.Task.HasRule ? ContractWords.Of(each.Task.Rule) : null),
            ("exact_interval_days", each => If(each.Task.HasExactIntervalDays, each.Task.ExactIntervalDays)),
            ("yearly_rounding_cost", each => If(each.Task.HasRoundingCost, each.Task.RoundingCost)),
            ("missed_share", each => If(each.Task.HasMissedShare, each.Task.MissedShare)),
            ("failure_modes", each => ScheduleWords.Short(string.Join("; ", ChoiceOf(each.Task).FailureModes))),
            ("reason", each => ChoiceOf(each.Task).Reason));
    }

    private static Sheet Stops(Schedule schedule) => Sheet.Of(
        "Stops",
        ScheduleWords.Stops(schedule).SelectMany(
            each => each.Stop.Tasks, (each, index) => (each.Machine, each.Stop, Task: each.Machine.Tasks[index])),
        ("date", each => each.Stop.HasDate ? ScheduleWords.Date(each.Stop.Date) : null),
        ("day", each => each.Stop.Day),
        ("machine", each => ScheduleWords.Short(each.Machine.System)),
        ("work", each => ScheduleWords.Verb(each.Task.Kind)),
        ("component", each => ScheduleWords.Short(each.Task.Component)),
        ("parts_needed", each => each.Task.Kind == TaskKind.TimeDirected ? each.Task.Parts : 0));

    private static Sheet Stock(Schedule schedule) => Sheet.Of(
        "Stock",
        schedule.Components.Where(each => each.Stock.Demand is not null),
        [
            ("component", each => each.Component),
            ("planned_parts_a_year", each => each.PlannedPartsPerYear),
            .. StockColumns.Append(FillRate)
                .Select(
                    column => (column.Header, (Func<ScheduledComponent, object?>)(each => column.Value(each.Stock)))),
            ("notes", each => Sentences(each.Notices.Concat(each.Stock.Notices))),
        ]);

    private static Sheet Budget(Schedule schedule)
    {
        static (string, Func<BudgetYears, object?>)[] Ranged(string name, Func<BudgetYears, Estimate?> amount) =>
        [
            (name, years => amount(years)?.Value),
            ($"{name}_lower", years => amount(years)?.Interval.Lower),
            ($"{name}_upper", years => amount(years)?.Interval.Upper),
        ];
        return Sheet.Of(
            "Budget",
            schedule.Budget?.Years.Append(schedule.Budget.Total) ?? [],
            [
                ("first_year", years => years.FirstYear),
                ("last_year", years => years.LastYear),
                ("stops", years => If(years.HasStops, years.Stops)),
                ("inspections", years => years.Inspections),
                .. Ranged("planned_replacements", years => years.PlannedReplacements),
                .. Ranged("failures", years => years.FailureReplacements),
                .. Ranged("defects_found", years => years.FoundReplacements),
                .. Ranged("parts", years => years.Parts),
                .. Ranged("parts_cost", years => years.PartsCost),
                .. Ranged("cost", years => years.Cost),
                ("present_value", years => If(years.HasPresentValue, years.PresentValue)),
            ]);
    }

    private static Sheet Parts(Schedule schedule) => Sheet.Of(
        "Parts by year",
        schedule.Budget is null ? [] : schedule.Components.Index(),
        [
            ("component", each => each.Item.Component),
            .. (schedule.Budget?.Years ?? []).Select(years => (
                $"year_{years.FirstYear}",
                (Func<(int Index, ScheduledComponent Item), object?>)(each => years.PartsByComponent[each.Index]))),
        ]);
}
