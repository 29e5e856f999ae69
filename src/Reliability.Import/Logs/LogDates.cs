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

    public LogDates(Reading reading)
    {
        (table, column) = (reading.Table, reading.Dates!.Column);
        (month, day) = (reading.Take(LogRoles.Month), reading.Take(LogRoles.Day));
        clock = reading.Take(LogRoles.TimeOfDay);
        bool hasYears = reading[LogRoles.Year] is not null;
        Months = hasYears ? (month is null ? 12 : day is null ? 1 : 0) : reading.Dates.Kind == ValueKind.Month ? 1 : 0;
        dates = new(table, column, takesPeriods: hasYears || Months > 0);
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

            date = month is null ? date : WithParts(date.Year, row);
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
    public DateTime? TryRead(int row) =>
        month is null && WrittenDate.Parse(table.Cell(row, column)) is { } date && dates.TryRead(date) is { } read
            ? read
            : null;

    private DateTime WithParts(int year, int row)
    {
        int? Whole(Column part) =>
            int.TryParse(table.Cell(row, part), CultureInfo.InvariantCulture, out int n) ? n : null;
        int number = (Whole(month!) ?? WrittenMonth.Named(table.Cell(row, month!))) is >= 1 and <= 12 and var known
            ? known
            : throw table.Error(row, month!, "is not a month.");
        return day is null ? new(year, number, 1)
            : Whole(day) is >= 1 and var date && date <= DateTime.DaysInMonth(year, number) ? new(year, number, date)
            : throw table.Error(row, day, "is not a day of that month.");
    }
}
