using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

/// <summary>A period as a header names it: 2024-01, Jan, 2024, Q1 2024, 2024-W05, Week 5, or its first day.</summary>
/// <param name="Number">Its place in a count of such periods.</param>
/// <param name="Days">The days from one number to the next.</param>
internal sealed partial record WrittenPeriod(int Number, double Days)
{
    public const double Month = Year / 12;
    public const double Year = 365;

    private const int LongestText = 24;
    private const string AYear = "(?<year>[0-9]{4})";
    private const string AWordAndNumber = @"(?<word>\p{L}+)[ _]?(?<number>[0-9]{1,3})";

    /// <summary>For a header that is a date, which may stand for a month or for some days.</summary>
    public WrittenDate? Date { get; private init; }

    /// <summary>Whether it is a month without its year.</summary>
    public bool Recurs { get; private init; }

    public static WrittenPeriod? Parse(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        if (Form().Match(text) is { Success: true } form)
        {
            int Part(string name) => form.Groups[name] is { Success: true } digits
                ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : 0;
            var (year, number, word) = (Part("year"), Part("number"), form.Groups["word"].Value.ToUpperInvariant());
            bool hasYear = year is >= WrittenDate.FirstYear and <= WrittenDate.LastYear;
            WrittenPeriod? period = word switch
            {
                "" => hasYear ? new(year, Year) : null,
                "Q" => number is >= 1 and <= 4 ? new((4 * year) + number, Year / 4) : null,
                "M" => new((12 * year) + number, Month),
                _ => (word is "W" or "KW" or "CW" ? TimeUnit.Week : UnitWords.Find(word)) switch
                {
                    { Singular: "week" } => new(hasYear ? WeeksBefore(year) + number : number, 7),
                    { Singular: "month" } => new((12 * year) + number, Month),
                    { Singular: "year" } when !hasYear => new(number, Year),
                    _ => null,
                },
            };
            if (period is not null)
            {
                return period;
            }
        }

        if (WrittenMonth.Parse(text) is { } first)
        {
            int months = WrittenMonth.Length([text]);
            return new((((12 * first.Year) + first.Month - 1) / months) + 1, Year * months / 12);
        }

        return WrittenMonth.Named(text) is { } month ? new(month, Month) { Recurs = true }
            : WrittenDate.Parse(text) is { } date ? new(0, 1) { Date = date }
            : null;
    }

    private static int WeeksBefore(int year) => DateOnly.FromDateTime(ISOWeek.GetYearStart(year)).DayNumber / 7;

    // A year alone, or a word and a number with a year on either side or on none.
    [GeneratedRegex($@"^(?:{AYear}|(?:{AYear}[ ./_-]?)?{AWordAndNumber}(?:[ ./_-]{AYear})?)$")]
    private static partial Regex Form();
}
