using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>One end of the interval in which a part failed, or of a period in which failures were counted.</summary>
internal sealed class BoundRole(string name, string does) : LogRole(name, does)
{
    public override bool Serves(Reading reading) => LogRoles.Time.Serves(reading)
        && !reading.IsDated
        && !reading.Settings.ReadsAges(reading[LogRoles.Time], isSystem: false);

    // "Years lower".
    public override int Score(Heading heading, Reading reading) =>
        heading.Unit is not null && heading.Mentions.Contains(Name) ? Synonym : base.Score(heading, reading);

    public override double Lean(Profile column) => column.Lies(0, 50) ? 0.1 : 0.6;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var heading = column.Heading;
        bool isLower = this == LogRoles.Lower;
        if (column.Kind is ValueKind.Date or ValueKind.Clock or ValueKind.Month || reading.DateColumns.Count > 0)
        {
            return Evidence.Impossible;
        }

        // Beside a column of times, "start" and "end" are too vague to be bounds.
        if (Fit(heading) == 1 && (reading[LogRoles.Time] is not null || column.Kind == ValueKind.Text))
        {
            return Evidence.Impossible;
        }

        if (isLower && Fit(heading) > 0 && reading.Ages is null && !HasUpper(reading))
        {
            return Evidence.Impossible;
        }

        if (Score(heading, reading) > 1)
        {
            return isLower && LogRoles.Entry.Fit(heading) > 0 ? Evidence.Contested : Evidence.Suggestive;
        }

        // Intervals of inspection share their ends.
        var ages = reading.Ages;
        bool isOrdered = column.Kind == ValueKind.Number && ages is not null && !column.IsFlag
            && (isLower ? column.IsBelow(ages) : ages.IsBelow(column));
        isOrdered &= reading.Purpose == Purpose.Lives || reading[LogRoles.Count] is not null;
        return !isOrdered ? Evidence.Silent
            : 2 * column.Values.Intersect(ages!.Values).Count() >= column.Values.Count ? Evidence.Telling
            : LogRoles.Time.Fit(ages.Heading) == 0 && !column.Lies(0, 50) ? Evidence.Suggestive
            : Evidence.Silent;
    }

    private static bool HasUpper(Reading reading) => reading.Table.Uses.IsNamed(LogRoles.Upper)
        || reading.Free.Exists(other => LogRoles.Upper.Fit(other.Heading) > 0);
}
