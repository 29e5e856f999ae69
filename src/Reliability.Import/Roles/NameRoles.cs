using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>A role whose column names things, so that its values repeat.</summary>
internal abstract class NameRole(string name, string does) : LogRole(name, does)
{
    private const int WordsOfANote = 4;

    protected override bool TakesCoveredHeaders => true;

    public override bool PartsRows => true;

    public override bool ReadsAlike(Profile one, Profile other) => one.Mirrors(other);

    protected static Evidence AsNames(Profile column) => column.Kind switch
    {
        ValueKind.Date or ValueKind.Clock => Evidence.Impossible,
        _ when !column.Varies || !column.Repeats || column.WordCount >= WordsOfANote => Evidence.Silent,
        ValueKind.Text or ValueKind.Month when !SaysWhatHappened(column) => Evidence.Suggestive,
        ValueKind.Number when column.IsWhole && 3 * column.Distinct <= 2 * column.Filled => Evidence.Suggestive,
        _ => Evidence.Silent,
    };

    /// <summary>The share of values that look like tags, as P-101 and 10004713 do.</summary>
    protected static double Tagged(Profile column) => column.Share(value => value.Any(char.IsDigit));

    private static bool SaysWhatHappened(Profile column) =>
        column.IsFlag
            || column.Share(value => EventWords.IsOrderState(value) || EventWords.FindPlain(value) is not null) == 1;
}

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

internal sealed class ComponentRole() : NameRole("component", "name the components")
{
    public override bool Serves(Reading reading) => reading.Purpose != Purpose.Histories;

    public override bool IsExcused(Profile column)
    {
        bool areParts = column.Heading.Mention("note") && column.Share(value => IsThing(Words.Key(value))) > 0.5;
        return base.IsExcused(column) && !IsAlsoMentionedIn(column.Heading) && !areParts;
    }

    public override double Lean(Profile column) => 0.7 - (0.4 * Tagged(column));

    public override Evidence Weigh(Profile column, Reading reading)
    {
        var evidence = AsNames(column);
        bool isCode = column.IsWhole && column.Values.TrueForAll(value => value.Length > 2);
        return evidence != Evidence.Suggestive ? evidence
            : column.Kind == ValueKind.Number && !isCode ? Evidence.Silent
            : column.Share(value => Phrases.Mentions(value).Any(IsThing)) >= 0.5 && Tagged(column) < 1
                ? Evidence.Telling
            : evidence;
    }

    private static bool IsThing(string key) => Vocabulary.Has("thing", key);
}

internal sealed class GroupRole() : NameRole("group", "split the file into studies")
{
    public override bool Serves(Reading reading) => reading.Purpose == Purpose.Histories;

    public override Evidence Weigh(Profile column, Reading reading) => Evidence.Silent;
}

internal sealed class AssetTypeRole() : NameRole("asset_type", "give each asset's type")
{
    protected override bool TakesCoveredHeaders => false;

    public override bool Serves(Reading reading) =>
        reading.IsDated && reading[LogRoles.System] is not null && reading[LogRoles.Component] is not null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        (Fit(column.Heading) > 1 ? reading.IsOnePerSystem(column) : reading.DescribesSystems(column) && column.Varies)
            ? Evidence.Silent
            : Evidence.Impossible;
}

/// <summary>Where each asset stands, when several places use the same names.</summary>
internal sealed class SiteRole() : NameRole("site", "tell apart assets that have the same name")
{
    public override bool Serves(Reading reading) => reading[LogRoles.System] is not null
        && (reading.IsDated || reading.Purpose == Purpose.Histories);

    public override bool IsExcused(Profile column) => false;

    public override Evidence Weigh(Profile column, Reading reading) =>
        Score(column.Heading, reading) > 1 && column.Varies && !reading.IsOnePerSystem(column)
            ? Evidence.Contested
            : Evidence.Impossible;
}

/// <summary>
/// How each part failed. A fit for each mode is another study, so the column counts only when it is named.
/// </summary>
internal sealed class ModeRole() : NameRole("mode", "name the failure modes")
{
    public override bool Serves(Reading reading) => reading.Purpose == Purpose.Lives;

    public override Evidence Weigh(Profile column, Reading reading) => Evidence.Impossible;
}
