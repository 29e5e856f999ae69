using Reliability.Core.Advice;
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
        int setSize = part?.Part.SetSize ?? 1, installations = history?.Installations.Count ?? 0;
        Units = part?.Part.InstalledUnits / setSize
            ?? Math.Max(Math.Max(1, installations), part?.PlacedParts / setSize ?? 0);
        Spare = (part?.Part ?? options.Stock.Complete(new SparePart(component.Name))) with
        {
            InstalledUnits = Math.Min(Units * setSize, Amounts.MostParts),
        };
        PlannedCost = part?.PlannedCost ?? (setSize * Spare.UnitPrice) + (part?.LabourCost ?? 0);
        double? failureCost = part?.FailureCost ?? PlannedCost + part?.LostProductionCost;
        Costs = PlannedCost > 0 && failureCost is not null ? new(null, PlannedCost, failureCost) : null;
        LoggedFailures = history?.Lives?.FailureCount ?? 0;
        var given = GivenLife();
        IsLifeGiven = given is not null;
        AssumedShape = part is { Shape: { } own, ScaleDays: null } && !IsLifeGiven ? own : options.Fit.WeibullShape;

        // A dated log records the renewals of a whole set. A table of lives and a handbook speak of single parts.
        PartsInLife = IsLifeGiven || installations == 0 ? setSize : 1;
        var problem = new LifeProblem(Costs, targetReliability: options.TargetReliability) { SetSize = PartsInLife };
        MttrMinutes = history is { RepairMinutes.Count: > 0 } ? history.RepairMinutes.Average() : part?.RepairMinutes;
        if (history?.Lives is { } lives)
        {
            var study = new LifeStudyOptions
            {
                Fit = AssumedShape == options.Fit.WeibullShape ? options.Fit : new(
                    weibullShape: AssumedShape,
                    bLifePercents: options.Fit.BLifePercents,
                    ages: options.Fit.Ages,
                    missionTime: options.Fit.MissionTime),
                Inference = options.Inference,
                DecisionConfidence = Costs is null ? null : options.DecisionConfidence,
                InOrder = history.InOrder,
                Advises = options.Advises && !IsLifeGiven,
                Problem = problem,
            };
            Analysis = LifeStudy.Run(lives, study, cancellationToken);
            LoggedService = lives.Records.Sum(record => record.Count * ((record.IsSuspension ? record.Lower : (record.Lower + record.Upper) / 2) - record.EntryAge));
            LoggedService /= installations == 0 ? setSize : 1;
        }

        Policy = given is null ? Analysis?.Policy : LifePolicyOptimizer.Optimize(given, problem);
        Life = (given ?? Fit?.Distribution) is { } ofOne ? SetLife.Of(ofOne, PartsInLife) : null;
        if (Wears)
        {
            Limit = AgeLimit.Of(Life!, options.TargetReliability);
            (SafetyLife, SafetyLimit) = OfSafetyModes() ?? (null, Limit);
        }
    }

    public JoinedComponent Component { get; }

    public LifeClock Clock { get; }

    public PlanOptions Options { get; }

    /// <summary>The parts in service, or the sets where parts are replaced in sets.</summary>
    public long Units { get; }

    /// <summary>Its entry in the parts list, or a bare one.</summary>
    public SparePart Spare { get; }

    public double? PlannedCost { get; }

    public Costs? Costs { get; }

    /// <summary>Whether the life is the parts list's, and not the log's.</summary>
    public bool IsLifeGiven { get; }

    /// <summary>
    /// How many of the lives that were fitted or given end together, at the first failure among them.
    /// </summary>
    public int PartsInLife { get; }

    /// <summary>That of one unit.</summary>
    public LifeDistribution? Life { get; }

    public LifePolicyOptimum? Policy { get; }

    /// <summary>The Weibull shape to which the log was fitted, if one was given.</summary>
    public double? AssumedShape { get; }

    public double? MttrMinutes { get; }

    public LifeStudy? Analysis { get; }

    public PolicyAdvice? Advice => Analysis?.Advice is [var advice] ? advice : null;

    public long LoggedFailures { get; }

    /// <summary>The time that all the logged parts served.</summary>
    public double LoggedService { get; }

    public LifeFit? Fit => Analysis?.Fit.Choice is null ? null : Analysis.Fit.Families[0].Fit;

    public bool IsShapeAssumed => AssumedShape is not null || IsLifeGiven;

    public bool HasFewFailures => !IsLifeGiven && LoggedFailures < FitNotices.FewFailures;

    /// <summary>The time that all the units serve in a year.</summary>
    public double YearlyService => Units * Clock.UnitsPerYear;

    /// <summary>The mean life of the fit. One without failures is only a bound, unless its shape is assumed.</summary>
    public double? FittedMean => LoggedFailures > 0 || IsShapeAssumed ? InRange(Policy?.MeanLife) : null;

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
            if (IsLifeGiven)
            {
                return Component.Part!.Shape > 1 ? WearOut.Shown : WearOut.Absent;
            }

            bool rises = Fit?.Distribution is ModesLife
                ? Fit.HazardTrend is not (HazardTrend.Falling or HazardTrend.Constant)
                : Fit?.HazardTrend is HazardTrend.Rising or HazardTrend.RisingThenFalling
                    && !((AssumedShape ?? Analysis!.WeibullShape?.Value) <= 1);
            return Fit is null || (!IsShapeAssumed && (rises ? LoggedFailures < FewestFailuresForAnAge : HasFewFailures)) ? WearOut.Unknown
                : !rises ? WearOut.Absent
                : Analysis!.WeibullShape?.Interval?.Lower > 1 || IsShapeAssumed ? WearOut.Shown
                : WearOut.Suggested;
        }
    }

    /// <summary>The evidence on wear-out, in brackets after a space; empty when there is none.</summary>
    public string ShapeInWords => Analysis?.WeibullShape switch
    {
        _ when (IsLifeGiven ? Component.Part!.Shape : AssumedShape) is { } assumed =>
            Invariant($" (assumed Weibull shape {assumed:G3})"),
        { Interval: { Lower: { } lower, Upper: { } upper } range } shape => Invariant($" (Weibull shape {shape.Value:0.0#}; {lower:0.0#} to {upper:0.0#} at {100 * range.Level:G4}%)"),
        _ => "",
    };

    /// <summary>Why an age that follows from the fit is tentative, if it is.</summary>
    public string? Doubt => IsLifeGiven ? null
        : HasFewFailures ? Invariant($"It rests on {LoggedFailures} failure{(LoggedFailures == 1 ? "" : "s")}.")
        : IsShapeAssumed ? Invariant($"A Weibull shape of {AssumedShape:G6} is assumed.")
        : WearOut == WearOut.Suggested ? "The lives also allow a constant failure rate."
        : Analysis!.Trend is { Rejected: true } ? "Successive lives show a trend."
        : Analysis.Fit.Families[0].Tests.Any(test => test.Rejected) ? "A test rejects the fit."
        : null;

    /// <summary>The limit that the target reliability sets on the age of a part that wears out.</summary>
    public AgeLimit? Limit { get; }

    /// <summary>
    /// The life of the modes that threaten safety, where the log tells them from the others. Harmless early failures
    /// then do not shorten the limit for safety.
    /// </summary>
    public LifeDistribution? SafetyLife { get; }

    /// <summary>Nothing when replacing prevents none of the failures that threaten safety.</summary>
    public AgeLimit? SafetyLimit { get; }

    public bool Wears => WearOut is WearOut.Shown or WearOut.Suggested;

    /// <summary>Whether one mode wears, but new parts bring about as many failures by another as they save.</summary>
    public bool IsWearOutweighed =>
        Wears && Fit?.Distribution is ModesLife && Limit is null && Policy?.Best?.Age is null;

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

    /// <summary>The parts that all the units take in a year, when each is replaced after a mean time.</summary>
    public double? YearlyParts(double? cycle) => Spare.SetSize * YearlyService / cycle;

    /// <summary>Whether the lives show that replacing does nothing against a mode.</summary>
    public bool RulesOutWear(FailureMode mode) => mode.Safety == true && SafetyLife is not null
        ? SafetyLimit is null
        : WearOut == WearOut.Absent || IsWearOutweighed;

    /// <summary>
    /// The share of the failures that each group of modes causes, if the log's modes are just theirs.
    /// </summary>
    public double[]? SharesOf(IEnumerable<IReadOnlyList<string>> groups)
    {
        if (IsLifeGiven || Fit?.Distribution is not ModesLife modes)
        {
            return null;
        }

        var byName = modes.Names.Index().ToLookup(each => Names.Key(each.Item), each => modes.ShareOf(each.Index));
        double[] shares =
            [.. groups.Select(names => names.Select(Names.Key).Distinct().Sum(name => byName[name].Sum()))];
        return shares.All(share => share > 0) && Math.Abs(shares.Sum() - 1) < 1e-3
            ? Array.ConvertAll(shares, share => share / shares.Sum())
            : null;
    }

    private (LifeDistribution?, AgeLimit?)? OfSafetyModes()
    {
        if (IsLifeGiven || Fit?.Distribution is not ModesLife life)
        {
            return null;
        }

        // A logged mode is harmless only if the FMEA says so, and each that it fears must be in the log.
        var safety = Component.Modes.ToLookup(each => Names.Key(each.Mode.Name), each => each.Mode.Safety);
        string[] logged = [.. life.Names.Select(Names.Key)];
        bool IsFeared(int mode) => safety[logged[mode]].DefaultIfEmpty().Any(each => each != false);
        int[] feared = [.. Enumerable.Range(0, logged.Length).Where(IsFeared)];
        if (feared.Length == 0 || safety.Any(mode => mode.Contains(true) && !logged.Contains(mode.Key)))
        {
            return null;
        }

        var theirs = SetLife.Of(new ModesLife([], [.. feared.Select(mode => life.Risks[mode])]), PartsInLife);
        var limit = AgeLimit.Of(theirs, Options.TargetReliability);
        bool areFew = feared.Sum(mode => Analysis!.Fit.Modes[mode].Failures) < FitNotices.FewFailures;
        return limit is null && areFew ? null : (theirs, limit);
    }

    /// <summary>The parts list's life of one part, unless the log says more.</summary>
    private WeibullLife? GivenLife()
    {
        if (Component.Part is not { Shape: { } shape } part || LoggedFailures >= FitNotices.FewFailures)
        {
            return null;
        }

        // The list's mean is that of a whole set.
        double? mean = ListedMttf ?? Spare.MeanLifeDays * Clock.UnitsPerDay;
        double? scale = part.ScaleDays * Clock.UnitsPerDay
            ?? mean / SetLife.Of(new WeibullLife(shape, 1), Spare.SetSize).Mean;
        return InRange(scale) is { } known ? new(shape, known) : null;
    }
}
