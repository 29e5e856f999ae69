using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Reads each row's instant: a date or its year, month and day, with any time of day.</summary>
internal sealed class LogDates
{
    private readonly Table table;
    private readonly Column column;
    private readonly DateColumn dates;
    private readonly Column? month;
    private readonly Column? day;
    private readonly Column? clock;
    private readonly bool takesPeriods;

    public LogDates(Reading reading)
    {
        (table, column) = (reading.Table, reading.Dates!.Column);
        (month, day) = (reading.Take(LogRoles.Month), reading.Take(LogRoles.Day));
        clock = reading.Take(LogRoles.TimeOfDay);
        bool hasYears = reading[LogRoles.Year] is not null;
        Months = hasYears ? (month is null ? 12 : day is null ? 1 : 0)
            : reading.Dates.Kind == ValueKind.Month ? WrittenMonth.Length(table.Sample(column))
            : 0;
        takesPeriods = hasYears || Months > 0;
        dates = new(table, column, takesPeriods);
    }

    /// <summary>How many months a row stands for, or 0 when the rows have days.</summary>
    public int Months { get; }

    public DateTime? this[int row]
    {
        get
        {
            if (dates[row] is not { } date)
            {
                return null;
            }

            date = month is null ? date : WithParts(date.Year, row) ?? throw BadPart(row);
            if (clock is null || Words.IsBlank(table.Cell(row, clock)))
            {
                return date;
            }

            return WrittenTime.Parse(table.Cell(row, clock)) is { Offset: null } time
                ? date.Date + time.OfDay
                : throw table.Error(row, clock, "is not a time of day such as 14:30.");
        }
    }

    /// <summary>For a row that is left out, where a fault does not matter.</summary>
    public DateTime? TryRead(int row)
    {
        var cell = table.Cell(row, column);
        var date = WrittenDate.Parse(cell) is { } written
            ? dates.TryRead(written)
            : DateColumn.FromOtherForm(cell, takesPeriods);
        return month is null || date is null ? date : WithParts(date.Value.Year, row);
    }

    private int? Whole(int row, Column part) =>
        int.TryParse(table.Cell(row, part), CultureInfo.InvariantCulture, out int number) ? number : null;

    private int? MonthOf(int row) =>
        (Whole(row, month!) ?? WrittenMonth.Named(table.Cell(row, month!))) is >= 1 and <= 12 and var known
            ? known
            : null;

    private DateTime? WithParts(int year, int row) =>
        MonthOf(row) is { } number && (day is null ? 1 : Whole(row, day)) is >= 1 and var date
        && date <= DateTime.DaysInMonth(year, number)
            ? new(year, number, date)
            : null;

    private ImportException BadPart(int row) => MonthOf(row) is null
        ? table.Error(row, month!, "is not a month.")
        : table.Error(row, day!, "is not a day of that month.");
}
