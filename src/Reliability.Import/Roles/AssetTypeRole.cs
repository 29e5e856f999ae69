using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

internal sealed class AssetTypeRole() : NameRole("asset_type", "give each asset's type")
{
    protected override bool TakesCoveredHeaders => false;

    public override bool Serves(Reading reading) =>
        reading.IsDated && reading[LogRoles.System] is not null && reading[LogRoles.Component] is not null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        (Fit(column.Heading) > 1 ? reading.IsOnePerSystem(column) : reading.DescribesSystems(column) && column.Varies)
            ? Evidence.Silent
            : Evidence.Impossible;
}
