using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What the reports on repairable systems show.</summary>
internal static class RepairableExhibits
{
    private const string MinimalRepair = "A repair leaves a system as old as it was, and a replacement makes it as good as new.";
    private const string PowerLaw = "Failures follow the power law: (t / θ)^β of them are expected by age t.";

    public static Exhibit Of(OptimizePolicyRequest request, OptimizePolicyResponse response, TimeUnit unit) => new("Replacement policy")
    {
        KeyFigures = response.OverhaulPlan is { Pays: true } plan
            ? [.. ProcessExhibits.KeyFigures(plan, response.Best, null, unit)]
            : [.. KeyFigures(response.Best, response.Alternatives, null, unit)],
        Decision = PolicyCharts("", request.Problem, response.Best, response.Alternatives, response.PolicyCurves, unit),
        Assumptions =
        [
            .. request.Process is null ? [MinimalRepair, PowerLaw] : ProcessWords.Assumptions(request.Process),
            $"{(request.Process is null ? "β and θ" : "The parameters")} are taken as exact. "
                + "Their uncertainty is not in these figures.",
            .. Assumptions(request.Problem),
        ],
    };

    public static Exhibit Of(AnalyzeRepairableRequest request, AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var plain = OfPowerLaw(request, study, unit);
        if (ProcessView.ModelOf(study)?.Details is not { } details)
        {
            return plain;
        }

        var failures = ProcessExhibits.FailureCharts(study.Charts, unit);
        return plain with
        {
            KeyFigures = study.Recommendations is [{ OverhaulPlan: { Pays: true } plan } planned]
                ? [.. ProcessExhibits.KeyFigures(plan, planned.Best, planned.Certainty, unit)]
                : plain.KeyFigures,
            Decision = study.Recommendations.Count == 0 ? failures : plain.Decision,
            Evidence = (study.Recommendations.Count == 0 ? [] : failures).Concat(ProcessExhibits.Ranking(details)),
            Appendix = (study.Advice.Count > 1 ? plain.Appendix : null)
                ?? ProcessExhibits.EverySystem(details)
                ?? FleetExhibits.EverySystem(new() { Fit = study.Fit }, unit),
            Assumptions = [.. ProcessWords.Assumptions(details.Process), .. plain.Assumptions.Skip(2)],
        };
    }

    private static Exhibit OfPowerLaw(
        AnalyzeRepairableRequest request, AnalyzeRepairableResponse study, TimeUnit unit) =>
        new(request.Problem is null ? "Failure trend" : "Replacement policy")
        {
            KeyFigures = study.Recommendations is [var only] ? [.. KeyFigures(only.Best, only.Alternatives, only.Certainty, unit)] : [.. FleetExhibits.KeyFigures(study, unit)],
            Decision = study.Recommendations.Count == 0 ? FailureCharts(study, unit) : DecisionCharts(request.Problem!, study, unit),
            Evidence = (study.Recommendations.Count == 0 ? [] : FailureCharts(study, unit)).Concat(FleetExhibits.Failures(study.Fit)),
            Appendix = FleetExhibits.EverySystem(study, unit),
            Assumptions =
            [
                MinimalRepair,
                PowerLaw + " The tests above check this within the ages seen. Beyond them it is an extrapolation.",
                "Every failure was recorded while a system was watched, and systems fail independently of each other.",
                .. request.Problem is null ? [] : Assumptions(request.Problem),
            ],
        };

    private static IEnumerable<string> Assumptions(ReplacementProblem problem) =>
    [
        .. problem.Costs is null ? Array.Empty<string>() : [PolicyExhibits.OfCosts(problem.Costs)],
        .. problem.Costs is { HasFailureReplacement: false } ? ["A replacement at a failure costs a repair plus a planned replacement."] : Array.Empty<string>(),
        problem.Durations is null ? "Repairs and replacements take no time." : "A system does not age while it is down.",
    ];

    private static IEnumerable<KeyFigure> KeyFigures(PolicyOutcome best, PolicyAlternatives alternatives, Certainty? certainty, TimeUnit unit) =>
        PolicyExhibits.KeyFigures(best, PolicyView.IsPreventive(best), alternatives.Present, alternatives.AtEachFailure, certainty, unit)
            .Concat(alternatives.HasRepairCostRateNow ? [new($"Repairs {unit.Each}", Precise(alternatives.RepairCostRateNow), "at the present age")] : []);

    // In a large fleet the systems' charts look alike, so the one that costs most stands for them.
    private static IEnumerable<Chart> DecisionCharts(ReplacementProblem problem, AnalyzeRepairableResponse study, TimeUnit unit)
    {
        if (study.Charts is null)
        {
            return [];
        }

        var all = study.Recommendations;
        bool isLarge = all.Count > RecommendationView.MostInFull;
        var shown = isLarge ? study.Charts.Models.OrderByDescending(charts => all[charts.ModelIndex].Best.CostRate).Take(1) : study.Charts.Models;
        return (isLarge ? FleetExhibits.BestAges(study, unit) : []).Concat(shown.SelectMany(charts =>
            PolicyCharts(all.Count > 1 ? NameOf(study, charts) + ": " : "", problem, all[charts.ModelIndex].Best, all[charts.ModelIndex].Alternatives, charts.PolicyCurves, unit)));
    }

    private static IEnumerable<Chart> PolicyCharts(string prefix, ReplacementProblem problem, PolicyOutcome best, PolicyAlternatives alternatives, IReadOnlyList<PolicyCurve> all, TimeUnit unit)
    {
        if (CostValley.CurveOf(best, all) is not { Values.Count: > 1 } own)
        {
            yield break;
        }

        var valley = new CostValley(problem.Objective, unit);
        var curves = all.Where(each => each.Curve.Ages.Count == own.Ages.Count).ToList();
        bool hasMap = curves.Count > 1 && PolicyView.IsPreventive(best);
        var shown = curves.Where((each, index) => index < 3 || !each.HasFailureLimit || ReferenceEquals(each.Curve, own)).OrderByDescending(each => ReferenceEquals(each.Curve, own));
        yield return PolicyExhibits.Curves(
            prefix, valley, best, alternatives.NearOptimalAges, [.. shown.Select(each => (PolicyExhibits.NameOf(each), each.Curve))], isWide: !hasMap);
        if (hasMap)
        {
            yield return PolicyMap.Of(prefix, valley, best, curves);
        }
    }

    private static IEnumerable<Chart> FailureCharts(AnalyzeRepairableResponse study, TimeUnit unit)
    {
        if (study.Charts is null)
        {
            yield break;
        }

        var models = study.Charts.Models.Where(charts => charts.Fitted.Ages.Count > 1 && charts.Rocof.Ages.Count > 1).ToList();
        if (models.Count == 0)
        {
            yield break;
        }

        bool isSingle = study.Fit.Models.Count == 1;
        string bounds = $"{Level(study.Fit.Models[0].Beta.Interval.Level)} bounds";
        string which = study.Fit.Models.Count > models.Count ? " These are the systems that differ most from the fleet." : "";
        double lastAge = models.Max(charts => charts.Fitted.Ages[^1]);
        bool isCounted = study.Fit.Systems.Any(system => system.HasPeriods);
        var cumulative = new Chart(
            "Cumulative failures",
            $"{(isCounted ? "Dots" : "Steps")} are the record, and the smooth line is the fit with its {bounds}. "
                + $"A line that bends upward means wear-out.{which}",
            Axes.Age(unit, lastAge),
            Axes.Of("Failures of a system", 0, 1.04 * models.Max(charts => Math.Max(Top(charts.Fitted, 0), charts.Observed.Values.LastOrDefault()))));
        var rate = new Chart(
            "Rate of failures (ROCOF)",
            $"The fitted rate with its {bounds}. Replacing early can pay only if it rises with age.",
            Axes.Age(unit, lastAge),
            Axes.Of($"Failures {unit.Each}", 0, 1.04 * models.Max(charts => Top(charts.Rocof, 3))));

        // Between the ends of periods nothing is known, and steps would lag behind the fit.
        void Record(string? name, Curve curve, double end, Pen pen)
        {
            if (isCounted)
            {
                cumulative.Marks(name, Chart.PointsOf(curve.Ages, curve.Values), pen.Colour);
            }
            else
            {
                cumulative.Steps(name, curve, 0, end, pen);
            }
        }

        foreach (var (charts, pen) in models.Zip(Palette.Pens))
        {
            string name = Svg.Shorten(NameOf(study, charts));
            cumulative.Band(charts.Fitted, pen.Colour);
            var thin = new Pen(isSingle ? Palette.Ink : pen.Colour, Thickness: 1.1);
            Record(isSingle ? $"{name}: record" : null, charts.Observed, charts.Fitted.Ages[^1], thin);
            cumulative.Line(isSingle ? "Fit" : name, charts.Fitted, pen);
            rate.Band(charts.Rocof, pen.Colour);
            rate.Line(name, charts.Rocof, pen);
        }

        if (which is not "")
        {
            Record("Fleet mean", study.Charts.Observed, 0, new(Palette.Ink, Thickness: 1.6));
        }

        yield return cumulative;
        yield return rate;
    }

    // A falling rate has no bound near age 0, and a wide band would flatten its curve.
    private static double Top(Curve curve, int skipped) => Math.Min(curve.Values.Skip(skipped).Concat(curve.Upper.Skip(skipped)).DefaultIfEmpty().Max(), 2 * curve.Values.Skip(skipped).DefaultIfEmpty().Max());

    private static string NameOf(AnalyzeRepairableResponse study, ModelCharts charts) => RepairableView.NameOf(study.Fit.Models[charts.ModelIndex]);
}
