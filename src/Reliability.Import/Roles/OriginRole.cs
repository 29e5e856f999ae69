using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>What a machine's meter showed when each part was fitted, so that the life is the time less this.</summary>
internal sealed class OriginRole() : LogRole("origin", "hold the meter's readings when the parts were fitted")
{
    public override bool Serves(Reading reading) =>
        reading.Purpose == Purpose.Lives && reading[LogRoles.Time] is not null && reading[LogRoles.Entry] is null;

    public override double Lean(Profile column) => column.Heading.Mention("is.start") ? 0.9 : 0.1;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.Kind != ValueKind.Number ? Evidence.Impossible
        : LogRoles.Entry.Weigh(column, reading) == Evidence.Suggestive ? Evidence.Suggestive
        : Evidence.Silent;
}
