using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>
/// Whether a table's columns are the times of one system or part each. A lone column is the simplest case.
/// </summary>
internal sealed class WideEvidence
{
    // Fewer rows keep one order by chance.
    private const int RowsForOrder = 6;
    private const int MostCompared = 12;

    private readonly Reading reading;
    private readonly List<Profile> times;

    public WideEvidence(Reading reading)
    {
        this.reading = reading;
        var spare = reading.Free.FindAll(column => !reading.IsFiltered(column));
        var labels = spare.Count > 1 && RowNumbers.Fill(reading.Table, spare[0].Column) ? spare[0] : null;
        times = spare.FindAll(column =>
            column != labels && (column.Heading.Text.Length > 0 || column.Values.Exists(HeaderFinder.IsValue)));
    }

    public List<Column> Columns => times.ConvertAll(column => column.Column);

    /// <summary>Beside names, columns of numbers may be anything: costs, say.</summary>
    public bool IsPossible => HoldsOnlyTimes && times.Count > 1 && !times.Exists(LooksCounted);

    public bool IsEnough => HoldsOnlyTimes && (times.Count == 1 || AreEvents || NamesThings);

    /// <summary>Whether the failures stand in one column and the suspensions in another.</summary>
    public bool AreEvents => times.Count is > 1 and <= MostCompared
        && HeadersAreEvents(Columns)
        && IsPossible
        && !LogRoles.First.Any(reading.Table.Uses.IsNamed)
        && times.TrueForAll(column => column.Kind != ValueKind.Number || !column.Lies(-1, 2))
        && times.Min(column => column.Numbers.Max()) * 30 > times.Max(column => column.Numbers.Max())
        && !times.Exists(
            column => KindOf(column.Heading) == EventKind.Suspension && LogRoles.Time.Fit(column.Heading) > 0);

    private bool HoldsOnlyTimes =>
        LogRoles.First.All(role => role == LogRoles.Unit || reading[role] is null)
        && !LogRoles.Then.Any(reading.Table.Uses.IsNamed)
        && times.TrueForAll(column => column.Kind is not (ValueKind.Text or ValueKind.Date or ValueKind.Month)
            || (times.Count == 1 && column.Share(HeaderFinder.IsValue) >= 0.5));

    private bool NamesThings
    {
        get
        {
            if (times.Exists(column => column.Heading.Key.Length > 1 && IsKnown(column.Heading)))
            {
                return false;
            }

            if (times.TrueForAll(column => column.Heading.Mention("thing") || column.Heading.Mention("system?")))
            {
                return true;
            }

            bool areAges = reading.Purpose == Purpose.Histories && times.TrueForAll(Rises);
            return IsPossible && (areAges || (!HasOrderedPair() && (IsRagged || HeadersAreSeries)));
        }
    }

    private bool IsRagged => times.Exists(column => column.Filled != times[0].Filled);

    // "A", "101", or "Line 1" beside "Line 2".
    private bool HeadersAreSeries => times.TrueForAll(column => column.Heading.Key.Length == 1
        || HeaderFinder.IsValue(column.Heading.Text)
        || (Stem(column) == Stem(times[0]) && !Vocabulary.Has("nameless", Stem(column))));

    /// <summary>Whether the headers are such as "Failures" and "Suspensions".</summary>
    public static bool HeadersAreEvents(List<Column> columns)
    {
        var kinds = columns.ConvertAll(column => KindOf(column.Heading));
        return !kinds.Contains(null) && kinds.Contains(EventKind.Failure) && kinds.Contains(EventKind.Suspension);
    }

    public static EventKind? KindOf(Heading heading) =>
        heading.Mention("is.survivor") || heading.Mention("is.planned") ? EventKind.Suspension
        : heading.Mention("is.failure") || heading.Is("count") ? EventKind.Failure
        : null;

    private static string Stem(Profile column) => Words.Key(Phrases.Split(column.Heading.Name).FirstOrDefault(""));

    private static bool LooksCounted(Profile column) =>
        column.IsFlag || (column.IsWhole && column.Lies(-1, 30) && 3 * column.Distinct <= 2 * column.Filled);

    private static bool Rises(Profile column)
    {
        var numbers = column.Numbers.OfType<double>().ToList();
        return numbers.Zip(numbers.Skip(1)).All(pair => pair.First <= pair.Second);
    }

    private static bool IsKnown(Heading heading) => Headers.IsPassive(heading)
        || (LogRoles.Main.Any(role => role.Fit(heading) > 0) && !heading.Is("system?"));

    // As an age at entry stays below the life, and a lower bound below the upper.
    private bool HasOrderedPair() => times.Count <= MostCompared
        && times.Exists(one => one.Filled >= RowsForOrder
            && times.Exists(other => other.Filled >= RowsForOrder && one.IsBelow(other)));
}
