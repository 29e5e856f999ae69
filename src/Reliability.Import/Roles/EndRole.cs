using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The age or the date at which each system's observation ended.</summary>
internal sealed class EndRole() : LogRole("end", "say when the observation of each system ended", "end", "retired")
{
    public override bool Serves(Reading reading) =>
        reading.IsDated || reading.Settings.ReadsAges(reading[LogRoles.Time], reading.Purpose == Purpose.Histories);

    // A bare "end" in a dated log is the end of the repair.
    public override int Score(Heading heading, Reading reading) =>
        reading.IsDated && Fit(heading) != 2 ? 0 : base.Score(heading, reading);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        bool isOneEach = reading.IsOnePerSystem(column) && (column.Repeats || column.HasBlanks);
        if (reading.Dates is { } dates)
        {
            return !column.Dates.Any(date => date is not null) ? Evidence.Impossible
                : column.Kind == ValueKind.Date && isOneEach && dates.IsBefore(column) ? Evidence.Telling
                : Evidence.Silent;
        }

        return column.Kind == ValueKind.Date ? Evidence.Impossible
            : column.Kind == ValueKind.Number && isOneEach && reading.Ages!.IsBelow(column) ? Evidence.Suggestive
            : Evidence.Silent;
    }
}
