using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import.Layouts;

/// <summary>Finds the column that says how many alike a row stands for.</summary>
internal static class Counts
{
    /// <param name="takesVagueHeaders">Whether "quantity" will do. Beside a system's failure it is more likely the parts used.</param>
    public static NumberColumn? Find(Table table, bool takesVagueHeaders)
    {
        // "n" over 1, 2, 3 numbers the failures.
        bool Fits(Column column) => Roles.Count.Fit(column.Heading) > 1 || (takesVagueHeaders && table.Sample(column) is not (["1", "2"] or ["1", "2", "3", ..]));
        return table.Find(Roles.Count, Fits) is { } counts ? new NumberColumn(table, counts, NumberKind.Whole) : null;
    }
}
