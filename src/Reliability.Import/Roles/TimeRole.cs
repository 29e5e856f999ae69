using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Ages, lives or times between failures.</summary>
internal sealed class TimeRole() : LogRole(
    "time", "hold the ages or lives (`log.columns.date` or `log.columns.time`)", "time", "gap", "cumulative", "age")
{
    protected override bool TakesCoveredHeaders => true;

    public override bool Serves(Reading reading) => reading.Purpose != Purpose.RepairTimes
        && reading.Settings.DatedOption is null
        && reading[LogRoles.Year] is null
        && LogRoles.Date.Named(reading) is null;

    public override bool IsExcused(Profile column) => column.Heading.Is("serial") || base.IsExcused(column);

    // A unit alone heads the times, in any language.
    public override int Score(Heading heading, Reading reading) =>
        Math.Max(base.Score(heading, reading), heading is { Unit: not null, Stem: "" } ? Vague : 0);

    public override bool ReadsAlike(Profile one, Profile other) =>
        one.Heading.Unit is not null && other.Heading.Unit is not null && one.IsProportionalTo(other);

    // Lives are measured, so they differ.
    public override double Lean(Profile column) => Fit(column.Heading) > 0 ? 0.99
        : (0.6 * column.Distinct / Math.Max(column.Cells.Length, 1))
            + (column.Lies(-1, 30) || column.Heading.Mention("is.start") ? 0 : 0.3);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var heading = column.Heading;
        bool isNumber = column.Kind == ValueKind.Number;
        if (column.Kind is ValueKind.Date or ValueKind.Month || (Fit(heading) < 2 && column.Kind == ValueKind.Text))
        {
            return Evidence.Impossible;
        }

        if (column.HoldsYears && heading.Is("year"))
        {
            return Evidence.Impossible;
        }

        // The same times stand elsewhere with their unit.
        bool HasUnit(Profile other) => other.Heading.Unit is not null && Fit(other.Heading) > 0;
        if (isNumber && heading.Unit is null && Fit(heading) > 0
            && reading.Free.Exists(other => HasUnit(other) && other.IsProportionalTo(column)))
        {
            return Evidence.Impossible;
        }

        if (reading.DateColumns is [])
        {
            return (isNumber || column.Kind == ValueKind.Clock) && !column.IsFlag && !IsNumbering(column, reading)
                ? Evidence.Suggestive
                : Evidence.Silent;
        }

        if (!isNumber || reading.DescribesSystems(column))
        {
            return Evidence.Impossible;
        }

        // "Hours" in a work order is labour. "Age" or "TBF" beside the dates is what the engineer worked out to use.
        bool datesAreKnown = reading.DateColumns.Exists(date => LogRoles.Date.Score(date.Heading, reading) > 1);
        if (Fit(heading) == 1 && !column.HasBlanks && reading.DateColumns.TrueForAll(date => date.HasBlanks))
        {
            return Evidence.Contested;
        }

        bool isSure = Fit(heading) > 1 || (HasUnit(column)
            && reading.Free.Exists(other => Fit(other.Heading) > 1 && other.IsProportionalTo(column)));
        return isSure ? (datesAreKnown && heading.Is("clock") ? Evidence.Contested : Evidence.Suggestive)
            : datesAreKnown || column.IsFlag || IsNumbering(column, reading) ? Evidence.Impossible
            : Evidence.Contested;
    }

    private static bool IsNumbering(Profile column, Reading reading) => RowNumbers.Fill(reading.Table, column.Column);
}
