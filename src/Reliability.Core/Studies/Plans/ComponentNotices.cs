using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>What a component's records lack, and where they disagree.</summary>
/// <param name="replacementAge">That of its plan, if it has one.</param>
internal sealed class ComponentNotices(ComponentEvidence evidence, double? replacementAge, Demand? demand)
{
    public Notice[] All() => [.. evidence.Component.Mismatches, .. LifeNotices(), .. Conflicts(), .. CostNotices()];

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
            "AGE_BEYOND_DATA" => replacementAge > evidence.Component.History.Lives!.GreatestAge,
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
            && evidence.YearlyParts(evidence.FittedMean) is { } rate)
        {
            double failures = rate * years, needed = Math.Max(rate, demand?.PerYear ?? 0) * years;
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
