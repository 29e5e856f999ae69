using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>A fleet of repairable systems as a whole, on a page that does not grow with it.</summary>
internal static class FleetExhibits
{
    private const int Bins = 30;

    public static IEnumerable<KeyFigure> KeyFigures(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var advice = RecommendationView.OfEachSystem(study);
        if (advice.Count > 0)
        {
            int firm = advice.Count(each => each.Certainty.Verdict == Verdict.Firm), tentative = advice.Count(each => each.Certainty.Verdict == Verdict.Tentative);
            yield return firm + tentative == 0
                ? new("Planned replacement", "None", "it pays for no system")
                : new("Replace preventively", Count(firm + tentative, "system"), $"firm for {Count(firm)}, tentative for {Count(tentative)}");
            var replaced = advice.FindAll(each => each.Certainty.Verdict != Verdict.DoNotReplace);
            if (replaced.Sum(each => (each.Alternatives.Present ?? each.Alternatives.AtEachFailure).Saving) is > 0 and var saving)
            {
                yield return new($"Together they save {unit.Each}", Precise(saving), $"against {(advice[0].Alternatives.Present is null ? "replacing at each failure" : "the present policy")}");
            }
        }

        foreach (var figure in OfRecords(study, unit))
        {
            yield return figure;
        }
    }

    public static IEnumerable<KeyFigure> OfRecords(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var fit = study.Fit;
        yield return new("Failures", Count(fit.Systems.Sum(system => (long)system.Failures)), $"of {Count(fit.Systems.Count, "system")} in {Round(fit.Systems.Sum(system => system.ObservedTime))} {unit.Plural}");
        bool hasOneShape = fit.Models.Count == 1 || fit.FleetModel == FleetModel.CommonShape;
        if (study.Recommendations.Count == 0 && hasOneShape
            && fit.Models is [{ Beta: { } beta, Details: not { Beta2: not null } }, ..])
        {
            yield return new("Shape β (above 1 is wear-out)", Precise(beta.Value), $"{Range(beta.Interval)} ({Level(beta.Interval.Level)} confidence)");
        }

        if (fit.Systems.Count(system => system.StandsOut) is > 0 and var standing && ProcessView.ModelOf(study) is null)
        {
            yield return new("Standing out", Count(standing, "system"), "with more or fewer failures than chance explains");
        }
    }

    public static IEnumerable<Chart> BestAges(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var advice = RecommendationView.OfEachSystem(study)
            .FindAll(each => each.Best.HasAge && each.Certainty.Verdict != Verdict.DoNotReplace);
        if (advice.Count < 2)
        {
            yield break;
        }

        // A few very late ages would squeeze the rest into one bar.
        double[] ages = [.. advice.Select(each => each.Best.Age).Order()];
        double width = 1.001 * Math.Min(ages[^1], 5 * ages[ages.Length / 2]) / Bins;
        var bins = advice.GroupBy(each => (int)Math.Min(each.Best.Age / width, Bins)).Where(bin => bin.Key < Bins)
            .Select(bin => (From: (bin.Key + 0.06) * width, To: (bin.Key + 0.94) * width, Firm: bin.Count(each => each.Certainty.Verdict == Verdict.Firm), All: bin.Count())).ToList();
        int beyond = advice.Count - bins.Sum(bin => bin.All);
        var counts = Axes.Of("Systems", 0, 1.05 * bins.Max(bin => bin.All));
        counts.MinimumMajorStep = 1;
        var chart = new Chart(
            "Best replacement ages across the fleet",
            $"Each system has its own best age.{(beyond > 0 ? $" That of {Count(beyond, "system")} is beyond the chart." : "")}",
            Axes.Age(unit, Bins * width, "Best replacement age"),
            counts)
        {
            IsWide = true,
            Height = 230,
        };
        chart.Boxes("Firm", bins.Where(bin => bin.Firm > 0).Select(bin => new RectangleBarItem(bin.From, 0, bin.To, bin.Firm)), Palette.Blue);
        chart.Boxes("Tentative", bins.Where(bin => bin.All > bin.Firm).Select(bin => new RectangleBarItem(bin.From, bin.Firm, bin.To, bin.All)), Palette.Orange);
        yield return chart;
    }

    public static IEnumerable<Chart> Failures(PowerLawFit fit)
    {
        var systems = RepairableView.ShownSystems(fit).Select(index => fit.Systems[index]).Where(system => system.HasExpectedFailures).OrderByDescending(system => system.Failures).ToList();
        if (systems.Count < 2)
        {
            yield break;
        }

        var chart = RowChart.Bars(
            systems.Count < fit.Systems.Count ? $"Failures of the {systems.Count} systems, of {Count(fit.Systems.Count)}, that differ most from the fleet" : "Failures of each system",
            "The expected count is what a system would have had over the same ages if all were alike.",
            "Failures",
            systems.ConvertAll(system => new Bar(
                system.Name,
                system.Failures,
                $"{Count(system.Failures)} against {Round(system.ExpectedFailures)}",
                system.StandsOut ? "Stands out" : "Within chance",
                system.StandsOut ? Palette.Orange : Palette.Sky)),
            systems.Max(system => system.ExpectedFailures));
        chart.Marks("Expected", systems.Select((system, row) => new DataPoint(system.ExpectedFailures, row)), Palette.Ink, MarkerType.Diamond, 5);
        yield return chart;
    }

    public static (string Title, TextTable Table)? EverySystem(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var systems = study.Fit.Systems;
        if (systems.Count <= RepairableView.MostRows)
        {
            return null;
        }

        var weighed = AdviceWords.IsWeighed(study.Advice) ? study.Advice : [];
        var own = weighed.SelectMany(each => each.Systems.Select(name => (name, each))).ToDictionary();
        string[] Advised(Advice advice) =>
        [
            new AdviceWords(unit, false).When(advice),
            AdviceWords.Advised(advice) is { CostRate: > 0 and var cost } ? Rough(cost) : None,
            RecommendationView.Word(advice.Certainty.Verdict),
        ];

        string[] Row(SystemSummary system) => weighed.Count == 0 || (weighed.Count > 1 && !study.Fit.HasVerdict(system))
            ? Fitted(system)
            : [.. Fitted(system)[..3], .. Advised(own.GetValueOrDefault(system.Name, weighed[0]))];

        string[] Fitted(SystemSummary system)
        {
            var advice = system.HasModelIndex ? study.Recommendations.ElementAtOrDefault(system.ModelIndex) : null;
            return
            [
                system.Name + (system.StandsOut ? " *" : ""),
                Count(system.Failures),
                system.HasExpectedFailures ? Round(system.ExpectedFailures) : None,
                advice is null ? None : PolicyView.When(advice.Best, unit),
                advice?.Best is { CostRate: > 0 } best ? Precise(best.CostRate) : None,
                advice is null ? None
                    : study.Fit.HasVerdict(system) ? RecommendationView.Word(advice.Certainty.Verdict)
                    : RecommendationView.NoVerdict,
            ];
        }

        var table = new TextTable(["System", "Failures", "Expected", "Replace", $"Cost {unit.Each}", "Verdict"], [.. systems.Select(Row)]);
        return ($"All {Count(systems.Count)} systems", table.WithoutEmptyColumns());
    }
}
