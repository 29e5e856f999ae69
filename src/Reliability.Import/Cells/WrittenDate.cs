using System.Globalization;
using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Cells;

/// <summary>A date as written: three numbers, their order when the text itself shows it, and any time of day.</summary>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Order, bool HasShortYear, WrittenTime? Time)
{
    public const int FirstYear = 1800;
    public const int LastYear = 2200;
    private const int CenturyPivot = 70;

    /// <summary>The order that this date proves when its year comes last, as 31/01/2024 does.</summary>
    public DateOrder? Proves => Order is not null ? null
        : (First > 12, Second > 12) switch { (true, false) => DateOrder.DayFirst, (false, true) => DateOrder.MonthFirst, _ => null };

    /// <summary>Whether day and month could be swapped to give another date.</summary>
    public bool IsAmbiguous => Order is null && First != Second && First <= 12 && Second <= 12;

    /// <summary>Whether two digits at either end could be the year, as in 21-Mar-05.</summary>
    public bool MayHaveYearFirst => HasShortYear && Order != DateOrder.MonthFirst;

    public static int FullYear(int twoDigits) => twoDigits + (twoDigits < CenturyPivot ? 2000 : 1900);

    /// <summary>The date and time on its own clock, or null when the calendar has no such day.</summary>
    public DateTime? Read(DateOrder order)
    {
        var (year, month, day) = (order == DateOrder.YearFirst && MayHaveYearFirst ? order : Order ?? order) switch
        {
            DateOrder.YearFirst => (First, Second, Third),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (Third, Second, First),
        };
        year = HasShortYear ? FullYear(year) : year;
        return year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + (Time?.OfDay ?? TimeSpan.Zero)
            : null;
    }

    public static WrittenDate? Parse(ReadOnlySpan<char> text)
    {
        Span<int> values = [0, 0, 0];
        Span<int> digits = [0, 0, 0];
        var namedMonth = -1;
        for (var part = 0; part < 3;)
        {
            text = text.TrimStart(part == 0 && text is ['-' or '.', ..] ? "" : " -/.,年月년월");
            var length = 0;
            var numeric = text is [>= '0' and <= '9', ..];
            while (length < text.Length && (numeric ? char.IsAsciiDigit(text[length]) : IsInWord(text[length])))
            {
                length++;
            }

            var token = text[..length];
            text = text[length..];
            if (numeric && length is 1 or 2 or 4)
            {
                digits[part] = length;
                values[part++] = int.Parse(token, CultureInfo.InvariantCulture);
                text = text is ['s', 't', ..] or ['n' or 'r', 'd', ..] or ['t', 'h', ..] ? text[2..] : text;
            }
            else if (numeric || length == 0)
            {
                return null;
            }
            else if (namedMonth < 0 && part < 2 && WrittenMonth.Named(token) is { } month)
            {
                namedMonth = part;
                values[part++] = month;
            }
            else if (!Vocabulary.Means(part > 0 ? "in_date" : "weekday", token))
            {
                return null;
            }
        }

        text = text is ['日' or '일', ..] ? text[1..] : text is " г." or " г" ? [] : text;
        var time = text is ['T' or ' ' or ',', ..] ? WrittenTime.Parse(text[1..].TrimStart()) : null;
        var yearFirst = digits[0] == 4;
        if ((time is null && !text.IsEmpty) || digits[1] == 4 || (yearFirst ? digits[2] == 4 : digits[2] == 1))
        {
            return null;
        }

        DateOrder? order = yearFirst ? DateOrder.YearFirst : namedMonth switch { 0 => DateOrder.MonthFirst, 1 => DateOrder.DayFirst, _ => null };
        return new WrittenDate(values[0], values[1], values[2], order, !yearFirst && digits[2] == 2, time);
    }

    private static bool IsInWord(char character) => char.IsLetter(character) || character == '\'';
}
