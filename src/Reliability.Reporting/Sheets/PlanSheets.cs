using Reliability.Reporting.Views;
using Reliability.V1;

namespace Reliability.Reporting.Sheets;

/// <summary>The tables that are saved of a plan, an FMEA or a parts list. A header names its unit, or time_unit does.</summary>
internal static class PlanSheets
{
    public static readonly (string Header, Func<PartStock, object?> Value) FillRate =
        ("fill_rate", part => If(part.Reorder is { HasFillRate: true }, part.Reorder?.FillRate));

    public static readonly (string Header, Func<PartStock, object?> Value)[] StockColumns =
    [
        ("abc_class", part => part.Abc?.AbcClass.ToString()),
        ("order_quantity", part => part.Order?.Quantity),
        ("reorder_point", part => part.Reorder?.Quantity),
        ("safety_stock", part => part.Reorder?.SafetyStock),
        ("lead_time_demand", part => part.Reorder?.LeadTimeDemand),
        ("service_level", part => part.Reorder?.ServiceLevel),
        ("yearly_demand", part => part.Demand?.PerYear),
        ("demand_basis", part => part.Demand is null ? null : PlanWords.Basis(part.Demand.Basis)),
        ("eoq", part => part.Order?.EconomicQuantity),
        ("usage_value", part => part.Abc?.UsageValue),
        ("yearly_ordering_cost", part => part.Order?.YearlyOrderingCost),
        ("yearly_holding_cost", part => part.Order?.YearlyHoldingCost),
        ("yearly_stock_cost", part => If(part.HasYearlyStockCost, part.YearlyStockCost)),
    ];

    /// <summary>The plan with a row for each component, then the tables behind it that have any rows.</summary>
    public static IEnumerable<Sheet> Of(PlanMaintenanceResponse plan, TimeUnit unit) =>
        new[] { Components(plan, unit), Schedule(plan, unit), FailureModes(plan.FailureModes), Notes(plan) }
            .Concat(ScheduleSheets.Of(plan.Schedule, unit)).Where(sheet => sheet.Rows.Count > 0);

    public static Sheet Spares(IEnumerable<PartStock> parts) =>
        Sheet.Of(
            "Spares",
            parts,
            [
                ("component", part => part.Component),
                .. StockColumns,
                ("notes", part => Sentences(part.Notices)),
                FillRate,
            ]);

    public static Sheet FailureModes(IEnumerable<RankedFailureMode> modes) => Sheet.Of(
        "Failure modes",
        modes,
        ("component", each => each.Mode.Component),
        ("failure_mode", each => each.Mode.Name),
        ("rank", each => If(each.Rank > 0, each.Rank)),
        ("severity", each => Score(each.Mode.Severity)),
        ("occurrence", each => Score(each.Mode.Occurrence)),
        ("detection", each => Score(each.Mode.Detection)),
        ("rpn", each => Score(each.Rpn)),
        ("cumulative_share", each => If(each.Rank > 0, each.CumulativeShare)),
        ("category", each => PlanWords.Category(each.Category)),
        ("task", each => PlanWords.Task(each.Task)),
        ("reason", each => each.Reason),
        ("function", each => each.Mode.Function),
        ("functional_failure", each => each.Mode.FunctionalFailure),
        ("cause", each => each.Mode.Cause),
        ("effect", each => each.Mode.Effect),
        ("criticality", each => Score(each.Criticality)));

    private static Sheet Components(PlanMaintenanceResponse plan, TimeUnit unit) => Components(
        plan,
        unit,
        ScheduleWords.Tasks(plan.Schedule ?? new())
            .ToLookup(each => each.Task.Component, each => ScheduleWords.Instruction(each.Task, unit)));

    private static Sheet Components(
        PlanMaintenanceResponse plan, TimeUnit unit, ILookup<string, string> scheduled) => Sheet.Of(
        "Plan",
        plan.Components,
        [
            ("component", each => each.Component),
            ("rpn", each => Score(each.Criticality?.Rpn)),
            ("category", each => PlanWords.Category(each.Criticality?.Category ?? default)),
            ("task", each => PlanWords.Task(each.Tasks[0].Kind)),
            ("interval", each => If(each.Tasks[0].HasInterval, each.Tasks[0].Interval)),
            ("time_unit", _ => unit.Plural),
            ("interval_days", each => If(each.Tasks[0].HasIntervalDays, each.Tasks[0].IntervalDays)),
            ("tentative", each => If(each.Tasks[0].HasInterval, each.Tasks[0].Tentative)),
            ("next_due", each => Date(each.Tasks[0].Due.FirstOrDefault())),
            ("overdue", each => each.Tasks[0].Due.FirstOrDefault()?.Overdue),
            ("other_tasks", each => string.Join("; ", each.Tasks.Skip(1).Select(task => PlanView.Instruction(task, unit) + (task.Due is [var due, ..] ? $", due {due.Date}" : "")))),
            .. StockColumns.Select(column => (column.Header, (Func<ComponentPlan, object?>)(each => column.Value(each.Stock)))),
            ("yearly_cost", each => each.YearlyCost is { HasPlanned: true } cost ? cost.Planned : null),
            ("yearly_cost_run_to_failure", each => each.YearlyCost?.RunToFailure),
            ("yearly_saving", each => each.YearlyCost is { HasSaving: true } cost ? cost.Saving : null),
            ("yearly_demand_run_to_failure", each => If(each.HasRunToFailureDemand, each.RunToFailureDemand)),
            ("logged_failures", each => each.Life?.Summary.Failures),
            ("fitted_life", each => each.Life?.Choice is { } choice ? LifeWords.Name(choice.Family) : null),
            ("parameters", each => string.Join(", ", each.Life?.Fit?.Parameters.Select(parameter => $"{parameter.Name} {parameter.Estimate.Value:G6}") ?? [])),
            ("mttf", each => If(each.HasMttf, each.Mttf)),
            ("mttr_minutes", each => If(each.HasMttrMinutes, each.MttrMinutes)),
            ("availability", each => If(each.HasAvailability, each.Availability)),
            ("inspection_interval", each => each.Inspection?.Interval),
            ("reason", each => string.Join(' ', each.Tasks.Select(task => task.Reason))),
            ("notes", each => Sentences(each.Notices.Concat(each.Stock.Notices))),
            ("criticality", each => Score(each.Criticality?.Criticality)),
            (FillRate.Header, each => FillRate.Value(each.Stock)),
            ("schedule", each => string.Join("; ", scheduled[each.Component].Distinct())),
        ]);

    private static Sheet Schedule(PlanMaintenanceResponse plan, TimeUnit unit) => Sheet.Of(
        "Schedule",
        from component in plan.Components
        from task in component.Tasks
        from due in task.Due.DefaultIfEmpty()
        orderby Date(due) ?? DateOnly.MaxValue
        select (component.Component, Task: task, Due: due),
        ("component", each => each.Component),
        ("asset", each => each.Due?.System),
        ("next_due", each => Date(each.Due)),
        ("overdue", each => each.Due?.Overdue),
        ("instruction", each => PlanView.Instruction(each.Task, unit)),
        ("interval_days", each => If(each.Task.HasIntervalDays, each.Task.IntervalDays)),
        ("rpn", each => If(each.Task.HasRpn, each.Task.Rpn)),
        ("category", each => PlanWords.Category(each.Task.Category)),
        ("failure_modes", each => string.Join("; ", each.Task.FailureModes)),
        ("reason", each => each.Task.Reason),
        ("criticality", each => Score(each.Task.Criticality)));

    private static Sheet Notes(PlanMaintenanceResponse plan) => Sheet.Of(
        "Notes",
        plan.Notices.Concat(plan.Schedule?.Notices ?? []),
        ("code", notice => notice.Code),
        ("note", notice => notice.Message));

    public static object? If(bool present, object? value) => present ? value : null;

    private static int? Score(int? score) => score > 0 ? score : null;

    private static DateOnly? Date(DueDate? due) => due is null ? null : ScheduleWords.Date(due.Date);

    public static string Sentences(IEnumerable<Notice> notices) =>
        string.Join(' ', notices.Select(notice => notice.Message));
}
