using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;

namespace Reliability.Core.Studies;

/// <summary>The choices of a maintenance plan. Every one has a default, which a null also selects.</summary>
/// <param name="decisionConfidence">The level of the best age's interval; by default 0.9.</param>
/// <param name="targetReliability">The share of parts that should reach their replacement age, where costs are missing or safety is at stake; by default 0.9.</param>
/// <param name="allowedUnavailability">The share of time for which a hidden failure may go unnoticed; by default 0.02.</param>
/// <param name="inspectionPeriodDays">The period of the inspection model; by default a month.</param>
public sealed class PlanOptions(double? decisionConfidence = null, double? targetReliability = null, double? allowedUnavailability = null, double? inspectionPeriodDays = null)
{
    public double DecisionConfidence { get; } = InferenceOptions.CheckedLevel(decisionConfidence ?? Certainty.DefaultLevel, nameof(decisionConfidence));

    public double TargetReliability { get; } = new LifeProblem(targetReliability: targetReliability).TargetReliability;

    public double AllowedUnavailability { get; } = Inspection.CheckedUnavailability(allowedUnavailability ?? 0.02);

    public double InspectionPeriodDays { get; } = Amounts.InRange(inspectionPeriodDays, 0.01, 36_500) ?? Amounts.DaysInYear / 12;

    public StockOptions Stock { get; init; } = StockOptions.Default;

    public LifeFitOptions Fit { get; init; } = LifeFitOptions.Default;

    public InferenceOptions Inference { get; init; } = InferenceOptions.Default;

    internal ScheduleOptions Schedule { get; init; } = ScheduleOptions.Default;

    /// <summary>Whether the schedule weighs all the plausible models of each logged life.</summary>
    internal bool Advises { get; init; }
}
