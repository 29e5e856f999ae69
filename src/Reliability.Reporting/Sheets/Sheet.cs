using Reliability.Wording;

namespace Reliability.Reporting.Sheets;

/// <summary>A table to save. A cell is text, a number, a truth value, a date or null.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<string> Headers, IReadOnlyList<object?[]> Rows)
{
    public static Sheet Of<T>(string name, IEnumerable<T> items, params (string Header, Func<T, object?> Value)[] columns) => new(
        name,
        [.. columns.Select(column => column.Header)],
        [.. items.Select(item => Array.ConvertAll(columns, column => Plain(column.Value(item))))]);

    private static object? Plain(object? value) => value switch
    {
        "" => null,
        string text => SafeText.Of(text.ReplaceLineEndings(" ")),
        int whole => (double)whole,
        long whole => (double)whole,
        _ => value,
    };
}
