using Reliability.Core.Inference;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>What to do to each machine, and when. Days count from the start.</summary>
internal sealed record Schedule(
    IReadOnlyList<MachineSchedule> Machines,
    IReadOnlyList<ScheduledComponent> Components,
    ScheduleCost? YearlyCost,
    StockSummary StockSummary,
    DateOnly? StartDate,
    double CalendarDays,
    PlanBudget? Budget,
    IReadOnlyList<Notice> Notices);

internal sealed record MachineSchedule(
    string System,
    double? StopIntervalDays,
    IReadOnlyList<ScheduledTask> Tasks,
    ScheduleCost? YearlyCost,
    WeeklyStops? InWholeWeeks,
    IReadOnlyList<Stop> Stops);

internal sealed record WeeklyStops(double StopIntervalDays, double YearlyCost);

/// <summary>Long-run costs a year.</summary>
/// <param name="Stops">The part of the planned cost that is the cost of stopping.</param>
internal sealed record ScheduleCost(
    double Planned, double Stops, double? SeparateStops, double RunToFailure, double? Rounding)
{
    public double? SavingOnSeparateStops => SeparateStops - Planned;

    public double SavingOnRunToFailure => RunToFailure - Planned;

    public static ScheduleCost operator +(ScheduleCost first, ScheduleCost second) => new(
        first.Planned + second.Planned,
        first.Stops + second.Stops,
        first.SeparateStops + second.SeparateStops,
        first.RunToFailure + second.RunToFailure,
        first.Rounding + second.Rounding);
}

/// <summary>One thing to do to one component on one machine.</summary>
/// <param name="Choice">Its place among the component's choices.</param>
internal sealed record ScheduledTask(string Component, TaskKind? Kind, int Choice, long Parts)
{
    public TimingRule? Rule { get; init; }

    public double? IntervalDays { get; init; }

    /// <summary>In the unit of the lives.</summary>
    public double? Interval { get; init; }

    public long? EveryStops { get; init; }

    public double? ExactIntervalDays { get; init; }

    public bool ByAge { get; init; }

    public double? FirstDay { get; init; }

    public DateOnly? FirstDate { get; init; }

    public bool Overdue { get; init; }

    public bool Tentative { get; init; }

    public double? YearlyCost { get; init; }

    public double? RoundingCost { get; init; }

    public double? MissedShare { get; init; }
}

/// <param name="Tasks">Their places among the machine's.</param>
internal sealed record Stop(double Day, DateOnly? Date, IReadOnlyList<int> Tasks);

internal sealed record ScheduledComponent(
    string Component,
    IReadOnlyList<TaskChoice> Choices,
    PartStock Stock,
    double PlannedPartsPerYear,
    IReadOnlyList<Notice> Notices);

/// <param name="Options">The cheapest first.</param>
internal sealed record TaskChoice(IReadOnlyList<string> FailureModes, string Reason, IReadOnlyList<PricedTask> Options);

internal sealed record PricedTask(TaskKind Kind, double? IntervalDays, double YearlyCost);

internal sealed record PlanBudget(IReadOnlyList<BudgetYears> Years, BudgetYears Total);

/// <summary>What to expect in some whole years, counted from 1.</summary>
internal sealed record BudgetYears(
    int FirstYear,
    int LastYear,
    long? Stops,
    double Inspections,
    Estimate PlannedReplacements,
    Estimate FailureReplacements,
    Estimate FoundReplacements,
    Estimate Parts,
    Estimate? PartsCost,
    Estimate? Cost,
    double? PresentValue,
    IReadOnlyList<double> PartsByComponent);
