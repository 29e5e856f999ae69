using Reliability.Import.Cells;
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
