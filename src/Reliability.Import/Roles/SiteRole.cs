using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Where each asset stands, when several places use the same names.</summary>
internal sealed class SiteRole() : NameRole("site", "tell apart assets that have the same name")
{
    public override bool Serves(Reading reading) => reading[LogRoles.System] is not null
        && (reading.IsDated || reading.Purpose == Purpose.Histories);

    public override bool IsExcused(Profile column) => false;

    public override Evidence Weigh(Profile column, Reading reading) =>
        Score(column.Heading, reading) > 1 && column.Varies && !reading.IsOnePerSystem(column)
            ? Evidence.Contested
            : Evidence.Impossible;
}
