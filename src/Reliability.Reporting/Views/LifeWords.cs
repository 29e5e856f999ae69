using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

/// <summary>The names of the things that a study of replaced parts speaks of.</summary>
internal static class LifeWords
{
    /// <summary>The family as it reads inside a sentence.</summary>
    public static string Name(LifeFamily family) => family switch
    {
        LifeFamily.Weibull3 => "three-parameter Weibull",
        LifeFamily.WeibullLimited => "limited Weibull",
        LifeFamily.WeibullMixture => "Weibull mixture",
        LifeFamily.WeibullCompeting => "competing Weibull",
        LifeFamily.Modes => "failure-mode",
        _ => ContractWords.Of(family).Replace("weibull", "Weibull"),
    };

    public static string Label(string parameter, LifeFamily family, TimeUnit unit) => parameter switch
    {
        // Readers take β and θ for the Weibull's, and another family's shape is on another scale.
        "shape" => family == LifeFamily.Weibull ? "Shape β" : "Shape",
        "scale" => $"Scale{(family == LifeFamily.Weibull ? " θ" : "")} ({unit.Plural})",
        "shape1" or "shape2" => $"Shape β{parameter[^1]}",
        "scale1" or "scale2" => $"Scale θ{parameter[^1]} ({unit.Plural})",
        "share" => family == LifeFamily.WeibullLimited ? "Share that can fail" : "Share of population 1",
        "mu" => $"μ (ln {unit.Plural})",
        "sigma" => "σ",
        _ => $"{char.ToUpperInvariant(parameter[0])}{parameter[1..].Replace('_', ' ')} ({unit.Plural})",
    };

    public static TextTable Estimates(IEnumerable<(string Label, Estimate? Estimate)> rows) => new TextTable(
        ["", "Estimate", IntervalHeader(rows.Select(row => row.Estimate?.Interval).MaxBy(each => each?.Level))],
        [.. rows.Select(row => new[]
        {
            row.Label,
            row.Estimate is null ? Figures.None : Figures.Precise(row.Estimate.Value),
            Figures.Range(row.Estimate?.Interval),
        })]).WithoutEmptyColumns();

    public static string IntervalHeader(Interval? interval) =>
        $"{Figures.Level(interval?.Level ?? 0)} {(interval?.Side > BoundSide.Unspecified ? "bound" : "interval")}";

    public static string Trend(HazardTrend trend) => ContractWords.Of(trend).Replace('-', ' ');

    public static string Phase(HazardTrend trend) => trend switch
    {
        HazardTrend.Falling => "falls with age (early failures)",
        HazardTrend.Constant => "is constant (useful life)",
        HazardTrend.Rising => "rises with age (wear-out)",
        HazardTrend.Bathtub => "falls at first (early failures), and later rises (wear-out)",
        HazardTrend.Waves => "rises and falls in turn, as one population after another fails",
        _ => "rises with age (wear-out), and later falls",
    };

    /// <summary>The mean of the times. Null when any is cut short or inexact, which would bias it.</summary>
    public static double? SampleMean(this AnalyzeLifeResponse study) =>
        study.Fit.Summary is { Suspensions: 0, IntervalFailures: 0, LateEntries: 0, FailureAges: { } times }
            ? times.Mean
            : null;

    /// <summary>The chosen family's fit; null when there is none.</summary>
    public static LifeFit? Chosen(this AnalyzeLifeResponse study) => study.Fit.Choice is null ? null : study.Fit.Families[0].Fit;
}
