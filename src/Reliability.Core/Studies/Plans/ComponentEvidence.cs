using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

internal enum WearOut
{
    /// <summary>There are no lives, or too few to tell.</summary>
    Unknown,

    /// <summary>The fitted hazard does not rise.</summary>
    Absent,

    /// <summary>It rises, but the lives also allow a constant one.</summary>
    Suggested,

    Shown,
}

/// <summary>The figures that a component's records give, before any task is chosen. Times are in the unit of the lives unless named otherwise.</summary>
internal sealed class ComponentEvidence
{
    private const int FewestFailuresForAnAge = 3;

    public ComponentEvidence(JoinedComponent component, LifeClock clock, PlanOptions options, CancellationToken cancellationToken)
    {
        (Component, Clock, Options) = (component, clock, options);
        var (part, history) = (component.Part, component.History);
        Units = part?.Part.InstalledUnits ?? Math.Max(1, history?.Installations.Count ?? 0);
        Spare = (part?.Part ?? options.Stock.Complete(new SparePart(component.Name))) with { InstalledUnits = Units };
        Costs = Spare.UnitPrice + (part?.LabourCost ?? 0) is > 0 and var planned && part?.LostProductionCost is { } lost ? new(null, planned, planned + lost) : null;
        MttrMinutes = history is { RepairMinutes.Count: > 0 } ? history.RepairMinutes.Average() : part?.RepairMinutes;
        if (history?.Lives is { } lives)
        {
            var study = new LifeStudyOptions
            {
                Fit = options.Fit,
                Inference = options.Inference,
                DecisionConfidence = Costs is null ? null : options.DecisionConfidence,
                InOrder = history.InOrder,
                Problem = new(Costs, targetReliability: options.TargetReliability),
            };
            Analysis = LifeStudy.Run(lives, study, cancellationToken);
            LoggedFailures = lives.FailureCount;
            LoggedService = lives.Records.Sum(record => record.Count * ((record.IsSuspension ? record.Lower : (record.Lower + record.Upper) / 2) - record.EntryAge));
        }
    }

    public JoinedComponent Component { get; }

    public LifeClock Clock { get; }

    public PlanOptions Options { get; }

    public long Units { get; }

    /// <summary>Its entry in the parts list, or a bare one.</summary>
    public SparePart Spare { get; }

    public Costs? Costs { get; }

    public double? MttrMinutes { get; }

    public LifeStudy? Analysis { get; }

    public long LoggedFailures { get; }

    /// <summary>The time that all the logged parts served.</summary>
    public double LoggedService { get; }

    public LifeFit? Fit => Analysis?.Fit.Choice is null ? null : Analysis.Fit.Families[0].Fit;

    public bool IsShapeAssumed => Options.Fit.WeibullShape is not null;

    public bool HasFewFailures => LoggedFailures < FitNotices.FewFailures;

    /// <summary>The time that all the units serve in a year.</summary>
    public double YearlyService => Units * Clock.UnitsPerYear;

    /// <summary>The mean life of the fit. One without failures is only a bound, unless its shape is assumed.</summary>
    public double? FittedMean => LoggedFailures > 0 || IsShapeAssumed ? InRange(Analysis?.Policy?.MeanLife) : null;

    /// <summary>The parts list's count comes first only where it outweighs a log that is too short to judge by.</summary>
    public double? Mttf => (WearOut == WearOut.Unknown && Spare.Failures > LoggedFailures ? ListedMttf : null) ?? FittedMean ?? InRange(LoggedService / LoggedFailures) ?? ListedMttf;

    public double? FailuresPerYear => YearlyService / Mttf ?? Spare.Failures / Spare.UsageYears;

    /// <summary>The MTTF, or without failures the service over half a failure, so that what has not yet failed still gets checked.</summary>
    public double? CautiousMttf => Mttf ?? InRange(2 * LoggedService) ?? (Spare.Failures is 0 ? InRange(2 * YearlyService * Spare.UsageYears) : null);

    public double? Availability => Mttf / (Mttf + (MttrMinutes / 60 / Clock.HoursPerUnit));

    /// <summary>Clear wear-out in three or four failures counts as shown; the age that follows is marked tentative.</summary>
    public WearOut WearOut
    {
        get
        {
            bool rises = Fit?.HazardTrend is HazardTrend.Rising or HazardTrend.RisingThenFalling && !((Options.Fit.WeibullShape ?? Analysis!.WeibullShape?.Value) <= 1);
            return Fit is null || (!IsShapeAssumed && (rises ? LoggedFailures < FewestFailuresForAnAge : HasFewFailures)) ? WearOut.Unknown
                : !rises ? WearOut.Absent
                : Analysis!.WeibullShape?.Interval?.Lower > 1 || IsShapeAssumed ? WearOut.Shown
                : WearOut.Suggested;
        }
    }

    /// <summary>The evidence on wear-out, in brackets after a space; empty when there is none.</summary>
    public string ShapeInWords => Analysis?.WeibullShape switch
    {
        _ when Options.Fit.WeibullShape is { } assumed => Invariant($" (assumed Weibull shape {assumed:G3})"),
        { Interval: { Lower: { } lower, Upper: { } upper } range } shape => Invariant($" (Weibull shape {shape.Value:0.0#}; {lower:0.0#} to {upper:0.0#} at {100 * range.Level:G4}%)"),
        _ => "",
    };

    public InspectionFrequency? BestInspection
    {
        get
        {
            // The model's k is a count of breakdowns, so one that the parts list gives comes before the fit.
            double period = Options.InspectionPeriodDays * Clock.UnitsPerDay;
            double? failures = period / (ListedMttf ?? CautiousMttf);
            return (failures, MttrMinutes, Component.Part?.InspectionMinutes) is ({ } k, > 0 and var repair, { } inspection)
                && Inspection.BestFrequency(k, repair, inspection) is var count
                ? new(count, period / count)
                : null;
        }
    }

    private double? ListedMttf => InRange(YearlyService * Spare.UsageYears / Spare.Failures);

    public static double? InRange(double? time) => time is { } value && Require.IsPositive(value) ? value : null;
}
