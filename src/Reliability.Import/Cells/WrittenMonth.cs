using System.Globalization;
using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

/// <summary>A calendar month as written: 2024-01, 01/2024, Jan 2024, Jan-24 or 2024年1月.</summary>
internal static class WrittenMonth
{
    private const int LongestText = 24;

    /// <summary>The month's first day, or null.</summary>
    public static DateTime? Parse(ReadOnlySpan<char> text)
    {
        // 2024.10 is a number.
        if (text.Length > LongestText || (text.Contains('.') && WrittenNumber.Parse(text) is not null))
        {
            return null;
        }

        string[] parts = text.ToString().Split([.. " -/.年月년월"], StringSplitOptions.RemoveEmptyEntries);
        return parts is [var first, var second] ? Of(first, second) ?? Of(second, first) : null;
    }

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
}
