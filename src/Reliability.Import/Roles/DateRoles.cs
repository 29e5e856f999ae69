using Reliability.Import.Cells;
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

/// <summary>The months or the days that go with a column of years.</summary>
internal sealed class DatePartRole(string name, int most) : LogRole(name, $"hold the {name}s of the dates")
{
    public override bool Serves(Reading reading) => reading[LogRoles.Year] is not null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.IsWhole && column.Lies(1, most) ? Evidence.Suggestive
        : this == LogRoles.Month && column.Share(value => WrittenMonth.Named(value) is not null) == 1
            ? Evidence.Conclusive
        : Evidence.Impossible;
}

internal sealed class TimeOfDayRole() : LogRole("time_of_day", "hold the times of day of the dates", "clock")
{
    public override bool Serves(Reading reading) => reading.IsDated;

    public override Column? Named(Reading reading) => base.Named(reading)
        ?? (reading.IsDated && reading.Table.Uses.NamedFor(LogRoles.Time) is { } time && time != reading.Dates!.Column
            ? time
            : null);

    public override int Score(Heading heading, Reading reading) =>
        base.Score(heading, reading) + (Vague * Headers.SharedWords(heading, reading.Dates!.Heading));

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var dates = reading.Dates!;
        bool IsFinish(Heading heading) => LogRoles.RepairFinish.IsMentionedIn(heading) && !heading.Is("clock");
        bool isClock = column.Kind == ValueKind.Clock
            && column.Values.TrueForAll(value => value.Contains(':') && WrittenTime.Parse(value) is not null);
        if (!isClock || (IsFinish(column.Heading) && !IsFinish(dates.Heading)) || column.Heading.Mention("repair?"))
        {
            return Evidence.Impossible;
        }

        // A pair of clocks bounds the repairs, and matters here only if it tells two rows of one day apart.
        bool isOfPair = reading.Free.Exists(other => other != column && other.Kind == ValueKind.Clock);
        bool hasTimes = dates.Dates.Any(date => date?.TimeOfDay > TimeSpan.Zero);
        return hasTimes || (isOfPair && !PartsADay(column, reading)) ? Evidence.Silent : Evidence.Suggestive;
    }

    private static bool PartsADay(Profile clock, Reading reading) => Enumerable.Range(0, clock.Cells.Length)
        .GroupBy(
            row => (reading.Dates!.Dates[row], reading[LogRoles.System]?.Cells[row],
                reading[LogRoles.Component]?.Cells[row]),
            row => clock.Cells[row])
        .Any(day => day.Distinct().Count() > 1);
}

/// <summary>When each repair was done. A part is not ageing while it is down.</summary>
internal sealed class FinishRole() : LogRole("repair_finish", "hold the dates at which the repairs finished")
{
    public override bool Serves(Reading reading) => reading.IsDated && reading.Purpose != Purpose.RepairTimes;

    public override bool IsExcused(Profile column) =>
        base.IsExcused(column) && !IsAlsoMentionedIn(column.Heading) && !column.Heading.Mention("repair");

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (!DateColumn.MayFill(reading.Table, column.Column))
        {
            return Evidence.Impossible;
        }

        var spans = reading.Dates!.Dates.Zip(column.Dates, (start, finish) => finish - start?.Date).ToList();
        bool follows = 2 * spans.Count(span => span > TimeSpan.Zero) > spans.Count(span => span < TimeSpan.Zero) * 8;
        follows &= column.Kind == ValueKind.Date || spans.TrueForAll(span => !(span?.TotalDays > 366));
        return follows && reading.Purpose == Purpose.Lives ? Evidence.Suggestive : Evidence.Silent;
    }
}
