using Reliability.Cli.Import.Cells;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import.Layouts;

/// <summary>Points out an unused column that would have changed the result if it means what it seems to.</summary>
internal static class OverlookedColumn
{
    private const int FewValues = 12;

    public static void Mention(RecordTable records, Column column)
    {
        if (Advice(records, column) is { } advice)
        {
            records.Table.Report.Notice(advice);
        }
    }

    private static string? Advice(RecordTable records, Column column)
    {
        var table = records.Table;
        if (records.Date is not null && Roles.Time.Fit(column.Heading) > 0)
        {
            return $"The dates in {records.Date} were used, not {column}. If that holds ages, such as the readings of an hour meter, give --time-column.";
        }

        var isKind = records.Events is null && Roles.KindHeaders.Fit(column.Heading) > 0;
        var isComponent = records.Group is null && Roles.Component.Fit(column.Heading) > 1;
        var mayBeEvents = records is { Events: null, Date: null };
        var mayBeNames = records is { System: null, Group: null };
        var values = isKind || isComponent || mayBeEvents || mayBeNames ? RowFilter.Values(table, column, records.Passes) : [];
        var holds = $"{column} holds {Words.QuotedList(values)}";
        if (mayBeEvents && values.Count > 0 && (values.TrueForAll(value => EventColumn.Word(value) is not (null or EventKind.Failure))
            || (values.Count == 2 && values.TrueForAll(value => Words.Key(value) is "0" or "1" or "y" or "n" or "t" or "f" or "yes" or "no" or "true" or "false"))))
        {
            return $"{holds}, and every row counted as a failure. If it marks suspensions, give --event-column.";
        }

        return values.Count < 2 ? null
            : isKind ? $"{holds}, and every row counted as a failure. Choose rows with --where."
            : isComponent ? $"{holds}, which were taken together. For a study of each, give --group-column."
            : mayBeNames && values.Count <= Math.Min(FewValues, table.RowCount / 2) && !values.Exists(HeaderFinder.IsValue)
                ? $"{holds}, which were taken together. If they are different systems or parts, give {table.Settings.OptionFor(table.Settings.Roles[0])}."
            : null;
    }
}
