using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The years of dates whose months and days have columns of their own.</summary>
internal sealed class YearRole() : LogRole("year", "hold the years of the dates")
{
    public override bool Serves(Reading reading) =>
        reading.Table.Uses.IsNamed(this) || (reading.DateColumns.Count == 0 && LogRoles.Date.Named(reading) is null);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (!column.HoldsYears || reading.Ages is not null || reading.Table.Uses.IsNamed(LogRoles.Time))
        {
            return Evidence.Impossible;
        }

        bool HasHeader(LogRole role, int fit) =>
            reading.Table.Uses.IsNamed(role) || reading.Free.Exists(other => role.Fit(other.Heading) >= fit);
        bool isDivided = HasHeader(LogRoles.Month, 1) || HasHeader(LogRoles.Count, 1);
        return isDivided && !HasHeader(LogRoles.Time, 2) ? Evidence.Silent : Evidence.Impossible;
    }
}
