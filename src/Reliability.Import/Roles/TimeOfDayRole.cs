using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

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
