using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>
/// Says what `where` did to the rows of parts that had not failed, since losing them biases the lives.
/// </summary>
internal static class FilteredSuspensions
{
    private const string Code = "SUSPENSIONS_FILTERED";

    public static void Mention(RecordTable records, IEnumerable<Column> filtered)
    {
        var table = records.Table;
        string effect = records.Date is null ? "the lives may look too short" : "lives run across them";
        bool FailsWhere(int row) => !records.Passes(row) && records.KeepsPosition(row);
        if (records.Date is null && filtered.FirstOrDefault(column => column.Heading.Mention("mode")) is { } modes)
        {
            table.Report.Notice(Code, "`where` left out the parts that failed in other ways, although they had "
                + $"survived this one, so {effect}. For a fit of each mode, name {modes} with `log.columns.mode`.");
        }

        if (records.Events is not { } events)
        {
            string advice = records.Date is null
                ? "To count them as suspensions, let them pass."
                : "If they are replacements, name that column with `log.columns.event`.";
            foreach (var column in filtered)
            {
                var words = table.Values(column, FailsWhere).FindAll(word => EndsUnfailed(EventWords.FindPlain(word)));
                if (words.Count > 0)
                {
                    table.Report.Notice(
                        Code, $"`where` left out the rows with {Words.QuotedList(words)} in {column}, "
                            + $"so {effect}. {advice}");
                }
            }

            return;
        }

        var rows = Enumerable.Range(0, table.RowCount)
            .Where(row => FailsWhere(row) && EndsUnfailed(events.TryRead(row)))
            .ToLookup(records.Keeps, table.RowNumber);
        if (rows.Contains(true))
        {
            table.Report.Notice(Code, "`where` chooses among failures, so a planned replacement still ends a life in "
                + $"{ReadingReport.Rows([.. rows[true]])}. To drop such rows, filter with `only`.");
        }

        if (rows.Contains(false))
        {
            table.Report.Notice(Code, $"`where` left out suspensions ({ReadingReport.Rows([.. rows[false]])}). "
                + $"If they belong with the failures that were kept, {effect}.");
        }
    }

    private static bool EndsUnfailed(EventKind? kind) => kind == EventKind.Suspension || kind?.IsPlanned() == true;
}
