using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>How many alike a row stands for.</summary>
internal sealed class CountRole() : LogRole("count", "say how many each row stands for")
{
    // A column of counts nearly always has a small one.
    private const int SmallCount = 50;

    protected override bool TakesCoveredHeaders => true;

    public override bool Serves(Reading reading) => reading.Purpose != Purpose.RepairTimes
        && (reading.Ages is not null || (reading.IsDated && Named(reading) is var named
            && (named is null || reading.ProfileOf(named).Kind == ValueKind.Number)));

    public override int Score(Heading heading, Reading reading) =>
        Math.Max(base.Score(heading, reading), heading.Is("failed") || IsFailureWord(heading) ? Vague : 0);

    public override double Lean(Profile column) => column.Numbers.Contains(1) ? 0.7 : 0.3;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        int fit = Fit(column.Heading);
        if (fit == 3 && !reading.IsDated)
        {
            return Evidence.Suggestive;
        }

        if (reading[LogRoles.AtRisk] is { } atRisk && AtRiskRole.FallsBy(atRisk, column))
        {
            return Evidence.Conclusive;
        }

        bool isInspected = reading[LogRoles.AtRisk] is not null || reading[LogRoles.Survivors] is not null;
        if ((column.CountsUp && !isInspected) || (fit < 2 ? !column.IsWhole : column.Kind != ValueKind.Number))
        {
            return Evidence.Impossible;
        }

        // Beside a system's failure a quantity is more likely the parts used, unless the rows are periods.
        bool countsParts = reading is { Purpose: Purpose.Lives, IsDated: false };
        bool isGrouped = countsParts || reading[LogRoles.Upper] is not null || Periods.AreEven(reading);
        if (fit < 2 && (!isGrouped || !column.Lies(0, double.MaxValue)))
        {
            return Evidence.Impossible;
        }

        bool isSmall = column.Numbers.Min() <= SmallCount;
        bool changes = column.Varies && (isInspected || !countsParts || !column.Lies(0, 1));
        return fit < 2 && !isSmall && !column.Repeats && Score(column.Heading, reading) > 1 ? Evidence.Contested
            : isSmall && changes ? Evidence.Suggestive
            : Evidence.Silent;
    }

    private static bool IsFailureWord(Heading heading) => EventWords.FindPlain(heading.Name) == EventKind.Failure;
}

/// <summary>The parts that were on test at each inspection.</summary>
internal sealed class AtRiskRole() : LogRole("at_risk", "count the parts that were inspected")
{
    private const int FewestRows = 4;
    private const int MostCompared = 12;

    /// <summary>Whether each row's number is the last one less its failures, or in a few rows lower still.</summary>
    public static bool FallsBy(Profile atRisk, Profile failures)
    {
        if (atRisk == failures || !failures.IsWhole || !failures.Varies || atRisk.Filled < FewestRows)
        {
            return false;
        }

        var left = atRisk.Numbers.Zip(failures.Numbers, (parts, failed) => parts - failed).ToList();
        var removed = left.Zip(atRisk.Numbers.Skip(1), (working, next) => working - next)
            .Where((_, row) => failures.Numbers[row] > 0)
            .ToList();
        return removed.Count >= FewestRows - 1
            && left.TrueForAll(working => working >= 0)
            && 3 * removed.Count(count => count == 0) >= 2 * removed.Count;
    }

    public override bool Serves(Reading reading) =>
        reading.Purpose == Purpose.Lives && reading[LogRoles.Time] is not null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        !column.IsWhole || column.IsFlag ? Evidence.Impossible
        : reading.Free.Take(MostCompared).Concat(NamedCounts(reading)).Any(other => FallsBy(column, other))
            ? Evidence.Conclusive
        : Evidence.Silent;

    private static IEnumerable<Profile> NamedCounts(Reading reading) =>
        LogRoles.Count.Named(reading) is { } named ? [reading.ProfileOf(named)] : [];
}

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
