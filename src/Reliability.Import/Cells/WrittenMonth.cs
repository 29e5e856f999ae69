using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

/// <summary>A calendar month or quarter as written: 2024-01, 01/2024, Jan-24, 2024年1月, 2024-Q1 or 1Q24.</summary>
internal static partial class WrittenMonth
{
    private const int LongestText = 24;

    /// <summary>Its first day, or null.</summary>
    public static DateTime? Parse(ReadOnlySpan<char> text)
    {
        // 2024.10 is a number.
        if (text.Length > LongestText || (text.Contains('.') && WrittenNumber.Parse(text) is not null))
        {
            return null;
        }

        if (Quarter().Match(text.ToString()) is { Success: true, Groups: var quarter })
        {
            string year = quarter["year"].Value;
            int firstMonth = (3 * Whole(quarter["number"].Value)!.Value) - 2;
            return Of(year.Length == 2 ? $"{WrittenDate.FullYear(Whole(year)!.Value)}" : year, $"{firstMonth}");
        }

        string[] parts = text.ToString().Split([.. " -/.年月년월"], StringSplitOptions.RemoveEmptyEntries);
        return parts is [var first, var second] ? Of(first, second) ?? Of(second, first) : null;
    }

    /// <summary>The months that each of some cells stands for: 3 for quarters, else 1.</summary>
    public static int Length(IEnumerable<string> cells) => cells.Any(cell => Quarter().IsMatch(cell)) ? 3 : 1;

    /// <summary>The month, from 1, that a name stands for.</summary>
    public static int? Named(ReadOnlySpan<char> text) =>
        Vocabulary.After("month.", Words.Key(text)) is { } number ? Whole(number) : null;

    public static int Between(DateTime from, DateTime to) => (12 * (to.Year - from.Year)) + to.Month - from.Month;

    private static DateTime? Of(string yearText, string monthText)
    {
        int? named = Named(monthText);
        int? month = named ?? (monthText.Length <= 2 ? Whole(monthText) : null);
        int? year = yearText.Length switch
        {
            4 => Whole(yearText),
            2 when named is not null => WrittenDate.FullYear(Whole(yearText) ?? -1),
            _ => null,
        };
        bool isReal = year is >= WrittenDate.FirstYear and <= WrittenDate.LastYear && month is >= 1 and <= 12;
        return isReal && Whole(yearText) is not null ? new DateTime(year!.Value, month!.Value, 1) : null;
    }

    private static int? Whole(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    // Q1-24 and Q101 are as often tags, so a short year is taken only in 1Q24 and Q1'24.
    [GeneratedRegex("^(?:(?<year>[0-9]{4})[ ./_-]?[Qq](?<number>[1-4])|[Qq](?<number>[1-4])[ ./_-](?<year>[0-9]{4})"
        + "|(?:(?<number>[1-4])Q ?|Q(?<number>[1-4]) ?')(?<year>[0-9]{2}|[0-9]{4}))$")]
    private static partial Regex Quarter();
}
