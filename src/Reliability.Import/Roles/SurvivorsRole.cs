using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>The parts that had not failed at each age, beside a count of those that had.</summary>
internal sealed class SurvivorsRole() : LogRole("survivors", "count the parts that had not failed")
{
    public override bool Serves(Reading reading) =>
        reading.Purpose == Purpose.Lives && reading[LogRoles.Time] is not null && reading[LogRoles.AtRisk] is null;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        // "Running hours" is no count.
        if (!column.IsWhole || column.Heading.Unit is not null || column.CountsUp)
        {
            return Evidence.Impossible;
        }

        bool CountsFailures(Profile other) =>
            other != column && other.IsWhole && LogRoles.Count.Score(other.Heading, reading) > 1;
        var failures = reading.Free.Find(CountsFailures);
        if (column.Lies(-1, 2) && (failures is null || LogRoles.Event.Fit(column.Heading) > 0))
        {
            return Evidence.Impossible;
        }

        // A column of 0 and 1 that only mirrors the events adds nothing.
        bool mirrors = column.Lies(0, 1)
            && column.Numbers.Zip(failures!.Numbers).All(pair => pair.First + pair.Second == 1);
        bool mayCount = failures is not null && failures.Heading.Key != "count" && column.Varies
            && column.Numbers.Contains(0);
        return mirrors ? Evidence.Impossible : mayCount ? Evidence.Suggestive : Evidence.Silent;
    }
}
