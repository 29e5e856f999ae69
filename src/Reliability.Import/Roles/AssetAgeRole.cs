using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>How old each asset of a dated log was when the log began.</summary>
internal sealed class AssetAgeRole() : LogRole("asset_age", "hold each asset's age when the log began")
{
    public override bool Serves(Reading reading) =>
        reading.IsDated && reading.Settings.InService is null && reading[LogRoles.InService] is null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.Kind != ValueKind.Number || !reading.IsOnePerSystem(column) ? Evidence.Impossible
        : reading.DescribesSystems(column) && column.Varies && column.Lies(0, 100) ? Evidence.Suggestive
        : Evidence.Silent;
}
