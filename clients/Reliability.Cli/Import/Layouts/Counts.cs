using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import.Layouts;

/// <summary>Finds the column that says how many alike a row stands for.</summary>
internal static class Counts
{
    /// <param name="takesVagueHeaders">Whether "quantity" will do. Beside a system's failure it is more likely the parts used.</param>
    public static NumberColumn? Find(Table table, bool takesVagueHeaders)
    {
        if (table.Unused.FirstOrDefault(column => column.Heading.Key == "suspensions") is { } suspensions)
        {
            throw table.Error($"{suspensions} cannot be read as a column of its own. Write failures and suspensions in separate rows, with the columns time, event and count.");
        }

        bool Fits(Column column) => Roles.Count.Fit(column.Heading) is var fit && (fit > 2 || ((fit > 1 || takesVagueHeaders) && !RowNumbers.CountsUp(table, column)));
        return table.Find(Roles.Count, Fits) is { } counts ? new NumberColumn(table, counts, NumberKind.Whole) : null;
    }
}
