using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Reporting.Views.PolicyView;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The opening of a study of repairable systems: what to do, and how sure that is.</summary>
internal static class RecommendationView
{
    public const int MostInFull = 3;
    public const string NoVerdict = "no verdict";

    public static IEnumerable<Block> Of(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var all = study.Recommendations;
        string caveat = UnfailedSystems.Caveat(study.Fit);
        if (all is [{ OverhaulPlan: { Pays: true } plan } planned])
        {
            var (best, certainty) = (planned.Best, planned.Certainty);
            return
            [
                new Lead($"{certainty.Verdict}: overhaul {OverhaulView.When(plan, unit)}. {certainty.Reason}"),
                OverhaulView.Otherwise(plan, best, unit),
                .. Evidence(best, planned.Alternatives, certainty, unit),
            ];
        }

        if (all is [var only])
        {
            var lead = new Lead($"{Advice(only, "", unit)} {only.Certainty.Reason}{caveat}");
            return [lead, .. Evidence(only.Best, only.Alternatives, only.Certainty, unit)];
        }

        string NameOf(int index) => RepairableView.NameOf(study.Fit.Models[index]);
        if (all.Count <= MostInFull)
        {
            var judged = all.Select((advice, index) => (Advice: advice, Systems: study.Fit.JudgedBy(index)))
                .Where(each => each.Systems.Count > 0)
                .Select(each => (each.Advice, Name: UnfailedSystems.Named(each.Systems)))
                .ToList();
            string lead = string.Join(' ', judged.Select(each => Advice(each.Advice, each.Name + " ", unit)));
            return [new Lead(lead + caveat), .. judged.SelectMany(each => Section(each.Name, each.Advice, unit))];
        }

        int[] shown = RepairableView.ShownModels(study.Fit);
        string VerdictOf(int index) =>
            study.Fit.Models[index].Borrowed && study.Fit.JudgedBy(index).Count == 0
                ? NoVerdict
                : Word(all[index].Certainty.Verdict);
        var table = Table("System", shown.Select(index => (NameOf(index), all[index].Best)), unit);
        return
        [
            new Lead(Summary(study, unit) + caveat),
            new Heading(shown.Length < all.Count ? "Policies of the systems that differ most from the fleet" : "Policies: replace at age T or at failure N, whichever comes first"),
            new TextTable(
                [.. table.Headers, "Verdict"],
                [.. table.Rows.Zip(shown, (row, index) => (string[])[.. row, VerdictOf(index)])]),
        ];
    }

    /// <summary>The recommendation of each system that has a verdict.</summary>
    public static List<Recommendation> OfEachSystem(AnalyzeRepairableResponse study) => study.Recommendations.Count == 0
        ? []
        : [.. study.Fit.Systems.Where(study.Fit.HasVerdict).Select(system => study.Recommendations[system.ModelIndex])];

    private static Block[] Section(string name, Recommendation advice, TimeUnit unit) =>
    [
        new Heading(name),
        new Paragraph(advice.Certainty.Reason),
        .. Evidence(advice.Best, advice.Alternatives, advice.Certainty, unit),
    ];

    private static string Advice(Recommendation recommendation, string name, TimeUnit unit)
    {
        var (best, verdict) = (recommendation.Best, recommendation.Certainty.Verdict);
        return verdict != Verdict.DoNotReplace ? $"{(verdict == Verdict.Firm ? "Firm" : "Tentative")}: replace {name}{When(best, unit)}{Yield(best, unit)}."
            : IsPreventive(best) ? $"Do not replace {name}preventively. Within the limit that you fixed, the best is to {Instead(best, recommendation.Alternatives, unit)}."
            : $"Do not replace {name}preventively: {Instead(best, recommendation.Alternatives, unit)}.";
    }

    private static string Summary(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var each = OfEachSystem(study);
        var verdicts = each.CountBy(one => one.Certainty.Verdict).OrderByDescending(pair => pair.Value).ToList();
        string counts = string.Join(", ", verdicts.Select(pair => $"{Word(pair.Key)} for {Count(pair.Value, "system")}"));
        double[] ages = [.. each.Where(one => one.Best.HasAge && one.Certainty.Verdict != Verdict.DoNotReplace).Select(one => one.Best.Age)];
        string range = ages.Length > 0 ? $": replace each at its own age, from {Round(ages.Min())} to {Round(ages.Max())} {unit.Plural}" : "";
        string[] reasons = [.. each.Select(one => one.Certainty.Reason).Distinct()];
        return $"{char.ToUpperInvariant(counts[0])}{counts[1..]}{range}.{(reasons is [var shared] ? " " + shared : "")}";
    }

    public static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Firm => "firm",
        Verdict.Tentative => "tentative",
        _ => "do not replace",
    };
}
