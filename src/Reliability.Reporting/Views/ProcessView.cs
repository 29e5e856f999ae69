using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>
/// Puts a fitted repair process into words: its parameters, its factors, and the machines that stand out.
/// </summary>
internal static class ProcessView
{
    /// <summary>The study's one model, when it is more than the plain power law.</summary>
    public static FittedPowerLaw? ModelOf(AnalyzeRepairableResponse study) =>
        study.Fit.Models is [{ Details: not null } model] ? model : null;

    public static string Trend(FittedPowerLaw model)
    {
        var (name, estimate, constant) = model.Details switch
        {
            { Growth: { } growth } => ("the growth of the rate", growth, 0),
            { Beta2: { } late } => ("the shape β₂ of the bathtub's rise", late, 1),
            _ => ("the shape β", model.Beta, 1),
        };
        string finding = estimate.Interval switch
        {
            { HasLower: true, Lower: var lower } when lower > constant * 1.002 => "Wearing out",
            { HasUpper: true, Upper: var upper } when upper < constant => "Improving with age",
            _ => "No wear-out is shown",
        };
        string range = $"{Level(estimate.Interval.Level)} interval {Range(estimate.Interval)}";
        return $"{finding}: {name} is {Precise(estimate.Value)} ({range}), "
            + $"where {constant} is a constant failure rate.";
    }

    /// <summary>What the model says of repairs, overhauls and bad actors, as an engineer would put it.</summary>
    public static IEnumerable<Block> Meaning(AnalyzeRepairableResponse study)
    {
        if (ModelOf(study)?.Details is not { } details)
        {
            return [];
        }

        var process = details.Process;
        string[] bad = [.. details.Ranking.Where(each => each.IsBadActor).Select(each => each.System)];
        string?[] sentences =
        [
            process.RepairModel == RepairModel.Minimal ? null : ProcessWords.Repair(process, details.Q?.Interval),
            ProcessWords.Overhaul(process, details.Rho?.Interval),
            bad.Length > 0 ? $"Bad actors, failing more often than chance explains: {Named(bad)}." : null,
            bad.Length == 0 && details.Ranking.Count > 0 ? "No one system is clearly worse than the rest." : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? [new Paragraph(text)] : [];
    }

    public static IEnumerable<Block> Of(FittedPowerLaw model, PowerLawFit fit, TimeUnit unit)
    {
        var details = model.Details;
        yield return new Heading($"Fit: {details.Name}");
        string origin = details.Factors.Count == 0
            ? ""
            : " The scale is that with every factor at 0 or its first level.";
        yield return new Paragraph($"{fit.Reason} Its log-likelihood is {Precise(model.LogLikelihood)}.{origin}");
        (string Name, Estimate? Estimate)[] rows =
        [
            ("Shape β", model.Beta),
            ($"Scale θ ({unit.Plural})", model.Theta),
            ("Shape β₂", details.Beta2),
            ($"Scale θ₂ ({unit.Plural})", details.Theta2),
            ($"Failures {unit.Each} when new", details.InitialRate),
            ($"Growth {unit.Each}", details.Growth),
            ("Wear left by a repair, q (interval approximate)", details.Q),
            ("Wear taken back by an overhaul, ρ", details.Rho),
            ("Frailty variance", details.FrailtyVariance),
            .. details.Factors.SelectMany(
                factor => factor.Terms.Select(term => (RatioName(factor, term), term.RateRatio))),
            .. model.Rates.SelectMany(rate => new[]
            {
                ($"Failures {unit.Each} at age {Given(rate.Age)}", rate.Rocof),
                ($"MTBF ({unit.Plural}) at age {Given(rate.Age)}", rate.Mtbf),
            }),
        ];
        var known = rows.Where(row => row.Estimate is not null).ToList();
        double level = known.Max(row => row.Estimate!.Interval?.Level ?? 0);
        yield return new TextTable(
            ["Quantity", "Estimate", $"{Level(level)} interval"],
            known.ConvertAll(row => new[] { row.Name, Precise(row.Estimate!.Value), Range(row.Estimate.Interval) }));
    }

    public static IEnumerable<Block> Ranking(FittedProcess details)
    {
        var ranking = details.Ranking;
        if (ranking.Count == 0)
        {
            yield break;
        }

        bool isCut = ranking.Count > RepairableView.MostRows;
        yield return new Heading(
            isCut ? $"The worst of the {Count(ranking.Count)} systems" : "Systems, the worst first");
        yield return RankingTable(ranking.Take(RepairableView.MostRows), ranking[0].RateRatio.Interval.Level);
    }

    public static TextTable RankingTable(IEnumerable<SystemFrailty> systems, double level) => new TextTable(
        ["System", "Failures", "Expected", "Rate over average", $"{Level(level)} interval", "Finding"],
        [.. systems.Select(each => new[]
        {
            each.System,
            Count(each.Failures),
            Round(each.ExpectedFailures),
            Round(each.RateRatio.Value),
            Range(each.RateRatio.Interval),
            each.IsBadActor ? "bad actor" : "",
        })]).WithoutEmptyColumns();

    private static string Named(string[] names) => names.Length <= RepairableView.MostRows
        ? string.Join(", ", names)
        : $"{string.Join(", ", names.Take(RepairableView.MostRows))} and {names.Length - RepairableView.MostRows} more";

    private static string RatioName(FactorEffect factor, FactorTerm term) => factor.HasReferenceLevel
        ? $"Rate of {term.Name} over {factor.ReferenceLevel}"
        : $"Rate ratio for each unit of {term.Name}";
}
