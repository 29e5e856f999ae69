using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;
using static Reliability.Reporting.Views.PlanWords;

namespace Reliability.Reporting.Views;

/// <summary>Failure modes by risk, with their tasks.</summary>
internal static class FmeaView
{
    public static IEnumerable<Block> Of(AnalyzeFailureModesResponse response)
    {
        var modes = response.FailureModes;
        var risk = new RiskWords(modes);
        var ranked = modes.Where(each => each.Rank > 0).ToList();
        string tally = $"{Figures.Count(modes.Count, "failure mode")}: {Tally(modes.Select(each => each.Task))}.";
        yield return new Lead($"{Start(ranked, modes.Count - ranked.Count, risk)} {tally}");
        foreach (var block in Ranked(ranked, risk).Concat(Unscored(modes)))
        {
            yield return block;
        }

        string key = CategoryKey(modes.Select(each => each.Category));
        yield return new Paragraph($"The {risk.LongName} is {risk.Formula('x')}.{key}");
        foreach (var block in Gathered("Why", modes.Count, modes.Select(each => (Label(each), each.Reason))))
        {
            yield return block;
        }

        if (modes.Any(each => each.Task is TaskKind.TimeDirected or TaskKind.ConditionDirected or TaskKind.FailureFinding))
        {
            yield return new Paragraph("For the intervals, give this sheet to `reliability plan` with a failure log and a parts list.");
        }
    }

    /// <summary>The failure modes that have no rank, with the scores that they do have.</summary>
    public static Block[] Unscored(IEnumerable<RankedFailureMode> modes)
    {
        static string Score(int score) => score > 0 ? $"{score}" : "?";
        static string[] Row(RankedFailureMode each) =>
        [
            each.Mode.Component,
            each.Mode.Name,
            $"{Score(each.Mode.Severity)} x {Score(each.Mode.Occurrence)} x {Score(each.Mode.Detection)}",
            OrNone(Category(each.Category)),
            Task(each.Task),
        ];

        string[][] rows = [.. modes.Where(each => each.Rank == 0).Select(Row)];
        return rows.Length == 0 ? [] :
        [
            new Heading("Unscored failure modes, which may rank anywhere"),
            new TextTable(["Component", "Failure mode", "S x O x D", "Category", "Task"], rows).WithoutEmptyColumns(),
        ];
    }

    private static string Start(List<RankedFailureMode> ranked, int unscored, RiskWords risk)
    {
        if (ranked.Count == 0)
        {
            return "No failure mode can be ranked: each lacks its severity or its occurrence.";
        }

        var first = ranked.FindAll(each => each.Rank == 1);
        string top = first.Count > 3 ? $"the first {Figures.Count(first.Count)} below" : List(first.ConvertAll(Label));
        string measure = $"{risk.Name} {risk.ValueOf(first[0])}{(risk.IsRpn ? "" : $" ({risk.Formula('x')})")}";
        string rest = unscored == 0 ? "" : $", and score the {Figures.Count(unscored, "mode")} that cannot be ranked";
        return $"Start with {top}, at {measure}{rest}.";
    }

    private static Block[] Ranked(List<RankedFailureMode> ranked, RiskWords risk)
    {
        string[] Row(RankedFailureMode each) =>
        [
            each.Mode.Component,
            each.Mode.Name,
            risk.Scores(each.Mode, 'x'),
            $"{risk.ValueOf(each)}",
            OrNone(Category(each.Category)),
            Task(each.Task),
        ];

        string scores = risk.IsRpn ? "S x O x D" : "S x O";
        string[] headers = ["Component", "Failure mode", scores, risk.Header, "Category", "Task"];
        var table = new TextTable(headers, [.. ranked.Select(Row)]);
        return ranked.Count == 0 ? [] : [new Heading("Failure modes by risk"), table.WithoutEmptyColumns()];
    }

    private static string Label(RankedFailureMode ranked) => ranked.Mode.Name is "" ? ranked.Mode.Component : $"{ranked.Mode.Component} ({ranked.Mode.Name})";
}
