using System.Globalization;
using Reliability.Import.Cells;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Reads a column's dates, in the order of day and month that the whole column, and then the file, gives evidence for.</summary>
internal sealed class DateColumn
{
    // Spreadsheet day numbers from 1954 to 2119. Smaller numbers are more likely ages.
    private const double FirstSerial = 20_000;
    private const double LastSerial = 80_000;

    private readonly Table table;
    private readonly Column column;
    private readonly DateOrder order;

    public DateColumn(Table table, Column column)
    {
        (this.table, this.column) = (table, column);
        var evidence = new Evidence(table, column);
        order = table.Settings.File.DateOrder ?? Decide(evidence);
        table.Clock ??= evidence.SmallestOffset;
        if (evidence.SmallestOffset is not null && evidence.HasLocalTimes)
        {
            table.Report.Notice($"Some times in {column} have an offset from UTC and some have none. Those with none were taken to be at UTC{(table.Clock < TimeSpan.Zero ? "-" : "+")}{table.Clock:hh\\:mm}.");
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
            table.Report.Notice($"{column} mixes real dates, all on days 1 to 12, with dates kept as text. A spreadsheet may have swapped day and month in the real ones: check them.");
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
                ? OnClock(date, order, table.Clock) ?? throw table.Error(row, column, "is not a day of the calendar between 1900 and 2200.")
                : FromNumber(cell) ?? throw table.Error(row, column, "is not a date. Write it as 2024-01-31, 31/01/2024 or 31 January 2024, with or without a time.");
        }
    }

    /// <summary>Whether most of a column's first cells are written as dates.</summary>
    public static bool Fills(Table table, Column column) =>
        table.Sample(column) is var cells && 2 * cells.Count(cell => WrittenDate.Parse(cell) is not null) > cells.Count;

    /// <summary>A date given in an option, on the table's clock. Null when the text is not written as a date.</summary>
    public static DateTime? FromOption(Table table, string text, string option)
    {
        if (WrittenDate.Parse(text.Trim()) is not { } date)
        {
            return null;
        }

        var order = table.Settings.File.DateOrder;
        return order is null && date.Order is null && (date.IsAmbiguous || date.HasShortYear)
            ? throw ImportException.BadSetting($"{option}: {Words.Quote(text)} can be read in more than one way. Write it as year-month-day, such as 2024-01-31.")
            : OnClock(date, date.HasShortYear ? order ?? DateOrder.DayFirst : date.Proves ?? order ?? DateOrder.DayFirst, table.Clock)
                ?? throw ImportException.BadSetting($"{option}: {Words.Quote(text)} is not a day of the calendar between 1900 and 2200.");
    }

    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static DateTime? OnClock(WrittenDate date, DateOrder order, TimeSpan? clock) =>
        date.Read(order) + (clock - date.Time?.Offset ?? TimeSpan.Zero);

    private static DateTime? FromNumber(ReadOnlySpan<char> cell) =>
        cell.Length == 8 && DateTime.TryParseExact(cell, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var compact) && compact.Year is >= 1900 and <= 2200
            ? compact
            : Serial(cell) is { } days ? new DateTime(1899, 12, 30).AddSeconds(Math.Round(days * 86_400)) : null;

    private static double? Serial(ReadOnlySpan<char> cell) =>
        WrittenNumber.Parse(cell) is { IsAmbiguous: false, IsMoney: false, IsPercentage: false, Unit: null } number
            && (number.WithPoint ?? number.WithComma) is >= FirstSerial and <= LastSerial and var days ? days : null;

    private void Announce(int row, string advice) =>
        table.Report.Notice($"{Words.Quote(table.Cell(row, column))} in {column} was read as {Format(this[row]!.Value)}. {advice}");

    private DateOrder Decide(Evidence own)
    {
        if (own.DayFirstRow >= 0 && own.MonthFirstRow >= 0)
        {
            throw table.Error(own.MonthFirstRow, column,
                $"has the month first, but {Words.Quote(table.Cell(own.DayFirstRow, column))} in row {table.RowNumber(own.DayFirstRow)} has the day first. Write the column's dates in one way.");
        }

        if (own.Proven is not null || own.AmbiguousRow < 0)
        {
            return own.Proven ?? DateOrder.DayFirst;
        }

        var others = table.Columns.Where(other => other != column && Fills(table, other)).Select(other => new Evidence(table, other).Proven);
        return others.OfType<DateOrder>().Distinct().ToList() is [var only] ? only : throw table.Error(own.AmbiguousRow, column,
            $"could have the day or the month first, and the file does not show which. Give {Option} day-first or {Option} month-first.");
    }

    /// <summary>The first row that shows each thing, or -1.</summary>
    private sealed class Evidence
    {
        private readonly int latestIsoDay;

        public Evidence(Table table, Column column)
        {
            for (var row = table.RowCount - 1; row >= 0; row--)
            {
                table.Cancellation.ThrowIfCancellationRequested();
                if (WrittenDate.Parse(table.Cell(row, column)) is not { } date)
                {
                    SerialRow = Serial(table.Cell(row, column)) is null ? SerialRow : row;
                    continue;
                }

                DayFirstRow = date.Proves == DateOrder.DayFirst ? row : DayFirstRow;
                MonthFirstRow = date.Proves == DateOrder.MonthFirst ? row : MonthFirstRow;
                AmbiguousRow = date.IsAmbiguous ? row : AmbiguousRow;
                ShortYearRow = date is { HasShortYear: true, Order: null } ? row : ShortYearRow;
                HasLocalTimes |= date.Time is { Offset: null };
                SmallestOffset = SmallestOffset is null || date.Time?.Offset < SmallestOffset ? date.Time?.Offset : SmallestOffset;
                latestIsoDay = Math.Max(latestIsoDay, date.Order == DateOrder.YearFirst ? date.Third : 0);
            }
        }

        public int DayFirstRow { get; } = -1;

        public int MonthFirstRow { get; } = -1;

        public int AmbiguousRow { get; } = -1;

        public int ShortYearRow { get; } = -1;

        public int SerialRow { get; } = -1;

        public bool HasLocalTimes { get; }

        public TimeSpan? SmallestOffset { get; }

        public DateOrder? Proven => (DayFirstRow >= 0, MonthFirstRow >= 0) switch { (true, false) => DateOrder.DayFirst, (false, true) => DateOrder.MonthFirst, _ => null };

        /// <summary>A spreadsheet set to the other order converts the dates it can, wrongly, and leaves the rest as text.</summary>
        public bool LooksHalfConverted => latestIsoDay is > 0 and <= 12 && Proven is not null && AmbiguousRow < 0;
    }
}
