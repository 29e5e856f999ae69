using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Reporting.Views.LifeWords;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts a study of one kind of replaced part, or of its repair times, into words: the recommendation, then the evidence.</summary>
internal static class LifeView
{
    private const string AndersonDarling = "Anderson-Darling";

    public static IEnumerable<Block> Of(AnalyzeLifeRequest request, AnalyzeLifeResponse study, TimeUnit unit)
    {
        if (study.Chosen() is not { } fit)
        {
            string mean = request.FitOnly && study.SampleMean() is not null ? MeanRepairTime(study, unit) + " " : "";
            yield return new Lead($"{mean}No distribution can be fitted. {study.Fit.NoAnswer.Message}");
            yield break;
        }

        bool repairs = request.FitOnly;
        yield return new Lead(repairs ? MeanRepairTime(study, unit) : Advice(study, unit));
        IEnumerable<Block>[] sections =
        [
            repairs ? [] : LifePolicyView.Evidence(study.Best, study.Alternatives, study.Certainty, unit),
            Estimates(study.Fit, fit, repairs, unit),
            AtAges(fit, request.FitOptions ?? new(), repairs, unit),
            Families(study.Fit),
            Tests(study, request.Sufficiency is not null),
        ];
        foreach (var block in sections.SelectMany(section => section))
        {
            yield return block;
        }
    }

    private static string Advice(AnalyzeLifeResponse study, TimeUnit unit) =>
        LifePolicyView.Advice(study.Best, study.Alternatives, study.Certainty, unit)
        + $" {study.Certainty?.Reason ?? WearOut(study)}";

    private static string MeanRepairTime(AnalyzeLifeResponse study, TimeUnit unit)
    {
        if (study.SampleMean() is { } average)
        {
            string repairs = Count(study.Fit.Summary.Failures, "repair");
            return $"The mean time to repair (MTTR) is {Precise(average)} {unit.Plural}, over {repairs}.";
        }

        const string NoAverage = "Not every repair time is known whole, so their average would mislead.";
        if (study.Chosen()?.Mean is not { } mean)
        {
            return $"{NoAverage} The fit has no finite mean.";
        }

        string bounds = mean.Interval is { } interval ? $" ({Level(interval.Level)} interval {Range(interval)})" : "";
        return $"The fitted mean time to repair is {Precise(mean.Value)} {unit.Plural}{bounds}. {NoAverage}";
    }

    private static string WearOut(AnalyzeLifeResponse study) => study is { WeibullShape: null } or { ShowsWearOut: false, WeibullShape.Interval.Lower: > 1 }
        ? "There are too few failures to show wear-out."
        : $"The data {(study.ShowsWearOut ? "show" : "do not show")} wear-out (Weibull shape {Range(study.WeibullShape.Interval)} at {Level(study.WeibullShape.Interval.Level)}).";

    private static IEnumerable<Block> Estimates(LifeEstimation estimation, LifeFit fit, bool repairs, TimeUnit unit)
    {
        var summary = estimation.Summary;
        string family = Name(estimation.Choice.Family), method = estimation.Method == LifeFitMethod.MaximumLikelihood ? "maximum likelihood" : "rank regression";
        string data = Count(summary.Failures, repairs ? "repair" : "failure") + (summary.Suspensions > 0 ? $" and {Count(summary.Suspensions, "suspension")}" : "");
        yield return new Heading($"{char.ToUpperInvariant(family[0])}{family[1..]} fit to {data}, by {method}");

        (string Label, Estimate? Estimate)[] rows =
        [
            .. fit.Parameters.Where(parameter => parameter.Name != "mean").Select(parameter => (
                Label(parameter.Name, estimation.Choice.Family, unit), parameter.Estimate)),
            ($"{(repairs ? "Fitted mean" : "Mean life, MTTF")} ({unit.Plural})", fit.Mean),
            .. fit.BLives.Select(life => ($"{(repairs ? $"{Given(life.Percent)}% done within" : $"B{Given(life.Percent)} life")} ({unit.Plural})", life.Age)),
        ];
        double level = rows.Max(row => row.Estimate?.Interval?.Level ?? 0);
        yield return new TextTable(
            ["", "Estimate", $"{Level(level)} interval"],
            [.. rows.Select(row => new[] { row.Label, row.Estimate is null ? None : Precise(row.Estimate.Value), Range(row.Estimate?.Interval) })]).WithoutEmptyColumns();
        yield return new Paragraph(estimation.Choice.Reason + (repairs ? "" : $" Its hazard {Phase(fit.HazardTrend)}."));
    }

    private static string Label(string parameter, LifeFamily family, TimeUnit unit) => parameter switch
    {
        // Readers take β and θ for the Weibull's, and another family's shape is on another scale.
        "shape" => family == LifeFamily.Weibull ? "Shape β" : "Shape",
        "scale" => $"Scale{(family == LifeFamily.Weibull ? " θ" : "")} ({unit.Plural})",
        "standard_deviation" => $"Standard deviation ({unit.Plural})",
        "mu" => $"μ (ln {unit.Plural})",
        "sigma" => "σ",
        _ => parameter,
    };

    private static IEnumerable<Block> AtAges(LifeFit fit, LifeFitOptions options, bool repairs, TimeUnit unit) => fit.AtAges.Count == 0 ? [] :
    [
        new TextTable(
            [$"{(repairs ? "Time" : "Age")} ({unit.Plural})", repairs ? "Still open" : "Reliability", "Interval", $"Hazard {unit.Each}", $"Lasts {Given(options.MissionTime)} more"],
            [.. fit.AtAges.Select(at => new[]
            {
                Given(at.Age),
                Precise(at.Reliability.Value),
                Range(at.Reliability.Interval),
                at.HasHazard ? Round(at.Hazard) : None,
                at.MissionReliability is { } mission ? Precise(mission.Value) : None,
            })]).WithoutEmptyColumns(),
    ];

    private static IEnumerable<Block> Families(LifeEstimation estimation)
    {
        if (estimation.Families.Count == 1)
        {
            yield break;
        }

        yield return new Heading("Families, with the p-values of their tests");
        yield return new TextTable(
            ["Family", "AICc", "Index of fit", "Own test", AndersonDarling, "Fitted mean"],
            [.. estimation.Families.Select(each => new[]
            {
                Name(each.Family),
                each.Fit is { HasAicc: true } ? Precise(each.Fit.Aicc) : None,
                each.Fit is { HasIndexOfFit: true } ? Precise(each.Fit.IndexOfFit) : None,
                TestView.PValue(each.Tests.FirstOrDefault(test => test.Name != AndersonDarling)),
                TestView.PValue(each.Tests.FirstOrDefault(test => test.Name == AndersonDarling)),
                each.Fit?.Mean is { } mean ? Precise(mean.Value) : None,
            })]).WithoutEmptyColumns();

        // Families tend to fail for one cause, which is then said once.
        foreach (var unfitted in estimation.Families.Where(each => each.NoAnswer is not null).GroupBy(each => each.NoAnswer.Code))
        {
            yield return new Paragraph($"Not fitted: {string.Join(", ", unfitted.Select(each => Name(each.Family)))}. {unfitted.First().NoAnswer.Message}");
        }
    }

    private static IEnumerable<Block> Tests(AnalyzeLifeResponse study, bool sufficiencyAsked)
    {
        List<(TestResult Test, string IfRejected, string Otherwise)> tests = [.. study.Fit.Families[0].Tests.Select(test => (test, "the fit is rejected", "the fit is not rejected"))];
        if (study.Trend is { } trend)
        {
            tests.Add((trend, trend.Outcome?.Statistic > 0 ? "successive times grow shorter" : "successive times grow longer", "no trend is shown"));
        }

        yield return new Heading("Tests");
        if (tests.Exists(row => row.Test.Outcome is not null))
        {
            yield return TestView.Table(tests.Where(row => row.Test.Outcome is not null));
        }

        foreach (var row in tests.Where(row => row.Test.NoAnswer is not null))
        {
            yield return new Paragraph($"{row.Test.Name}: {row.Test.NoAnswer.Message}");
        }

        if (study.Sufficiency.Outcome is { } data)
        {
            yield return new Paragraph(
                $"Data sufficiency: knowing the mean to {LifePolicyView.Share(data.Precision)} (k = {Round(data.StandardErrors)}) takes {Round(data.RequiredCount)} values, and there are {(data.Sufficient ? "" : "only ")}{Count(data.Count)}.");
        }
        else if (sufficiencyAsked)
        {
            yield return new Paragraph($"Data sufficiency: {study.Sufficiency.NoAnswer.Message}");
        }
    }
}
