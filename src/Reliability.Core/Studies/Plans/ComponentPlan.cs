using Reliability.Core.Advice;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;

namespace Reliability.Core.Studies;

/// <summary>The plan for one component. A figure whose inputs are missing is null.</summary>
/// <param name="Tasks">At least one, that of the highest RPN first.</param>
/// <param name="Notices">What is missing or in doubt. The notices on its stock are in <paramref name="Stock"/>.</param>
public sealed record ComponentPlan(string Component, IReadOnlyList<PlannedTask> Tasks, PartStock Stock, IReadOnlyList<Notice> Notices)
{
    /// <summary>The first of its failure modes in the ranking.</summary>
    public RankedFailureMode? Criticality { get; init; }

    public ComponentLife? Life { get; init; }

    /// <summary>In the unit of the lives.</summary>
    public double? Mttf { get; init; }

    public double? MttrMinutes { get; init; }

    /// <summary>MTTF / (MTTF + MTTR).</summary>
    public double? Availability { get; init; }

    /// <summary>The frequency with the least downtime, whatever the tasks are.</summary>
    public InspectionFrequency? Inspection { get; init; }

    /// <summary>The parts that all its units would use a year if run to failure, under the fitted life.</summary>
    public double? RunToFailureDemand { get; init; }

    public Costs? Costs { get; init; }

    public YearlyCost? YearlyCost { get; init; }

    /// <summary>What its lives and costs advise across the plausible models. The schedule goes by it.</summary>
    internal PolicyAdvice? Advice { get; init; }
}

/// <summary>What the lives of a component show. The choice and the fit are null when no family could be fitted.</summary>
public sealed record ComponentLife(LifeSummary Summary, FamilyChoice? Choice, LifeFit? Fit, Estimate? WeibullShape, Certainty? Certainty);

/// <summary>One thing to do to a component. Without a kind it is undecided, and the reason says what is missing.</summary>
public sealed record PlannedTask(TaskKind? Kind, string Reason)
{
    /// <summary>The names of the failure modes that it answers.</summary>
    public IReadOnlyList<string> FailureModes { get; init; } = [];

    /// <summary>The highest RPN among them.</summary>
    public int? Rpn { get; init; }

    /// <summary>The highest severity × occurrence among them.</summary>
    public int? Criticality { get; init; }

    /// <summary>The gravest category among them.</summary>
    public FailureCategory? Category { get; init; }

    /// <summary>The age at replacement, or the time between inspections, in the unit of the lives.</summary>
    public double? Interval { get; init; }

    /// <summary>The same in calendar days.</summary>
    public double? IntervalDays { get; init; }

    /// <summary>Whether the interval rests on weak evidence.</summary>
    public bool Tentative { get; init; }

    /// <summary>When it is next due at each installation, earliest first.</summary>
    public IReadOnlyList<DueDate> Due { get; init; } = [];
}

public sealed record DueDate(string System, DateOnly Date, bool Overdue);

/// <summary>How often to inspect one unit. The interval is in the unit of the lives.</summary>
public sealed record InspectionFrequency(double InspectionsPerPeriod, double Interval);

/// <summary>Labour, parts and lost production a year for all installed units.</summary>
/// <param name="Planned">Nothing when the plan rests on inspections, a redesign or an interval that is not known.</param>
public sealed record YearlyCost(double? Planned, double RunToFailure)
{
    public double? Saving => RunToFailure - Planned;
}
