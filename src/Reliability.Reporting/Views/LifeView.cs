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
            LifePolicyView.OfSet(request.Problem, study.Alternatives, unit),
            repairs ? [] : LifePolicyView.Evidence(study.Best, study.Alternatives, study.Certainty, unit),
            LifeForecastView.Of(study.Forecast, unit),
            LifeFactorsView.Of(study.Fit),
            LifeModesView.Of(study, unit),
            Estimates(study, fit, repairs, unit),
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
        + $"{LifeFactorsView.Conditions(study.Fit)} {study.Certainty?.Reason ?? WearOut(study)}";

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

    private static IEnumerable<Block> Estimates(AnalyzeLifeResponse study, LifeFit fit, bool repairs, TimeUnit unit)
    {
        var estimation = study.Fit;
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
        yield return LifeWords.Estimates(rows);
        bool isUnproven = fit.HazardTrend == HazardTrend.Rising && !study.ShowsWearOut;
        string phase = isUnproven ? "rises with age, but the data alone do not show that" : Phase(fit.HazardTrend);
        yield return new Paragraph(estimation.Choice.Reason + (repairs ? "" : $" Its hazard {phase}."));
    }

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
            ["Family", "AICc", "BIC", "Index of fit", "Own test", AndersonDarling, "Band test", "Fitted mean"],
            [.. estimation.Families.Select(each => new[]
            {
                Name(each.Family),
                each.Fit is { HasAicc: true } ? Precise(each.Fit.Aicc) : None,
                each.Fit is { HasBic: true } ? Precise(each.Fit.Bic) : None,
                each.Fit is { HasIndexOfFit: true } ? Precise(each.Fit.IndexOfFit) : None,
                TestView.PValue(each.Tests.FirstOrDefault(test => test.Name != AndersonDarling)),
                TestView.PValue(each.Tests.FirstOrDefault(test => test.Name == AndersonDarling)),
                TestView.PValue(each.BandTest),
                each.Fit?.Mean is { } mean ? Precise(mean.Value) : None,
            })]).WithoutEmptyColumns();

        // Families tend to fail for one cause, which is then said once.
        foreach (var unfitted in estimation.Families.Where(each => each.NoAnswer is not null).GroupBy(Cause))
        {
            yield return new Paragraph($"Not fitted: {string.Join(", ", unfitted.Select(each => Name(each.Family)))}. {unfitted.First().NoAnswer.Message}");
        }
    }

    // Each rich family has a reason of its own for having no maximum.
    private static string Cause(FamilyFit unfitted) =>
        unfitted.Family >= LifeFamily.Weibull3 ? unfitted.NoAnswer.Message : unfitted.NoAnswer.Code;

    private static IEnumerable<Block> Tests(AnalyzeLifeResponse study, bool sufficiencyAsked)
    {
        var ofFit = study.Fit.Families[0].Tests.Append(study.Fit.Families[0].BandTest).OfType<TestResult>();
        List<(TestResult Test, string IfRejected, string Otherwise)> tests =
            [.. ofFit.Select(test => (test, "the fit is rejected", "the fit is not rejected"))];
        if (study.Trend is { } trend)
        {
            tests.Add((trend, trend.Outcome?.Statistic > 0 ? "successive times grow shorter" : "successive times grow longer", "no trend is shown"));
        }

        if (tests.Count > 0 || study.Sufficiency.Outcome is not null || sufficiencyAsked)
        {
            yield return new Heading("Tests");
        }

        if (tests.Exists(row => row.Test.Outcome is not null))
        {
            yield return TestView.Table(tests.Where(row => row.Test.Outcome is not null));
        }

        // Why one test of the fit does not hold matters only if no other does.
        var spared = ofFit.Any(test => test.Outcome is not null) ? ofFit : [];
        foreach (var row in tests.Where(row => row.Test.NoAnswer is not null && !spared.Contains(row.Test)))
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
