using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts a study of repairable systems into words: the recommendation, then the evidence.</summary>
internal static class RepairableView
{
    public const int MostRows = 10;

    public static IEnumerable<Block> Of(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var fit = study.Fit;
        IEnumerable<Block> opening = fit.NoAnswer is { } none ? [new Lead($"No model can be fitted. {none.Message}")]
            : study.Recommendations.Count > 0 ? RecommendationView.Of(study, unit)
            : WithoutProblem(study);
        var process = ProcessView.ModelOf(study);
        IEnumerable<Block>[] sections =
        [
            opening.Take(1),
            ProcessView.Meaning(study),
            opening.Skip(1),
            process is null ? Model(fit, unit) : ProcessView.Of(process, fit, unit),
            ModelChoiceView.Of(study, unit),
            Tests(study),
            process is { Details.Ranking.Count: > 0 } ? ProcessView.Ranking(process.Details) : Systems(study, unit),
            ForecastView.Of(study, unit),
            MeanCumulative(study, unit),
        ];
        foreach (var block in sections.SelectMany(section => section))
        {
            yield return block;
        }
    }

    /// <summary>What the advice is limited to, with a space before it.</summary>
    public static string Caveat(AnalyzeRepairableResponse study) =>
        LifeFactorsView.Conditions(ProcessView.ModelOf(study)?.Details.At ?? [])
        + (study.Advice.Count > 1 ? UnfailedSystems.Caveat(study.Fit) : UnfailedSystems.OfWholeFleet(study.Fit));

    public static string NameOf(FittedPowerLaw model) =>
        model.Borrowed ? $"Fleet, lent to {(model.Systems is [var one] ? one : Count(model.Systems.Count, "system"))}"
        : model.Systems is [var only] ? only is "" ? "The system" : only
        : model.Systems.Count == 2 ? "Both systems"
        : $"All {Count(model.Systems.Count)} systems";

    /// <summary>Every model when they are few, else those of the systems that differ most from the fleet.</summary>
    public static int[] ShownModels(PowerLawFit fit) =>
        [.. ShownSystems(fit).Select(index => fit.Systems[index]).Where(system => system.HasModelIndex).Select(system => system.ModelIndex).Distinct()];

    public static IEnumerable<int> ShownSystems(PowerLawFit fit) => fit.Systems.Count <= MostRows
        ? Enumerable.Range(0, fit.Systems.Count)
        : Enumerable.Range(0, fit.Systems.Count).OrderBy(index => fit.Systems[index].CountPValue).Take(MostRows);

    private static Block[] WithoutProblem(AnalyzeRepairableResponse study)
    {
        var doubt = study.Notices.FirstOrDefault(notice => notice.Code == "WEAR_OUT_RESTS_ON_ENDS");
        var hint = new Hint(
            "For a replacement policy, add `costs.repair` and `costs.planned_replacement` "
            + "(and `costs.failure_replacement`, if replacing at a failure costs other than their sum).");
        string trend = doubt is null ? Trend(study.Fit) : $"No wear-out is shown. {doubt.Message}";
        return [new Lead(trend + UnfailedSystems.Caveat(study.Fit)), hint];
    }

    private static string Trend(PowerLawFit fit)
    {
        static string Finding(FittedPowerLaw model) => model.Beta.Interval switch
        {
            { Lower: > 1 } => "Wearing out",
            { HasUpper: true, Upper: < 1 } => "Improving with age",
            _ => "No wear-out is shown",
        };

        if (fit.Models is [{ Details: not null } process])
        {
            return ProcessView.Trend(process);
        }

        if (fit.Models.Count == 1 || fit.FleetModel == FleetModel.CommonShape)
        {
            var beta = fit.Models[0].Beta;
            return $"{Finding(fit.Models[0])}: the shape β is {Precise(beta.Value)} ({Level(beta.Interval.Level)} interval {Range(beta.Interval)}), where 1 is a constant failure rate.";
        }

        string FindingOn(SystemSummary system) =>
            fit.Models[system.ModelIndex] is { Borrowed: false } own ? Finding(own) : "Too few failures to tell";
        var findings = fit.Systems.Where(fit.HasVerdict).GroupBy(FindingOn, system => system.Name);
        return string.Join(' ', findings.Select(names => $"{names.Key}: {UnfailedSystems.Named([.. names])}."));
    }

    private static IEnumerable<Block> Model(PowerLawFit fit, TimeUnit unit)
    {
        if (fit.Models.Count == 0)
        {
            yield break;
        }

        string kind = fit.FleetModel switch { FleetModel.Separate => "separate", FleetModel.CommonShape => "common-shape", _ => "identical" };
        string failures = Count(fit.Systems.Sum(system => (long)system.Failures), "failure");
        long periods = fit.Systems.Sum(system => (long)system.Periods);
        string counted = periods > 0 ? $", with counts for {Count(periods, "period")}" : "";
        string pooling = fit.Systems.Count > 1 ? $": {kind} model" : "";
        yield return new Heading($"Power-law fit to {failures}{counted}{pooling}");
        if (fit.Systems.Count > 1)
        {
            yield return new Paragraph(fit.Reason);
        }

        string level = $"{Level(fit.Models[0].Beta.Interval.Level)} interval";
        if (fit.Models is [var only])
        {
            string[] Row(string name, Estimate estimate) => [name, Precise(estimate.Value), Range(estimate.Interval)];
            yield return new TextTable(["Quantity", "Estimate", level],
            [
                Row("Shape β", only.Beta),
                Row($"Scale θ ({unit.Plural})", only.Theta),
                [$"Mean {unit.Plural} to first failure", only.HasMeanTimeToFirstFailure ? Precise(only.MeanTimeToFirstFailure) : None, ""],
                .. only.Rates.SelectMany(rate => new[] { Row($"Failures {unit.Each} at age {Given(rate.Age)}", rate.Rocof), Row($"MTBF ({unit.Plural}) at age {Given(rate.Age)}", rate.Mtbf) }),
            ]);
            yield break;
        }

        var shown = Array.ConvertAll(ShownModels(fit), index => fit.Models[index]);
        yield return new TextTable(
            ["System", "β", level, $"θ ({unit.Plural})", level],
            [.. shown.Select(model => new[] { NameOf(model), Precise(model.Beta.Value), Range(model.Beta.Interval), Precise(model.Theta.Value), Range(model.Theta.Interval) })]);
        yield return new TextTable(
            ["System", "At age", $"Failures {unit.Each}", $"MTBF ({unit.Plural})", level],
            [.. shown.SelectMany(model => model.Rates.Select(rate => new[] { NameOf(model), Given(rate.Age), Precise(rate.Rocof.Value), Precise(rate.Mtbf.Value), Range(rate.Mtbf.Interval) }))]);
    }

    private static IEnumerable<Block> Tests(AnalyzeRepairableResponse study)
    {
        static (TestResult, string, string) Trend(TestResult test, bool faster) => (test, faster ? "failures come faster" : "failures come slower", "no trend shown");

        var trend = study.PooledTrend;
        List<(TestResult, string, string)> rows =
        [
            Trend(trend.Laplace, trend.Laplace.Outcome?.Statistic > 0),
            Trend(trend.MilHdbk189, trend.MilHdbk189.Outcome is { } outcome && outcome.Statistic < outcome.DegreesOfFreedom[0]),
            Trend(trend.LewisRobinson, trend.LewisRobinson.Outcome?.Statistic > 0),
            (study.FitTests.Pooled, "power law rejected", "power law not rejected"),
        ];
        if (study.Fit.Comparison is { } comparison)
        {
            rows.Add((comparison.EqualShapes, "shapes differ", "no difference shown"));
            rows.Add((comparison.EqualScales, "scales differ", "no difference shown"));
        }

        // Under another model only the tests of trend still bear on the answer.
        bool isPlain = ProcessView.ModelOf(study) is null;
        string title = study.Fit.Systems.Count > 1 ? "Tests of all the systems together" : "Tests";
        yield return new Heading(isPlain ? title : "Tests of a trend with real age");
        yield return TestView.Table(isPlain ? rows : rows[..3]);
    }

    private static IEnumerable<Block> Systems(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var systems = study.Fit.Systems;
        string basis = ProcessView.ModelOf(study) is null ? "" : ", against the plain power law";
        yield return new Heading((systems.Count > 1 ? "Systems" : "Record") + basis);
        if (systems.Count > MostRows)
        {
            int standing = systems.Count(system => system.StandsOut);
            yield return new Paragraph(
                $"{Count(systems.Count, "system")}, {Count(systems.Count(system => system.Failures == 0))} of them without a failure. "
                + (standing == 0 ? "None fails" : standing == 1 ? "One, marked *, fails" : $"{Count(standing)}, marked *, fail")
                + $" more or less often than chance explains. These {MostRows} differ most from the fleet; "
                + "a report and the JSON list them all.");
        }

        yield return new TextTable(
            ["System", "Failures", "Expected", $"Watched ({unit.Plural})", "Mean gap", "Trend p", "Fit p"],
            [.. ShownSystems(study.Fit).Select(index => (System: systems[index], Index: index)).Select(row => new[]
            {
                row.System.Name + (row.System.StandsOut && systems.Count > MostRows ? " *" : ""),
                Count(row.System.Failures),
                row.System.HasExpectedFailures ? Round(row.System.ExpectedFailures) : None,
                Round(row.System.ObservedTime),
                row.System.TimesBetweenFailures is { } gaps ? Round(gaps.Mean) : None,
                TestView.PValue(study.SystemTrends.ElementAtOrDefault(row.Index)?.Laplace),
                TestView.PValue(study.FitTests.Systems.ElementAtOrDefault(row.Index)?.Test),
            })]).WithoutEmptyColumns();
    }

    private static IEnumerable<Block> MeanCumulative(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var points = study.MeanCumulativeFunction;
        if (points.Count > 0)
        {
            double level = points.Max(point => point.Mean.Interval?.Level ?? 0);
            yield return new Heading("Mean cumulative failures of a system");
            yield return new TextTable(
                [$"Age ({unit.Plural})", "At risk", "Failures", "Mean", "Std. error", $"{Level(level)} interval"],
                [.. points.Select(point => new[]
                {
                    Given(point.Age), Count(point.AtRisk), Count(point.Failures), Precise(point.Mean.Value), Precise(point.StandardError), Range(point.Mean.Interval),
                })]).WithoutEmptyColumns();
        }
    }
}
