using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

/// <summary>The words that the views and exports of tasks and spares share.</summary>
internal static class PlanWords
{
    public static string Task(TaskKind kind) => kind switch
    {
        TaskKind.TimeDirected => "time-directed",
        TaskKind.ConditionDirected => "condition-directed",
        TaskKind.FailureFinding => "failure-finding",
        TaskKind.Redesign => "redesign",
        TaskKind.RunToFailure => "run to failure",
        _ => "undecided",
    };

    /// <summary>A, B or C, or D/A, D/B or D/C; empty when there is none.</summary>
    public static string Category(FailureCategory category) => category == FailureCategory.Unspecified ? "" : string.Join('/', category.ToString().ToCharArray());

    public static string CategoryKey(IEnumerable<FailureCategory> categories) => categories.Any(category => category != FailureCategory.Unspecified)
        ? " Category A threatens safety, B causes an outage, C is minor, and D/ marks a hidden failure."
        : "";

    public static string Basis(DemandBasis basis) => basis switch
    {
        DemandBasis.Given => "given",
        DemandBasis.Life => "life",
        DemandBasis.History => "history",
        _ => "usage",
    };

    /// <summary>"3 to replace by age and 2 to inspect".</summary>
    public static string Tally(IEnumerable<TaskKind> tasks, bool byAge = true) => List([.. tasks.CountBy(kind => kind)
        .OrderBy(each => (each.Key == TaskKind.Unspecified, each.Key)).Select(each =>
        Figures.Count(each.Value) + each.Key switch
        {
            TaskKind.TimeDirected => byAge ? " to replace by age" : " to replace",
            TaskKind.ConditionDirected => " to inspect",
            TaskKind.FailureFinding => " to test for hidden failure",
            TaskKind.Redesign => " to redesign",
            TaskKind.RunToFailure => " to run to failure",
            _ => " undecided",
        })]);

    /// <summary>Whole sums, unless they are so small that the decimals count.</summary>
    public static string Money(double value) => Math.Abs(value) < 100 ? Figures.Precise(value) : Figures.Round(value);

    /// <summary>For a sentence or a forecast: three significant figures.</summary>
    public static string RoughMoney(double value) => Figures.Round(Figures.Digits(value, 3));

    public static string OrNone(bool present, Func<string> text) => present ? text() : Figures.None;

    public static string OrNone(string text) => text is "" ? Figures.None : text;

    /// <summary>Each sentence once, after the names that it is about. Names that share a sentence with the same others share a paragraph.</summary>
    public static IEnumerable<Block> Gathered(string heading, int nameCount, IEnumerable<(string Name, string Sentence)> remarks)
    {
        var paragraphs = remarks.GroupBy(each => each.Sentence, each => each.Name)
            .GroupBy(names => names.Distinct().ToList() is var distinct && distinct.Count == nameCount && nameCount > 3 ? "All" : string.Join("; ", distinct), names => names.Key)
            .Select(sentences => new Paragraph($"{sentences.Key}: {string.Join(' ', sentences)}"))
            .ToList();
        return paragraphs.Count == 0 ? [] : [new Heading(heading), .. paragraphs];
    }

    public static string List(IReadOnlyList<string> items) => items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}
