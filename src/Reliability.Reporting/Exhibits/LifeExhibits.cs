using OxyPlot;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What the reports on replaced parts, and on their repair times, show.</summary>
internal static class LifeExhibits
{
    private const string Renewal = "A failure is noticed at once, and each new part is as good as the first one was.";

    private const string Stretching =
        "A factor stretches a part's whole life by one ratio. The charts adjust every life to the answer's conditions.";

    public static Exhibit Of(OptimizeLifePolicyRequest request, OptimizeLifePolicyResponse response, TimeUnit unit) => new("Replacement policy")
    {
        KeyFigures = [.. KeyFigures(response.Best, response.Alternatives, null, unit)],
        Decision = Policies(response.Best, response.Alternatives, response.PolicyCurves, unit),
        Assumptions = [Renewal, "The life distribution is taken as exact. Its uncertainty is not in these figures.", .. Assumptions(request.Problem, response.Best)],
    };

    public static Exhibit Of(AnalyzeLifeRequest request, AnalyzeLifeResponse study, TimeUnit unit)
    {
        var fit = FitCharts(study.Fit, request.FitOnly, unit);
        return request.FitOnly
            ? new("Repair times") { Decision = fit, Assumptions = ["A component's repair times are independent, and all come from the fitted distribution."] }
            : new("Life and replacement of parts")
            {
                KeyFigures = study.Alternatives is null ? [] :
                [
                    .. KeyFigures(study.Best, study.Alternatives, study.Certainty, unit),
                    .. LifeForecastExhibits.KeyFigures(study.Forecast, unit),
                ],
                Decision = study.Best is null ? fit : Policies(study.Best, study.Alternatives!, study.PolicyCurves, unit),
                Evidence = LifeForecastExhibits.Charts(study.Forecast, unit).Concat(study.Best is null ? [] : fit),
                Appendix = LifeForecastExhibits.EveryPart(study.Forecast, unit),
                Assumptions =
                [
                    Renewal,
                    "A component's lives are independent, and all come from the fitted distribution. Beyond the ages seen, that is an extrapolation.",
                    "A part that was taken out while it still worked was no closer to failing than others of its age.",
                    .. study.Fit.Factors.Count == 0 ? Array.Empty<string>() : [Stretching],
                    .. Assumptions(request.Problem, study.Best),
                ],
            };
    }

    private static IEnumerable<string> Assumptions(LifeProblem? problem, PolicyOutcome? best) => best is null ? [] :
    [
        .. best.HasCostRate ? [PolicyExhibits.OfCosts(problem?.Costs)] : Array.Empty<string>(),
        problem?.Durations is null ? "Replacements take no time." : "A part does not age while the system is down.",
    ];

    private static IEnumerable<KeyFigure> KeyFigures(PolicyOutcome? best, LifeAlternatives alternatives, Certainty? certainty, TimeUnit unit)
    {
        var figures = best is null ? [] : PolicyExhibits.KeyFigures(best, best.HasAge, alternatives.Present, alternatives.RunToFailure, certainty, unit).ToList();
        if (best is { HasAge: true, HasFailureLimit: false })
        {
            figures[0] = figures[0] with { Label = "Replace every", Detail = "whatever the part's age, and on failure" };
        }

        if (best is not { HasAge: true } && alternatives.Target is { } target)
        {
            figures.Add(new($"{LifePolicyView.Share(target.Reliability)} of the parts reach", $"{Round(target.Age.Value)} {unit.Plural}", "under the fitted life"));
        }

        if (best is not { HasAge: true } && alternatives.HasMeanLife)
        {
            figures.Add(new("Mean life", $"{Round(alternatives.MeanLife)} {unit.Plural}", $"{Percent(alternatives.FailureProbabilityAtMeanLife)} fail before it"));
        }

        return figures;
    }

    private static IEnumerable<Chart> Policies(PolicyOutcome? best, LifeAlternatives alternatives, LifePolicyCurves? curves, TimeUnit unit)
    {
        if (best is null || curves?.AgeReplacement is not { Ages.Count: > 1 } byAge)
        {
            yield break;
        }

        (string Name, Curve? Curve)[] kinds =
        [
            ("Age replacement", byAge),
            ("Block replacement", curves.BlockReplacement),
            ("Run to failure", new() { Ages = { 0, byAge.Ages[^1] }, Values = { curves.RunToFailure, curves.RunToFailure } }),
        ];
        var own = CostValley.CurveOf(best, curves);
        var shown = kinds.Where(kind => kind.Curve?.Ages.Count > 1).OrderByDescending(kind => ReferenceEquals(kind.Curve, own)).Select(kind => (kind.Name, kind.Curve!));
        var near = alternatives.NearOptimalAges.Concat(alternatives.OtherDips.SelectMany(dip => dip.NearOptimalAges));
        yield return PolicyExhibits.Curves("", new(curves.Objective, unit), best, near, [.. shown], isWide: true);
    }

    private static IEnumerable<Chart> FitCharts(LifeEstimation estimation, bool repairs, TimeUnit unit)
    {
        if (estimation.Charts is not { } charts)
        {
            yield break;
        }

        string family = LifeWords.Name(estimation.Choice.Family), age = repairs ? "Repair time" : "Age";
        if (charts.ProbabilityPlot is { Line.Ages.Count: > 1, Ticks.Count: > 1 } plot)
        {
            bool isBent = estimation.Choice.Family >= LifeFamily.Weibull3;
            yield return ProbabilityPlot(plot, family, $"{age} ({unit.Plural})", repairs, isBent);
        }

        if (charts.Reliability is { Ages.Count: > 1 } reliability)
        {
            var chart = new Chart(
                repairs ? "Repairs still open" : "Reliability",
                $"The share of {(repairs ? "repairs that take longer than each time" : "parts that reach each age")}{(reliability.Lower.Count > 0 ? ", with the fit's confidence bounds" : "")}.",
                Axes.Age(unit, reliability.Ages[^1], age),
                Axes.Of(repairs ? "Still open" : "Still working", 0, 1.01, Axes.Percent));
            chart.Band(reliability, Palette.Blue);
            if (estimation.KaplanMeier is { Ages.Count: > 0 } record)
            {
                chart.Steps("Record (Kaplan–Meier)", record, 1, 0, new(Palette.Ink, Thickness: 1.1));
            }

            TurnbullMarks.Add(chart, [.. estimation.Turnbull.Select(step =>
                (new DataPoint(step.Lower, 1 - step.FailedBefore), new DataPoint(step.Upper, 1 - step.Failed)))]);
            chart.Line($"Fit ({family})", reliability, Palette.Pens[0]);
            yield return chart;
        }

        if ((repairs ? charts.Density : charts.Hazard) is { Ages.Count: > 1 } rate)
        {
            // A falling hazard has no bound near age 0.
            var chart = new Chart(
                repairs ? "Spread of repair times" : "Hazard",
                repairs ? "The fitted density: the peak is the most common repair time." : "How likely a working part is to fail next. Replacing early can pay only where it rises.",
                Axes.Age(unit, rate.Ages[^1], age),
                Axes.Of(repairs ? $"Share of repairs {unit.Each}" : $"Failures {unit.Each}", 0, 1.1 * rate.Values.Skip(rate.Values.Count / 30).Max()));
            chart.Line($"Fit ({family})", rate, Palette.Pens[0]);
            yield return chart;
        }
    }

    private static Chart ProbabilityPlot(ProbabilityPlot plot, string family, string ages, bool repairs, bool isBent)
    {
        double Across(double age) => plot.LogarithmicAges ? Math.Log10(age) : age;
        var line = new Curve { Ages = { plot.Line.Ages.Select(Across) }, Values = { plot.Line.Values }, Lower = { plot.Line.Lower }, Upper = { plot.Line.Upper } };
        double[] heights =
        [
            .. plot.Points.Select(point => point.Height),
            .. plot.Ticks.Select(tick => tick.Height),
            .. plot.Steps.Where(step => step.HasHeight).Select(step => step.Height),
        ];
        double bottom = heights.Min(), top = heights.Max(), margin = 0.03 * (top - bottom);
        List<PlotTick> ticks = [];
        foreach (var tick in plot.Ticks.Reverse().Where(tick => ticks.Count == 0 || ticks[^1].Height - tick.Height > 0.065 * (top - bottom)))
        {
            ticks.Add(tick);
        }

        double[] extent = [.. plot.Line.Ages, .. plot.Points.Select(point => point.Age)];
        var chart = new Chart(
            $"Probability plot ({family})",
            (isBent ? "On these axes a single Weibull would be straight." : "On these axes the fit is a straight line.")
                + " The closer the points lie to the fit, the better."
                + (plot.Parts.Count > 0 ? " Each thin line is one mode or population, as if there were no other." : "")
                + (plot.Steps.Count > 0 ? " Within a box the records do not say when the parts failed." : ""),
            plot.LogarithmicAges ? Axes.Logarithmic(ages, extent.Min(), extent.Max()) : Axes.Of(ages, extent.Min(), extent.Max()),
            Axes.Marked(repairs ? "Share done" : "Share failed", bottom - margin, top + margin, ticks.Select(tick => (tick.Height, Axes.Percent(tick.Probability)))))
        {
            IsWide = true,
            Height = 340,
        };
        chart.Band(line, Palette.Blue);
        TurnbullMarks.Add(chart, [.. plot.Steps.Select(step => (
            new DataPoint(
                Across(Math.Max(step.Lower, extent.Min())), step.HasHeightBefore ? step.HeightBefore : bottom - margin),
            new DataPoint(Across(step.Upper), step.HasHeight ? step.Height : top + margin)))]);
        chart.Line("Fit", line, Palette.Pens[0]);
        foreach (var (index, part) in plot.Parts.Index())
        {
            var points = Chart.PointsOf(part.Line.Ages.Select(Across), part.Line.Values);
            chart.Line(Svg.Shorten(part.Name), points, Palette.Further(index) with { Thickness = 1.3 });
        }

        chart.Marks(repairs ? "Repairs" : "Failures", plot.Points.Select(point => new DataPoint(Across(point.Age), point.Height)), Palette.Ink, size: plot.Points.Count > 100 ? 2 : 3.5);
        return chart;
    }
}
