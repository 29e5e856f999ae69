using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Tells lives from systems' histories, for a caller who has not said which a log holds.</summary>
internal static class LogKind
{
    public static bool HoldsLives(Table table)
    {
        bool Has(ColumnRole role) => table.IsNamed(role) || table.Columns.Any(column => role.Fit(column.Heading) > 0);
        return Roles.OfLives.Except(Roles.OfHistories).Any(table.IsNamed)
            || (!Has(Roles.System) && !Has(Roles.Group) && !Has(Roles.GapHeaders) && !Has(Roles.CumulativeHeaders) && Roles.OfLives.Any(Has) && !HasEndRows(table));
    }

    private static bool HasEndRows(Table table) => table.Columns.Any(column => Roles.Event.Fit(column.Heading) > 0
        && RowFilter.Values(table, column, _ => true).Exists(value => EventColumn.Word(value) is EventKind.Start or EventKind.End));
}
