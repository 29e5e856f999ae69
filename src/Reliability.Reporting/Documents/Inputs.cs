using System.Collections;
using Google.Protobuf;
using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Documents;

/// <summary>
/// The settings of an answer's study and recipe, from the messages themselves, so that none is missed.
/// </summary>
internal static class Inputs
{
    private const int LongestList = 20;

    // The records, what the files gave, and what only chooses the form of the answer.
    private static readonly HashSet<string> NotSettings =
    [
        "systems", "records", "histories", "parts", "failure_modes", "clock", "as_of_date", "in_order", "fit_only",
        "include_charts", "name",
    ];

    // The messages that only gather settings add nothing to a label.
    private static readonly HashSet<string> Containers =
    [
        "problem", "inference", "fit_options", "stock_options", "sufficiency", "log", "power_law_grid", "life_grid",
        "process_grid", "process", "schedule_options", "hidden_failure",
    ];

    public static TextTable Of(Answer answer)
    {
        var study = answer.Results[0].Study;
        var request = (IMessage)Study.Descriptor.FindFieldByNumber((int)study.RequestCase).Accessor.GetValue(study);
        var settings = Settings(request).Where(each => !NotSettings.Contains(each.Path.Split('.')[0]))
            .Concat(Settings(answer.Recipe ?? new()));
        return new(["Input", "Value", "Setting"], [.. settings.Select(each => Row(each.Path, each.Value))]);
    }

    /// <summary>A setting in words: "Costs: planned replacement".</summary>
    public static string Label(string path)
    {
        var steps = path.Split('.').Where(step => !Containers.Contains(step));
        string label = string.Join(": ", steps).Replace('_', ' ');
        return label.Length == 0 ? path : char.ToUpperInvariant(label[0]) + label[1..];
    }

    private static IEnumerable<(string Path, string Value)> Settings(IMessage message) => GivenFields.Of(message)
        .SelectMany(each => each.Value is IDictionary map ? Entries(map, each.Path) : [(each.Path, Text(each.Value))]);

    // Protobuf keeps no order in a map.
    private static IEnumerable<(string, string)> Entries(IDictionary map, string path) =>
        map.Keys.Cast<string>().Order(StringComparer.Ordinal).Select(key => ($"{path}.{key}", Text(map[key]!)));

    private static string Text(object value) => value switch
    {
        double number => Figures.Given(number),
        bool yes => yes ? "yes" : "no",
        Enum choice => ContractWords.Of(choice),
        IMessage inner => string.Join(' ', Settings(inner).Select(each => each.Value)),
        IList { Count: > LongestList } items => $"{Figures.Count(items.Count)} values",
        IList items => string.Join("; ", items.Cast<object>().Select(Text)),
        _ => Convert.ToString(value, null)!,
    };

    private static string[] Row(string path, string value) => [Label(path), value, path];
}
