using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Reads a column's dates, in the order of day and month that the whole column, and then the file, gives evidence for.</summary>
internal sealed class DateColumn
{
    // Spreadsheet day numbers from 1954 to 2119. Smaller numbers are more likely ages.
    private const double FirstSerial = 20_000;
    private const double LastSerial = 80_000;
    private const string NotInCalendar = "is not a day of the calendar between 1800 and 2200.";

    private readonly Table table;
    private readonly Column column;
    private readonly bool takesPeriods;
    private readonly DateOrder order;

    /// <param name="takesPeriods">Whether a year or a month alone stands for its first day.</param>
    public DateColumn(Table table, Column column, bool takesPeriods = false)
    {
        (this.table, this.column, this.takesPeriods) = (table, column, takesPeriods);
        var evidence = new DateEvidence(table, column);
        order = table.Settings.File.DateOrder ?? Decide(evidence);
        table.Clock ??= evidence.SmallestOffset;
        if (evidence.SmallestOffset is not null && evidence.HasLocalTimes)
        {
            string offset = $"{(table.Clock < TimeSpan.Zero ? "-" : "+")}{table.Clock:hh\\:mm}";
            table.Report.Notice("OFFSET_ASSUMED", $"Some times in {column} have an offset from UTC and some have none. "
                + $"Those with none were taken to be at UTC{offset}.");
        }

        if (evidence.ShortYearRow >= 0 && table.Settings.File.DateOrder is null)
        {
            Announce(evidence.ShortYearRow, $"If the year comes first, give {Option} year-first.");
        }

        if (evidence.SerialRow >= 0)
        {
            Announce(evidence.SerialRow, "It was taken for a spreadsheet's day number, counted from 1900.");
        }

        if (evidence.LooksHalfConverted)
        {
            table.Report.Notice("DATES_MAY_BE_SWAPPED", $"{column} mixes real dates, all on days 1 to 12, with dates "
                + "kept as text. A spreadsheet may have swapped day and month in the real ones: check them.");
        }
    }

    private string Option => table.Settings.File.Mark("date_order");

    /// <summary>The date and time in a row, or null for an empty cell.</summary>
    public DateTime? this[int row]
    {
        get
        {
            var cell = table.Cell(row, column);
            if (Words.IsBlank(cell))
            {
                return null;
            }

            return WrittenDate.Parse(cell) is { } date
                ? OnClock(date, order, table.Clock) ?? throw table.Error(row, column, NotInCalendar)
                : FromOtherForm(cell, takesPeriods) ?? throw table.Error(row, column, "is not a date. "
                    + "Write it as 2024-01-31, 31/01/2024 or 31 January 2024, with or without a time.");
        }
    }

    /// <summary>Null for a day that the calendar lacks.</summary>
    public DateTime? TryRead(WrittenDate date) => OnClock(date, order, table.Clock);

    /// <summary>Whether most of a column's first cells are written as dates.</summary>
    public static bool Fills(Table table, Column column) =>
        table.Sample(column) is var cells && 2 * cells.Count(cell => WrittenDate.Parse(cell) is not null) > cells.Count;

    /// <summary>The same, or numbers that can be dates: enough for a column whose header speaks of dates.</summary>
    public static bool MayFill(Table table, Column column) => Fills(table, column)
        || (table.Sample(column) is [_, ..] cells && cells.TrueForAll(cell => FromOtherForm(cell, false) is not null));

    /// <summary>A date given in a setting, on the table's clock. Null when the text is not written as a date.</summary>
    public static DateTime? FromOption(Table table, string text, string option)
    {
        if (WrittenDate.Parse(text.Trim()) is not { } date)
        {
            return null;
        }

        var order = table.Settings.File.DateOrder;
        if (order is null && date.Order is null && (date.IsAmbiguous || date.HasShortYear))
        {
            throw ImportException.BadSetting($"{option}: {Words.Quote(text)} can be read in more than one way. "
                + "Write it as year-month-day, such as 2024-01-31.");
        }

        return OnClock(date, (date.HasShortYear ? order : date.Proves ?? order) ?? DateOrder.DayFirst, table.Clock)
            ?? throw ImportException.BadSetting($"{option}: {Words.Quote(text)} {NotInCalendar}");
    }

    /// <summary>Reads 20240131, a spreadsheet's day number and, if periods are taken, a year or a month.</summary>
    public static DateTime? FromOtherForm(ReadOnlySpan<char> cell, bool takesPeriods)
    {
        if (DateTime.TryParseExact(cell, "yyyyMMdd", CultureInfo.InvariantCulture, default, out var compact))
        {
            return compact.Year is >= WrittenDate.FirstYear and <= WrittenDate.LastYear ? compact : null;
        }

        return Serial(cell) is { } days ? new DateTime(1899, 12, 30).AddSeconds(Math.Round(days * 86_400))
            : takesPeriods ? Year(cell) ?? WrittenMonth.Parse(cell)
            : null;
    }

    /// <summary>The first day of a year that is written alone.</summary>
    public static DateTime? Year(ReadOnlySpan<char> cell) =>
        Plain(cell) is >= WrittenDate.FirstYear and <= WrittenDate.LastYear and var year && double.IsInteger(year)
            ? new DateTime((int)year, 1, 1)
            : null;

    public static double? Serial(ReadOnlySpan<char> cell) =>
        Plain(cell) is >= FirstSerial and <= LastSerial and var days ? days : null;

    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static DateTime? OnClock(WrittenDate date, DateOrder order, TimeSpan? clock) =>
        date.Read(order) + (clock - date.Time?.Offset ?? TimeSpan.Zero);

    private static double? Plain(ReadOnlySpan<char> cell) =>
        WrittenNumber.Parse(cell) is { IsAmbiguous: false, IsMoney: false, IsPercentage: false, Unit: null } number
        && !number.IsExceeded
            ? number.WithPoint ?? number.WithComma
            : null;

    private void Announce(int row, string advice) => table.Report.Notice("DATE_FORM_ASSUMED",
        $"{Words.Quote(table.Cell(row, column))} in {column} was read as {Format(this[row]!.Value)}. {advice}");

    private DateOrder Decide(DateEvidence own)
    {
        if (own.SuggestsYearFirst)
        {
            var other = own.Proven ?? DateOrder.DayFirst;
            return Ask(own.ShortYearRow, "could have the year first", DateOrder.YearFirst, other);
        }

        if (own.DayFirstRow >= 0 && own.MonthFirstRow >= 0)
        {
            throw table.Error(own.MonthFirstRow, column,
                $"has the month first, but {Words.Quote(table.Cell(own.DayFirstRow, column))} in row {table.RowNumber(own.DayFirstRow)} has the day first. Write the column's dates in one way.");
        }

        if (own.Proven is not null || own.AmbiguousRow < 0)
        {
            table.Settled.DateOrder = own.Proven ?? table.Settled.DateOrder;
            return own.Proven ?? DateOrder.DayFirst;
        }

        var others = table.Columns.Where(other => other != column && Fills(table, other))
            .Select(other => new DateEvidence(table, other).Proven);
        return others.OfType<DateOrder>().Distinct().ToList() is [var only]
            ? only
            : Ask(own.AmbiguousRow, "could have the day or the month first", DateOrder.DayFirst, DateOrder.MonthFirst);
    }

    private DateOrder Ask(int row, string doubt, params DateOrder[] orders)
    {
        var date = WrittenDate.Parse(table.Cell(row, column))!.Value;
        Choice Of(DateOrder each) => table.Choice(
            date.Read(each) is { } day
                ? $"it is {day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}"
                : "it is no date",
            form => form.DateOrder = each);
        table.Ask(
            "WHICH_DATE_ORDER", row, column, $"{doubt}, and the file does not show which.", [.. orders.Select(Of)]);
        return orders[0];
    }
}
