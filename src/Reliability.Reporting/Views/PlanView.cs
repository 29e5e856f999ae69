using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;
using static Reliability.Reporting.Views.PlanWords;

namespace Reliability.Reporting.Views;

/// <summary>A maintenance plan: its schedule, then the reasons and the doubts, then the evidence.</summary>
internal static class PlanView
{
    public static IEnumerable<Block> Of(PlanMaintenanceResponse plan, TimeUnit unit, ScheduleOptions? options = null)
    {
        var schedule = plan.Schedule is null ? null : new ScheduleView(plan.Schedule, unit, options);
        var scheduled = (plan.Schedule?.Components ?? []).ToLookup(component => component.Component);
        IEnumerable<Block> ofSingleTasks =
        [
            new Lead(LeadOf(plan)),
            .. Tasks(plan, unit, "What to do", withDates: true),
            .. SparesView.Stock([.. plan.Components.Select(each => each.Stock)], plan.StockSummary, withEoq: false),
            .. Costs(plan),
        ];
        var reasons = (schedule is { IsWorthShowing: true }
            ? schedule.Reasons
            : plan.Components.SelectMany(each => each.Tasks.Select(task => (Label(each, task), task.Reason)))).ToList();

        // Beside shared stops, a task's own due date would be a second and wrong one.
        bool hasStops = plan.Schedule?.Machines.Any(machine => machine.HasStopIntervalDays) == true;
        IEnumerable<Notice> NoticesOn(ComponentPlan component) => component.Notices.Concat(component.Stock.Notices)
            .Concat(scheduled[component.Component].SelectMany(each => each.Notices))
            .Concat(component.Advice?.Remedies ?? []);
        return
        [
            .. schedule is { IsWorthShowing: true } ? schedule.Blocks : ofSingleTasks,
            .. Gathered("Why", reasons.Count, reasons),
            .. Gathered("To check", plan.Components.Count, plan.Components.SelectMany(component =>
                NoticesOn(component).Select(notice => (component.Component, notice.Message)))),
            .. (plan.Schedule?.Notices ?? []).Select(notice => new Paragraph(notice.Message)),
            .. schedule is { IsWorthShowing: true } && (plan.YearlyCost is not null || plan.FailureModes.Count > 0)
                ? Tasks(plan, unit, "For comparison: each task on its own, by the one fitted life", !hasStops)
                : [],
            .. Evidence(plan, unit),
            .. Pareto(plan.Pareto),
        ];
    }

    /// <summary>A task as an instruction: "Replace after 13.4 days".</summary>
    public static string Instruction(PlannedTask task, TimeUnit unit)
    {
        string time = $"{Figures.Round(task.Interval)} {unit.Plural}";
        bool isCalendar = unit.Convert(task.Interval, TimeUnit.Day) is { } days && Math.Abs(days - task.IntervalDays) <= 1e-9 * days;
        time += (isCalendar && unit.Hours >= 24 ? "" : $" ({Figures.Round(task.IntervalDays)} days)") + (task.Tentative ? ", tentative" : "");
        return (task.Kind, task.HasInterval) switch
        {
            (TaskKind.TimeDirected, true) => $"Replace after {time}",
            (TaskKind.TimeDirected, false) => "Replace by age; age unknown",
            (TaskKind.ConditionDirected, true) => $"Inspect every {time}",
            (TaskKind.ConditionDirected, false) => "Inspect; interval unknown",
            (TaskKind.FailureFinding, true) => $"Test every {time}",
            (TaskKind.FailureFinding, false) => "Test; interval unknown",
            (TaskKind.Redesign, _) => "Redesign",
            (TaskKind.RunToFailure, _) => "Run to failure",
            _ => "Undecided (see Why)",
        };
    }

    private static string LeadOf(PlanMaintenanceResponse plan)
    {
        var tasks = plan.Components.SelectMany(component => component.Tasks).ToList();
        string more = tasks.Count > plan.Components.Count ? $" with {Figures.Count(tasks.Count)} tasks" : "";
        string lead = $"{Figures.Count(plan.Components.Count, "component")}{more}: {Tally(tasks.Select(task => task.Kind))}.";
        if (plan.YearlyCost is { } cost)
        {
            int compared = plan.Components.Count(component => component.YearlyCost is { HasPlanned: true });
            string scope = compared == plan.Components.Count ? "The plan" : $"For the {Figures.Count(compared)} whose cost is known, the plan";
            lead += cost.Saving == 0
                ? $" {scope} costs {Money(cost.Planned)} a year."
                : $" {scope} costs {Money(cost.Planned)} a year, {Money(Math.Abs(cost.Saving))} {(cost.Saving > 0 ? "less" : "more")} than running to failure.";
        }

        int overdue = tasks.Sum(task => task.Due.Count(due => due.Overdue));
        return overdue == 0 ? lead : $"{lead} {Figures.Count(overdue, "replacement is", "replacements are")} overdue on {plan.AsOfDate}, where the log ends.";
    }

    private static IEnumerable<Block> Tasks(
        PlanMaintenanceResponse plan, TimeUnit unit, string heading, bool withDates)
    {
        var tasks = plan.Components.SelectMany(component => component.Tasks.Select(task => (Component: component, Task: task))).ToList();
        var risk = new RiskWords(plan.FailureModes);
        yield return new Heading(heading);
        yield return new TextTable(
            ["Component", "Task", "Next due", "Asset", risk.Header, "Category"],
            [
                .. tasks.SelectMany(each => (withDates ? each.Task.Due : []).DefaultIfEmpty(), (each, due) => (string[])
                [
                    Label(each.Component, each.Task),
                    Instruction(each.Task, unit),
                    due is null ? Figures.None : (due.Overdue ? "overdue " : "") + due.Date,
                    due?.System ?? "",
                    risk.ValueOf(each.Task, isInFmea: each.Component.Criticality is not null),
                    OrNone(Category(each.Task.Category)),
                ]),
            ]).WithoutEmptyColumns();
        string key = (tasks.Exists(each => each.Task is { Kind: TaskKind.TimeDirected, HasInterval: true }) ? " Count a part's age from its last replacement, planned or not." : "")
            + (plan.FailureModes.Count > 0 ? " " + risk.Key : "")
            + CategoryKey(plan.FailureModes.Select(mode => mode.Category));
        if (key is not "")
        {
            yield return new Paragraph(key.TrimStart());
        }

        foreach (var block in FmeaView.Unscored(plan.FailureModes))
        {
            yield return block;
        }
    }

    private static IEnumerable<Block> Costs(PlanMaintenanceResponse plan)
    {
        var costed = plan.Components.Where(component => component.YearlyCost is not null).ToList();
        if (costed.Count == 0)
        {
            yield break;
        }

        yield return new Heading("Labour, parts and lost production a year");
        yield return new TextTable(
            ["Component", "This plan", "Run to failure", "Saving", "Parts if run to failure"],
            [
                .. costed.Select(each => (string[])
                [
                    each.Component,
                    OrNone(each.YearlyCost.HasPlanned, () => Money(each.YearlyCost.Planned)),
                    Money(each.YearlyCost.RunToFailure),
                    OrNone(each.YearlyCost.HasSaving, () => Money(each.YearlyCost.Saving)),
                    OrNone(each.HasRunToFailureDemand, () => Figures.Round(each.RunToFailureDemand)),
                ]),
            ]).WithoutEmptyColumns();
        if (costed.Exists(each => !each.YearlyCost.HasPlanned))
        {
            yield return new Paragraph("The plan is priced only where it replaces at a known age or runs to failure: the records do not show what an inspection prevents.");
        }
    }

    private static IEnumerable<Block> Evidence(PlanMaintenanceResponse plan, TimeUnit unit) => !plan.Components.Any(each => each.Life is not null || each.HasMttf || each.HasMttrMinutes) ? [] :
    [
        new Heading("Lives and repairs"),
        new TextTable(
            ["Component", "Logged failures", "Fitted life", "Weibull shape", $"MTTF ({unit.Plural})", "MTTR (min)", "Availability"],
            [
                .. plan.Components.Select(each => (string[])
                [
                    each.Component,
                    OrNone(each.Life is not null, () => Figures.Count(each.Life!.Summary.Failures)),
                    OrNone(each.Life?.Choice is not null && !IsTooThin(each), () => LifeWords.Name(each.Life!.Choice.Family)),
                    OrNone(each.Life?.WeibullShape is not null && !IsTooThin(each), () => Figures.Round(each.Life!.WeibullShape.Value)),
                    OrNone(each.HasMttf, () => Figures.Round(each.Mttf)),
                    OrNone(each.HasMttrMinutes, () => Figures.Round(each.MttrMinutes)),
                    OrNone(each.HasAvailability, () => Figures.Availability(each.Availability)),
                ]),
            ]).WithoutEmptyColumns(),
        new Paragraph("MTTF is the mean time to failure, and MTTR to repair. A part with a Weibull shape above 1 wears out."),
    ];

    private static IEnumerable<Block> Pareto(ParetoAnalysis pareto)
    {
        if (pareto.ByCount.Count < 2)
        {
            return [];
        }

        var (downtimes, costs) = (pareto.ByDowntime.ToDictionary(entry => entry.Name), pareto.ByCost.ToDictionary(entry => entry.Name));
        static string Share(ParetoEntry? entry) => entry is null ? Figures.None : $"{entry.Share * 100:F0}%{(entry.Vital ? "*" : " ")}";
        return
        [
            new Heading("Where the trouble is, when run to failure"),
            new TextTable(
                ["Component", "Failures a year", "Share of failures", "Share of downtime", "Share of cost"],
                [
                    .. pareto.ByCount.Select(entry => (string[])
                        [entry.Name, Figures.Round(entry.Value), Share(entry), Share(downtimes.GetValueOrDefault(entry.Name)), Share(costs.GetValueOrDefault(entry.Name))]),
                ]).WithoutEmptyColumns(),
            new Paragraph("* The fewest components that make up 80% (Pareto)."),
        ];
    }

    // A family and a shape from a handful of lives would look like findings.
    private static bool IsTooThin(ComponentPlan component) => component.Notices.Any(notice => notice.Code == "TOO_LITTLE_DATA");

    private static string Label(ComponentPlan component, PlannedTask task) =>
        component.Tasks.Count > 1 && task.FailureModes.Count > 0 ? $"{component.Component} ({string.Join(", ", task.FailureModes)})" : component.Component;
}
