using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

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
