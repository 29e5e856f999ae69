using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Columns that part the rows in two, with no fixed direction.</summary>
internal static class Flags
{
    private const int FewestEach = 3;

    /// <summary>The value that usually marks a failure, and the other. An empty cell is the empty word.</summary>
    public static (string Yes, string No) Sides(Profile column)
    {
        var values = column.Values;
        if (values.Count == 1)
        {
            return (values[0], "");
        }

        // R writes 2 for a failure beside 1.
        static int Rank(string value) =>
            value is "2" or "2.0" ? 2 : value is "T" or "t" || YesNoColumn.Plain(value) == true ? 1 : 0;
        return Rank(values[0]) >= Rank(values[1]) ? (values[0], values[1]) : (values[1], values[0]);
    }

    /// <summary>Whether a header is a word for a survivor, as "In service" is.</summary>
    public static bool MeanRunning(Heading heading) =>
        heading.Is("censored") || EventWords.FindPlain(heading.Name) == EventKind.Suspension;

    /// <summary>Whether a header has such a word among others, which may as well deny it.</summary>
    public static bool HintAtRunning(Heading heading) => MeanRunning(heading)
        || (!heading.Mention("is.failure") && (heading.Mention("is.survivor") || heading.Mention("maybe.running")));

    /// <summary>Whether a column holds only yes and no, which are no dates or ages whatever the header.</summary>
    public static bool AreAnswers(Profile column, Reading reading) => column.IsFlag
        && (column.Kind == ValueKind.Text || (!reading.IsDated && column.Lies(0, 1) && column.Heading.Unit is null));

    /// <summary>Whether the supposed failures are tied at the greatest age, or all outlast the others.</summary>
    public static bool SpeakAgainst(Profile column, string failure, Reading reading)
    {
        if (reading[LogRoles.Time] is not { } times)
        {
            return false;
        }

        var ages = times.Numbers.Zip(column.Cells)
            .Where(row => row.First is not null)
            .ToLookup(
                row => failure.Equals(row.Second ?? "", StringComparison.OrdinalIgnoreCase), row => row.First!.Value);
        var (failures, others) = (ages[true].ToList(), ages[false].ToList());
        if (failures.Count == 0 || others.Count == 0 || failures.Max() <= others.Max())
        {
            return false;
        }

        double last = failures.Max();
        return failures.Count(age => age == last) > 1
            || (Math.Min(failures.Count, others.Count) >= FewestEach && failures.Min() >= others.Max());
    }
}
