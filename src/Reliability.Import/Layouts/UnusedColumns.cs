using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Points out unused columns that part the rows, but whose headers explain them.</summary>
internal static class UnusedColumns
{
    private const int FewValues = 12;

    public static void Mention(RecordTable records)
    {
        var reading = records.Reading;
        var unused = records.Table.Uses.Free.ToHashSet();
        bool IsUnused(Profile column) => unused.Contains(column.Column) && !reading.IsFiltered(column);
        foreach (var column in reading.Free.Where(IsUnused))
        {
            if (Advice(records, column) is { } advice)
            {
                records.Table.Report.Notice("COLUMN_NOT_USED", advice);
            }
        }
    }

    private static string? Advice(RecordTable records, Profile profile)
    {
        var (column, heading) = (profile.Column, profile.Heading);
        if (records.Date is not null && profile.Kind == ValueKind.Number && LogRoles.Time.Fit(heading) > 0)
        {
            return $"The dates in {records.Date} were used, not {column}. "
                + "If that holds ages, such as the readings of an hour meter, give `log.columns.time`.";
        }

        if (records.Time is not null && profile.Kind == ValueKind.Date && LogRoles.Date.Fit(heading) > 0)
        {
            return $"The times in {records.Time} were used, not the dates in {column}. "
                + "To use the dates, give `log.columns.date`.";
        }

        if (profile.Kind != ValueKind.Text || !profile.Varies)
        {
            return null;
        }

        var values = profile.Values;
        string holds = $"{column} holds {Words.QuotedList(values)}";
        bool hasFailureWord = values.Exists(value => EventWords.FindPlain(value) == EventKind.Failure);
        bool isKind = heading.Is("order_type") || heading.Is("order_type?") || LogRoles.Event.Fit(heading) > 0;
        if (records.Events is null && (hasFailureWord || isKind))
        {
            return $"{holds}, and every row counted as a failure. Choose rows with `where`, "
                + "or give `log.columns.event` if it marks suspensions.";
        }

        if (records is { Group: null, Reading.Purpose: Purpose.Histories } && LogRoles.Component.Fit(heading) > 1)
        {
            return $"{holds}, which were taken together. For a study of each, give `log.columns.group`.";
        }

        bool partsRows = values.Count <= FewValues && 2 * profile.Distinct <= profile.Filled;
        string remedy = (records.ReadsLives, heading) switch
        {
            (true, _) when heading.Mention("mode") => "For a fit of each, give `log.columns.mode`.",
            (true, _) when heading.Mention("factor") => "To compare them, give `factors`; for one alone, `only`.",
            _ => "To study one of them, give `where`.",
        };
        return partsRows && records is { System: null, Group: null } && !heading.Mention("note")
            ? $"{holds}, which were taken together. {remedy}"
            : null;
    }
}
