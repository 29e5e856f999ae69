using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The number of each work order, where one order has several rows, as for its labour or its parts.</summary>
internal sealed class OrderRole() : LogRole("order", "join the rows of one work order into one event")
{
    protected override bool TakesCoveredHeaders => true;

    public override bool Serves(Reading reading) => reading.IsDated;

    public override bool IsExcused(Profile column) => false;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        // Rows at one instant are merged anyway.
        bool spansDates = column.Repeats && 4 * column.Distinct > column.Filled && !reading.Dates!.DependsOn(column);
        bool keepsToAssets = reading[LogRoles.System]?.DependsOn(column) != false;
        return Fit(column.Heading) > 0 && spansDates && keepsToAssets ? Evidence.Contested : Evidence.Impossible;
    }
}
