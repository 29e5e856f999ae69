using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts into words what the factors do to a part's life.</summary>
internal static class LifeFactorsView
{
    private const int MostSentences = 6;

    /// <summary>
    /// The conditions that the answer is for, as a sentence with a space before it; empty without factors.
    /// </summary>
    public static string Conditions(LifeEstimation fit) => Conditions(fit.At);

    public static string Conditions(IList<FactorValue> at) =>
        at.Count == 0 ? "" : $" This is for {string.Join(", ", at.Select(Spelled))}.";

    public static IEnumerable<Block> Of(LifeEstimation fit)
    {
        if (fit.Factors.Count == 0)
        {
            yield break;
        }

        var terms =
            fit.Factors.SelectMany(factor => factor.Terms.Select(term => (Factor: factor, Term: term))).ToList();
        yield return new Heading("Factors: how many times as long the parts last");
        if (terms.Count <= MostSentences)
        {
            yield return new Paragraph(string.Join(' ', fit.Factors.SelectMany(Sentences)));
        }

        yield return new TextTable(
            ["Factor", "Against", "Life ratio", LifeWords.IntervalHeader(terms[0].Term.Coefficient.Interval),
                "Factor's p"],
            [.. terms.Select(row => new[]
            {
                row.Term.Name,
                row.Factor.HasReferenceLevel ? row.Factor.ReferenceLevel : "1 less",
                row.Term.LifeRatio is { } ratio ? Precise(ratio.Value) : None,
                Range(row.Term.LifeRatio?.Interval),
                TestView.PValue(row.Factor.Test),
            })]);
    }

    private static string Spelled(FactorValue value) =>
        $"{value.Factor} {(value.HasLevel ? value.Level : Given(Digits(value.Number, 6)))}";

    private static IEnumerable<string> Sentences(FactorEffect factor)
    {
        foreach (var term in factor.Terms.Where(term => term.LifeRatio is not null))
        {
            string times = $"{Ratio(term.LifeRatio.Value)} times as long", bounds = Bounds(term.LifeRatio.Interval);
            string level = string.Concat(term.Name.Skip(factor.Factor.Length + 1));
            yield return factor.HasReferenceLevel
                ? $"{factor.Factor} {level} lasts {times} as {factor.ReferenceLevel}{bounds}."
                : $"With each 1 more of {factor.Factor}, a part lasts {times}{bounds}.";
        }

        if (factor.Test.Outcome is { Rejected: false })
        {
            yield return $"The data do not show that {factor.Factor} matters.";
        }
    }

    private static string Bounds(Interval? interval) => interval switch
    {
        { HasLower: true, HasUpper: true } => $", {Ratio(interval.Lower)} to {Ratio(interval.Upper)}",
        { HasLower: true } => $", at least {Ratio(interval.Lower)}",
        { HasUpper: true } => $", at most {Ratio(interval.Upper)}",
        _ => "",
    };

    // A ratio near 1 keeps two digits of its distance from 1.
    private static string Ratio(double ratio) => Math.Abs(ratio - 1) is > 0 and < 0.1 and var distance
        ? Given(Math.Round(ratio, Math.Min(10, 1 - (int)Math.Floor(Math.Log10(distance)))))
        : Given(Digits(ratio, 2));
}
