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
        var first = modes.Where(each => each.Rank == 1).ToList();
        string top = first.Count > 3 ? $"the first {Figures.Count(first.Count)} below" : List(first.ConvertAll(Label));
        yield return new Lead($"Start with {top}, at RPN {modes[0].Rpn}. {Figures.Count(modes.Count, "failure mode")}: {Tally(modes.Select(each => each.Task))}.");
        yield return new Heading("Failure modes by risk");
        yield return new TextTable(
            ["Component", "Failure mode", "S x O x D", "RPN", "Category", "Task"],
            [
                .. modes.Select(each => (string[])
                [
                    each.Mode.Component, each.Mode.Name, $"{each.Mode.Severity} x {each.Mode.Occurrence} x {each.Mode.Detection}", $"{each.Rpn}",
                    OrNone(Category(each.Category)), Task(each.Task),
                ]),
            ]).WithoutEmptyColumns();
        yield return new Paragraph($"The risk priority number (RPN) is severity x occurrence x detection.{CategoryKey(modes.Select(each => each.Category))}");
        foreach (var block in Gathered("Why", modes.Count, modes.Select(each => (Label(each), each.Reason))))
        {
            yield return block;
        }

        if (modes.Any(each => each.Task is TaskKind.TimeDirected or TaskKind.ConditionDirected or TaskKind.FailureFinding))
        {
            yield return new Paragraph("For the intervals, give this sheet to `reliability plan` with a failure log and a parts list.");
        }
    }

    private static string Label(RankedFailureMode ranked) => ranked.Mode.Name is "" ? ranked.Mode.Component : $"{ranked.Mode.Component} ({ranked.Mode.Name})";
}
