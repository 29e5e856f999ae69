using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>The answers to what a count of failures means.</summary>
internal static class CountChoices
{
    public static Choice Of(CountMeaning meaning) => new(
        meaning switch
        {
            CountMeaning.AtAge => "they failed at just that time",
            CountMeaning.PerPeriod => "they failed between one row and the next",
            _ => "each row's parts were inspected once, at that age",
        },
        recipe => recipe.Counts = meaning);
}
