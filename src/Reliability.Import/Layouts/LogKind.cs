using Reliability.Import.Cells;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Tells lives from systems' histories, for a caller who has not said which a log holds.</summary>
internal static class LogKind
{
    private static readonly ColumnRole[] OnlyOfLives =
    [
        LogRoles.Component, LogRoles.Repair, LogRoles.RepairStart, LogRoles.AtRisk, LogRoles.Survivors,
        LogRoles.SurvivorAge,
    ];

    public static bool HoldsLives(Table table)
    {
        bool Has(ColumnRole role) =>
            table.Uses.IsNamed(role) || table.Columns.Any(column => role.Fit(column.Heading) > 0);
        bool namesSystems = Has(LogRoles.System) || Has(LogRoles.Group)
            || table.Columns.Any(column => column.Heading.Is("gap") || column.Heading.Is("cumulative"));
        bool namesBounds = table.Uses.IsNamed(LogRoles.Lower) || table.Uses.IsNamed(LogRoles.Upper);
        return OnlyOfLives.Append(LogRoles.RepairFinish).Any(table.Uses.IsNamed)
            || (namesBounds && !Has(LogRoles.Count))
            || ShipmentChart.Find(table) is not null
            || (!namesSystems && LogRoles.Main.Any(Has) && !HasEndRows(table));
    }

    private static bool HasEndRows(Table table) => table.Columns.Any(column => LogRoles.Event.Fit(column.Heading) > 0
        && table.Values(column).Exists(value => EventWords.Find(value) is EventKind.Start or EventKind.End));
}
