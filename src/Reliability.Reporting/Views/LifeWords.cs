using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

/// <summary>The names of the things that a study of replaced parts speaks of.</summary>
internal static class LifeWords
{
    /// <summary>The family as it reads inside a sentence.</summary>
    public static string Name(LifeFamily family) => ContractWords.Of(family).Replace("weibull", "Weibull");

    public static string Phase(HazardTrend trend) => trend switch
    {
        HazardTrend.Falling => "falls with age (early failures)",
        HazardTrend.Constant => "is constant (useful life)",
        HazardTrend.Rising => "rises with age (wear-out)",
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
