using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Finds the column that says how many alike a row stands for.</summary>
internal static class Counts
{
    /// <param name="takesVagueHeaders">Whether "quantity" will do. Beside a system's failure it is more likely the parts used.</param>
    public static NumberColumn? Find(RecordTable records, bool takesVagueHeaders)
    {
        var table = records.Table;
        if (table.Unused.FirstOrDefault(column => column.Heading.Key == "suspensions" || CountsSurvivors(records, column)) is { } suspensions)
        {
            throw table.Error($"{suspensions} cannot be read as a column of its own. Write failures and suspensions in separate rows, with the columns time, event and count.");
        }

        bool Fits(Column column) => Roles.Count.Fit(column.Heading) is var fit && (fit > 2 || ((fit > 1 || takesVagueHeaders) && !RowNumbers.CountsUp(table, column)));
        return table.Find(Roles.Count, Fits) is { } counts ? new NumberColumn(table, counts, NumberKind.Whole) : null;
    }

    // A column of 0 and 1 that only mirrors the events loses nothing, and "Running hours" is no count.
    private static bool CountsSurvivors(RecordTable records, Column column) =>
        Roles.SurvivorHeaders.Fit(column.Heading) > 0 && column.Heading.Unit is null && !DateColumn.Fills(records.Table, column)
        && Enumerable.Range(0, records.Table.RowCount).Any(row => WrittenNumber.Parse(records.Table.Cell(row, column)) is { } number
            && (number.WithPoint ?? number.WithComma) is > 0 and var count && (count != 1 || records.Events?.TryRead(row) != EventKind.Suspension));
}
