using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Works out what a component's tasks mean for its demand and its costs, and what is in doubt.</summary>
internal sealed class ComponentPlanner
{
    private readonly ComponentEvidence evidence;
    private readonly LifeBelief fitted;
    private readonly TaskPlanner tasks;

    public ComponentPlanner(ComponentEvidence evidence, DateOnly? asOf, CancellationToken cancellation)
    {
        this.evidence = evidence;
        fitted = LifeBelief.OfFit(evidence, cancellation);
        tasks = new(evidence, fitted, asOf);
    }

    public ComponentEvidence Evidence => evidence;

    public Demand? Demand => DemandAt(tasks.Replacement?.CycleLength);

    public double? YearlyFailureCost => evidence.FailuresPerYear * evidence.Costs?.FailureReplacement;

    // That a component is not in the parts list is said once, not again for each figure that it therefore lacks.
    public ComponentPlan Plan(PartStock stock) =>
        new(evidence.Component.Name, tasks.Tasks, evidence.Component.Part is null ? stock with { Notices = [] } : stock, Notices())
        {
            Criticality = evidence.Component.Modes.FirstOrDefault(),
            Life = evidence.Analysis is { } life ? new(life.Fit.Summary, life.Fit.Choice, evidence.Fit, life.WeibullShape, life.Certainty) : null,
            Mttf = evidence.Mttf,
            MttrMinutes = evidence.MttrMinutes,
            Availability = evidence.Availability,
            Inspection = evidence.BestInspection,
            RunToFailureDemand = YearlyParts(evidence.FittedMean),
            Costs = evidence.Costs,
            Advice = evidence.Advice,
            YearlyCost = PricedCost() is { } priced ? priced
                : YearlyFailureCost is not { } atFailure ? null
                : new(tasks.Tasks.All(task => task.Kind == TaskKind.RunToFailure) ? atFailure : evidence.YearlyService * tasks.Replacement?.CostRate, atFailure),
        };

    /// <summary>What a schedule needs of the component.</summary>
    public Upkeep Upkeep(Placement placement)
    {
        var belief = fitted.Advised(evidence);
        bool inBlocks = evidence.Options.Schedule.SharesStops;
        var duties = new DutyPlanner(evidence, tasks.Groups, belief, inBlocks).DutiesOfSchedule();
        var (places, notices) = placement.Of(evidence);
        var demand = DemandAt(null);
        var costs = belief.Life is null ? null : evidence.Costs;
        double? loss = duties.Any(duty => duty.Idle.Losses(0) > 0) ? evidence.Component.Part!.Loss : null;
        double? found = loss is null ? costs?.PlannedReplacement : evidence.PlannedCost;
        return new(evidence.Spare, belief.Life ?? LifeBelief.OfDemand(evidence, demand), demand, duties, places)
        {
            Prices = (costs?.FailureReplacement ?? 0, found ?? 0, loss ?? 0),
            Notices = [.. notices, .. DutyNotices.Of(evidence, tasks.Groups, belief, duties)],
        };
    }

    /// <summary>A fit to few lives hides how little is known, so their count sets the demand instead.</summary>
    /// <param name="cycle">The mean time between replacements, if the part is replaced by age.</param>
    private Demand? DemandAt(double? cycle)
    {
        cycle ??= evidence.HasFewFailures || evidence.Spare.History is not null ? null : evidence.FittedMean;
        Demand? ofLife = YearlyParts(cycle) is { } parts ? new(parts, DemandBasis.Life) : null;
        return StockPlanner.DemandOf(evidence.Spare, ofLife)
            ?? (ComponentEvidence.InRange(evidence.LoggedService) is { } service
                ? Demand.OfUsage(evidence.LoggedFailures, service / evidence.YearlyService, evidence.Spare.SetSize)
                : null);
    }

    private double? YearlyParts(double? cycle) => evidence.Spare.SetSize * evidence.YearlyService / cycle;

    private YearlyCost? PricedCost()
    {
        double unitDays = evidence.Units * Amounts.DaysInYear;
        return tasks.Priced is [{ HasCost: true, Alone: var timing } duty]
            && timing.Remedy is { Rule: not null and not TimingRule.LeastDowntime } or { Kind: TaskKind.RunToFailure }
            && (evidence.Costs is not null || duty.Idle.Losses(0) > 0)
            ? new(unitDays * timing.Cost, unitDays * duty.Idle.Cost(0))
            : null;
    }

    private Notice[] Notices() => [.. evidence.Component.Mismatches, .. LifeNotices(), .. Conflicts(), .. CostNotices()];

    private IEnumerable<Notice> LifeNotices()
    {
        if (evidence.Component.History is null || evidence.IsLifeGiven)
        {
            return [];
        }

        if (evidence.WearOut == WearOut.Unknown)
        {
            return [new("TOO_LITTLE_DATA", evidence switch
            {
                { Analysis: null } => "The log holds no life of it: one date gives no time between failures.",
                { LoggedFailures: 0 } => "No failure is logged, so its life is unknown.",
                { HasFewFailures: false, Analysis.Fit.NoAnswer: { } why } => why.Message,
                _ => "Too few failures are logged to tell whether it wears out.",
            })];
        }

        // The tasks' reasons already speak of few failures and of no wear-out, and a plan has no probability plot.
        return evidence.Analysis!.Notices.Where(notice => notice.Code switch
        {
            "FEW_FAILURES" or "NO_WEAR_OUT" or "NO_PLOTTING_POSITIONS" or "RISK_SET_EMPTIED" => false,
            "AGE_BEYOND_DATA" => tasks.Replacement?.Age > evidence.Component.History.Lives!.GreatestAge,
            _ => true,
        });
    }

    private IEnumerable<Notice> Conflicts()
    {
        var modes = evidence.Component.Modes;
        string? unused = evidence.IsLifeGiven ? null : evidence.Component.Part switch
        {
            { Shape: null, ScaleDays: not null } => "Its scale gives no life without a shape.",
            { Shape: not null, ScaleDays: not null } =>
                "The log has failures enough for a fit, which is used in place of the parts list's shape and scale.",
            { Shape: not null } when evidence.Analysis is null =>
                "Its shape gives no life without a scale, a mean life, failures or a log.",
            _ => null,
        };
        if (unused is not null)
        {
            yield return new("GIVEN_LIFE_NOT_USED", unused);
        }

        if (evidence.WearOut is WearOut.Absent or WearOut.Suggested && modes.Exists(each => each.Mode.AgeRelated == true))
        {
            string finding = evidence.WearOut == WearOut.Absent ? "a failure rate that does not rise fits the lives best" : "the lives do not show wear-out";
            yield return new("AGE_RELATION_NOT_SHOWN", $"The FMEA calls the failure age-related, but {finding}{evidence.ShapeInWords}.");
        }

        if (evidence is { WearOut: WearOut.Shown, IsShapeAssumed: false } && modes.Count > 0 && modes.TrueForAll(each => each.Mode.AgeRelated == false))
        {
            yield return new("WEAR_OUT_NOT_IN_FMEA", $"The FMEA calls the failure not age-related, but the lives show wear-out{evidence.ShapeInWords}. Replacing by age may pay.");
        }

        // More units than the log shows is usual: a log omits what never failed, and an asset may hold several.
        if (evidence.Component.History?.Installations.Count is { } logged && logged > evidence.Units)
        {
            yield return new("INSTALLED_UNITS_DISAGREE", Invariant(
                $"The log has it in service on {logged} assets, but the parts list gives {evidence.Units} installed.")
                + Invariant($" The schedule covers all {logged}. Other stock and costs are for {evidence.Units}."));
        }

        // A gap too wide for chance is most often a wrong unit, or a wrong number of installed units.
        const int LeastGap = 5;
        if (evidence.Spare is { QuantityUsed: { } used, UsageYears: { } years }
            && YearlyParts(evidence.FittedMean) is { } rate)
        {
            double failures = rate * years, needed = Math.Max(rate, Demand?.PerYear ?? 0) * years;
            string? gap = failures > Math.Max(2 * used, used + LeastGap) ? "over twice" : used > Math.Max(2 * needed, needed + LeastGap) ? "under half" : null;
            if (gap is not null)
            {
                yield return new("USAGE_DISAGREES", $"The lives imply {gap} the quantity used that the parts list gives. Check the installed units, the usage years and the unit of the lives.");
            }
        }
    }

    private IEnumerable<Notice> CostNotices()
    {
        if (evidence is { Costs: null, Component.Part: { PricesTest: false } part })
        {
            string missing = Names.List(
                evidence.PlannedCost is null ? "the unit price" : null,
                evidence.PlannedCost is 0 ? "a price or labour cost above 0" : null,
                (part.FailureCost ?? part.LostProductionCost) is null ? "the lost production cost" : null);
            yield return new("NO_COSTS", $"Comparing costs needs {missing}.");
        }
    }
}
