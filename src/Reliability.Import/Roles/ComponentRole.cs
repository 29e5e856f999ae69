using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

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
