using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

internal sealed class SystemRole() : NameRole("system", "name the systems")
{
    public override bool Serves(Reading reading) => true;

    // Beside "Asset", a "System" is as often the hydraulics or the drive.
    public override int Score(Heading heading, Reading reading) => Math.Min(base.Score(heading, reading), Synonym + 1);

    // A line or a site may be what fails.
    public override bool IsExcused(Profile column)
    {
        bool areTags = column.Heading.Mention("note") && column.WordCount < 3 && Tagged(column) == 1;
        return Headers.MentionsPassive(column.Heading, except: "place") && !IsAlsoMentionedIn(column.Heading)
            && !areTags;
    }

    public override double Lean(Profile column) =>
        0.3 + (0.4 * Tagged(column)) + (0.25 * Math.Min(1, column.Distinct / 5.0));

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var evidence = AsNames(column);
        bool isDated = reading.IsDated || (reading.Ages is null && reading.DateColumns.Count > 0);
        if (evidence == Evidence.Impossible || (column.Heading.Unit is not null && Fit(column.Heading) == 0))
        {
            return Evidence.Impossible;
        }

        // In a table of lives it does not matter where each was lived.
        return reading.Purpose == Purpose.RepairTimes || (reading.Purpose == Purpose.Lives && !isDated)
            ? Evidence.Silent
            : evidence == Evidence.Silent && MayEachFailOnce(column, reading) ? Evidence.Suggestive
            : evidence;
    }

    // Tags that never repeat are order numbers only if they follow the dates.
    private static bool MayEachFailOnce(Profile column, Reading reading)
    {
        bool isLongNumber = column.IsWhole && column.Values.TrueForAll(value => value.Length > 4);
        bool areTags = column.Kind == ValueKind.Text ? column.WordCount < 3 && Tagged(column) == 1 : isLongNumber;
        if (!areTags || !column.Varies || reading.Dates is not { } dates)
        {
            return areTags && column.Varies && column.Kind == ValueKind.Text;
        }

        var tags = dates.Dates.Zip(column.Cells).Where(row => row is ({ }, { })).Order().Select(row => row.Second!)
            .ToList();
        int rises = tags.Zip(tags.Skip(1)).Count(pair => string.CompareOrdinal(pair.First, pair.Second) < 0);
        return rises < 0.8 * (tags.Count - 1);
    }
}
