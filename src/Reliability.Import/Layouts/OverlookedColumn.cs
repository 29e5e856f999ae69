using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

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
            return $"The dates in {records.Date} were used, not {column}. If that holds ages, such as the readings of an hour meter, give `log.columns.time`.";
        }

        var isKind = records.Events is null && Roles.KindHeaders.Fit(column.Heading) > 0;
        var isComponent = records.Group is null && Roles.Component.Fit(column.Heading) > 1;
        var mayBeEvents = records is { Events: null, Date: null };
        var mayBeNames = records is { System: null, Group: null };
        var values = records.Events is null || isComponent || mayBeNames ? RowFilter.Values(table, column, records.Passes) : [];
        var holds = $"{column} holds {Words.QuotedList(values)}";
        if (mayBeEvents && values.Count > 0 && (values.TrueForAll(value => EventColumn.Word(value) is not (null or EventKind.Failure))
            || (values.Count == 2 && values.TrueForAll(value => Words.Key(value) is "0" or "1" or "y" or "n" or "t" or "f" or "yes" or "no" or "true" or "false"))))
        {
            return $"{holds}, and every row counted as a failure. If it marks suspensions, give `log.columns.event`.";
        }

        if (records.Events is null && Outcomes(values) is var (fails, survives) && (fails || survives) && values.Exists(value => EventColumn.Word(value) != EventKind.Failure))
        {
            var isOutcome = Roles.OutcomeHeaders.Fit(column.Heading) > 0;
            if (records is { Date: null, ReadsLives: true } && (isOutcome || (fails && survives)))
            {
                throw table.Error(
                    $"{holds}, so not every row seems to be a failure. Write failure or suspension in each row, there or in a new column named event, and name it with `log.columns.event`.");
            }

            return $"{holds}, and every row counted as a failure. Choose rows with `where`, or give `log.columns.event` if it marks suspensions.";
        }

        if (mayBeEvents && values.Count > 0 && Roles.ModeHeaders.Fit(column.Heading) > 0
            && Enumerable.Range(0, table.RowCount).Where(row => records.Passes(row) && Words.IsBlank(table.Cell(row, column))).Select(table.RowNumber).ToList() is [_, ..] blanks)
        {
            return $"{column} is empty in {ReadingReport.Rows(blanks)}, and every row counted as a failure. If those parts had not failed, mark them in a column named event.";
        }

        return values.Count < 2 ? null
            : isKind ? $"{holds}, and every row counted as a failure. Choose rows with `where`."
            : isComponent ? $"{holds}, which were taken together. For a study of each, give `log.columns.group`."
            : mayBeNames && values.Count <= Math.Min(FewValues, table.RowCount / 2) && !values.Exists(HeaderFinder.IsValue)
                ? $"{holds}, which were taken together. If they are different systems or parts, give {table.Settings.OptionFor(table.Settings.Roles[0])}."
            : null;
    }

    /// <summary>Whether there are words for a failure and for a survivor. Letters, sides and shifts mean too many other things.</summary>
    public static (bool Fails, bool Survives) Outcomes(List<string> values)
    {
        var keys = values.ConvertAll(value => Words.Key(value));
        var kinds = keys.FindAll(key => key.Length > 1 && key is not ("right" or "cm") && !(key == "pm" && keys.Contains("am"))).ConvertAll(key => EventColumn.Word(key));
        return (kinds.Contains(EventKind.Failure), kinds.Contains(EventKind.Suspension));
    }
}
