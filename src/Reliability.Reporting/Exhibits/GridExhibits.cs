using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What the report on a sweep shows.</summary>
internal static class GridExhibits
{
    /// <param name="sample">The grid's best cell, if its metric has one, and a sample of its rows.</param>
    public static Exhibit Of(SweepRequest request, OptimizePolicyResponse sample, TimeUnit unit) => new("Grid of policies")
    {
        Decision = sample.PolicyCurves[0].Curve.Ages.Count > 1 ? Charts(request.Metric, sample, unit) : [],
        Assumptions =
        [
            "The model is taken as exact, and only the policies on the grid are compared.",
            "The charts of a large grid show evenly spread ages and failure limits, not every one.",
            .. request.Costs is null ? Array.Empty<string>() : [PolicyExhibits.OfCosts(request.Costs)],
        ],
    };

    private static IEnumerable<Chart> Charts(GridMetric metric, OptimizePolicyResponse sample, TimeUnit unit)
    {
        var all = sample.PolicyCurves;
        var own = sample.Best is null ? null : all.MinBy(each => Math.Abs(each.FailureLimit - sample.Best.FailureLimit));
        List<(string Name, Curve Curve)> shown =
        [
            .. all.Where((each, index) => index < 3 || index == all.Count - 1 || ReferenceEquals(each, own)).OrderByDescending(each => ReferenceEquals(each, own))
                .Select(each => (PolicyExhibits.NameOf(each), each.Curve)),
        ];
        if (sample.Best is { } best)
        {
            var valley = new CostValley(metric == GridMetric.Availability ? Objective.Availability : Objective.Cost, unit);
            yield return PolicyExhibits.Curves("", valley, best, [], shown, isWide: all.Count == 1);
            if (all.Count > 1)
            {
                yield return PolicyMap.Of("", valley, best, all);
            }

            yield break;
        }

        string measure = metric == GridMetric.CycleLength ? $"Cycle length ({unit.Plural})" : "Failures in a cycle";
        var chart = new Chart(
            $"{measure} against replacement age",
            $"A cycle runs from one replacement to the next. The grid has ages from {Given(all[0].Curve.Ages[0])} to {Given(all[0].Curve.Ages[^1])} {unit.Plural}.",
            Axes.Age(unit, all[0].Curve.Ages[^1], "Replacement age"),
            Axes.Of(measure, 0, 1.05 * shown.Max(each => each.Curve.Values.Max())))
        {
            IsWide = true,
        };
        foreach (var ((name, curve), pen) in shown.Zip(Palette.Pens))
        {
            chart.Line(name, curve, pen);
        }

        yield return chart;
    }
}
