using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Tells a dated log from a table of ages.</summary>
internal static class DateOrTime
{
    /// <summary>A log's column of dates, with any column of times of day; or else the column of ages, if there is one.</summary>
    public static (Column? Date, Column? Time) Find(Table table, RecordSettings settings, bool needsTimes)
    {
        var mustBeDated = table.IsNamed(Roles.Date) || settings.DatedOption is not null;
        if (needsTimes && !mustBeDated && table.IsNamed(Roles.Time) && !DateColumn.Fills(table, table.Peek(Roles.Time)!))
        {
            return (null, table.Find(Roles.Time));
        }

        var date = FindDate(table, settings);
        if (date is null)
        {
            return (null, needsTimes ? table.Find(Roles.Time) : null);
        }

        table.Use(date, Roles.Date.Label);
        bool IsClock(Column column) => table.Sample(column) is [_, ..] cells && cells.TrueForAll(cell => cell.Contains(':') && WrittenTime.Parse(cell) is not null);
        var clock = table.IsNamed(Roles.Time) ? table.Peek(Roles.Time) : table.Peek(Roles.ClockHeaders, IsClock);
        if (clock is not null && clock != date)
        {
            return (date, table.Use(clock, "time of day"));
        }

        // "Hours" in a work order is labour. "Age" or "TBF" beside the dates is what the engineer worked out to use.
        var time = mustBeDated || !needsTimes ? null : table.Peek(Roles.Time, column => Roles.Time.Fit(column.Heading) > 1 && !DateColumn.Fills(table, column));
        if (time is null)
        {
            return (date, null);
        }

        if (Roles.ClockHeaders.Fit(time.Heading) > 0)
        {
            throw table.Error($"there are dates in {date} and times in {time}. Choose with `log.columns.date` or `log.columns.time`, or give both if the times are times of day.");
        }

        table.Release(date);
        table.Report.Notice($"The times in {time} were used, not the dates in {date}. To use the dates, give `log.columns.date`.");
        return (null, table.Use(time, Roles.Time.Label));
    }

    private static Column? FindDate(Table table, RecordSettings settings)
    {
        if (table.Peek(Roles.Date) is { } recognized)
        {
            return recognized;
        }

        var inService = settings.InService is { } name && WrittenDate.Parse(name) is null && !name.Any(char.IsAsciiDigit) ? table.Named(name, "`in_service`") : null;
        var dated = table.Columns
            .Where(column => column != inService && Roles.InService.Fit(column.Heading) == 0 && Roles.End.Fit(column.Heading) < 2 && DateColumn.Fills(table, column))
            .ToList();
        var likely = dated.FindAll(column => Roles.Time.Fit(column.Heading) > 0 || Roles.RepairStart.Fit(column.Heading) > 0);
        return likely is [var one] ? one
            : dated.Count == 0 || (settings.DatedOption is null && table.Peek(Roles.Time) is not null) ? null
            : dated is [var only] ? only
            : throw table.Error($"{Words.List(dated, column => column.ToString())} hold dates. Choose the date of failure with `log.columns.date`.");
    }
}
