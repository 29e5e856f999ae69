using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

internal sealed class DateRole() : LogRole("date", "hold the dates of the failures")
{
    /// <summary>Whether a column holds dates that are not known to be those of commissioning or retirement.</summary>
    public static bool MayDateRows(Profile column, Reading reading)
    {
        var heading = column.Heading;
        if (LogRoles.Date.Fit(heading) > 0)
        {
            return LogRoles.Time.Fit(heading) == 0 || column.Kind == ValueKind.Date;
        }

        bool datesAssets = LogRoles.InService.Fit(heading) > 0 || LogRoles.End.Fit(heading) == 2;
        bool changes = reading[LogRoles.System] is { } systems && !column.DependsOn(systems);
        return column.Kind is ValueKind.Date or ValueKind.Month
            && (!datesAssets || (changes && LogRoles.InService.Fit(heading) == 0))
            && (column.Varies || column.Filled == 1);
    }

    /// <summary>Among dates, that of failure changes from row to row, and comes before the repair's.</summary>
    public static double Likelihood(Profile column, List<Profile> dates, Reading reading) =>
        (reading.DescribesSystems(column) || 2 * column.Distinct <= column.Filled ? -2 : 0)
        + (dates.Take(8).Any(column.IsBefore) ? 1 : 0);

    public override bool Serves(Reading reading) => reading is { Ages: null } && reading[LogRoles.Year] is null;

    // A column of dates that is named as the times is the dates.
    public override Column? Named(Reading reading) => base.Named(reading)
        ?? (reading.Table.Uses.NamedFor(LogRoles.Time) is { } time && DateColumn.Fills(reading.Table, time) ? time
            : null);

    public override int Score(Heading heading, Reading reading) =>
        Fit(heading) == 0 && (LogRoles.Time.Fit(heading) > 0 || LogRoles.RepairStart.Fit(heading) > 0)
            ? Vague - 3
            : Math.Min(base.Score(heading, reading), Synonym + 1);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        bool IsExplained(Profile other) =>
            Headers.MentionsPassive(other.Heading) || LogRoles.RepairFinish.Fit(other.Heading) > 0;
        var dates = reading.DateColumns;
        return !dates.Contains(column) ? Evidence.Impossible
            : Score(column.Heading, reading) > 1 ? Evidence.Suggestive
            : dates.Count == 1 ? Evidence.Conclusive
            : !IsExplained(column) && dates.TrueForAll(other => other == column || IsExplained(other))
                ? Evidence.Conclusive
            : Evidence.Suggestive;
    }
}
