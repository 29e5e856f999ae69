using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Says what `where` did to the rows of parts that had not failed, since losing them biases the lives.</summary>
internal static class FilteredSuspensions
{
    public static void Mention(RecordTable records, IEnumerable<Column> filtered)
    {
        var table = records.Table;
        var effect = records.Date is null ? "the lives may look too short" : "lives run across them";
        bool FailsWhere(int row) => !records.Passes(row) && records.KeepsSystem(row);
        if (records.Events is not { } events)
        {
            foreach (var column in filtered.Where(column => OverlookedColumn.Outcomes(RowFilter.Values(table, column, FailsWhere)).Survives))
            {
                var words = RowFilter.Values(table, column, FailsWhere).FindAll(value => EventColumn.Word(value) == EventKind.Suspension);
                table.Report.Notice($"`where` left out the rows with {Words.QuotedList(words)} in {column}, so {effect}. "
                    + (records.Date is null ? "To count them as suspensions, let them pass." : "If they are replacements, name that column with `log.columns.event`."));
            }

            return;
        }

        var rows = Enumerable.Range(0, table.RowCount).Where(row => FailsWhere(row) && events.TryRead(row) == EventKind.Suspension).ToLookup(records.Keeps, table.RowNumber);
        if (rows.Contains(true))
        {
            table.Report.Notice($"`where` chooses among failures, so a planned replacement still ends a life in {ReadingReport.Rows([.. rows[true]])}. To drop such rows, filter with `only`.");
        }

        if (rows.Contains(false))
        {
            table.Report.Notice($"`where` left out suspensions ({ReadingReport.Rows([.. rows[false]])}). If they belong with the failures that were kept, {effect}.");
        }
    }
}
