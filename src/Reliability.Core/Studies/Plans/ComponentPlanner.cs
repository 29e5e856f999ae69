using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Works out what a component's tasks mean for its demand and its costs, and what is in doubt.</summary>
internal sealed class ComponentPlanner(ComponentEvidence evidence, DateOnly? asOf)
{
    private readonly TaskPlanner tasks = new(evidence, asOf);

    public ComponentEvidence Evidence => evidence;

    /// <summary>A fit to few lives hides how little is known, so their count sets the demand instead.</summary>
    public Demand? Demand
    {
        get
        {
            double? cycle = tasks.Replacement?.CycleLength ?? (evidence.HasFewFailures ? null : evidence.FittedMean);
            return StockPlanner.DemandOf(evidence.Spare, cycle is { } length ? new(evidence.YearlyService / length, DemandBasis.Life) : null)
                ?? (ComponentEvidence.InRange(evidence.LoggedService) is { } service ? Demand.OfUsage(evidence.LoggedFailures, service / evidence.YearlyService) : null);
        }
    }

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
            RunToFailureDemand = evidence.YearlyService / evidence.FittedMean,
            Costs = evidence.Costs,
            YearlyCost = YearlyFailureCost is not { } atFailure ? null
                : new(tasks.Tasks.All(task => task.Kind == TaskKind.RunToFailure) ? atFailure : evidence.YearlyService * tasks.Replacement?.CostRate, atFailure),
        };

    private Notice[] Notices() => [.. evidence.Component.Mismatches, .. LifeNotices(), .. Conflicts(), .. CostNotices()];

    private IEnumerable<Notice> LifeNotices()
    {
        if (evidence.Component.History is null)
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
                $"The log has it in service on {logged} assets, but the parts list gives {evidence.Units} installed. Stock and yearly costs are for {evidence.Units}."));
        }

        // A gap too wide for chance is most often a wrong unit, or a wrong number of installed units.
        const int LeastGap = 5;
        if ((evidence.Spare.QuantityUsed, evidence.Spare.UsageYears, evidence.YearlyService / evidence.FittedMean) is ({ } used, { } years, { } rate))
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
        if (evidence is { Costs: null, Component.Part: { } part })
        {
            string missing = Names.List(
                part.Part.UnitPrice is null ? "the unit price" : part.Part.UnitPrice + (part.LabourCost ?? 0) is 0 ? "a price or labour cost above 0" : null,
                part.LostProductionCost is null ? "the lost production cost" : null);
            yield return new("NO_COSTS", $"Comparing costs needs {missing}.");
        }
    }
}
