using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>The heat map over (T, N). Its colours step by the excess over the best cell, since on an even scale the wall at early ages hides the valley.</summary>
internal static class PolicyMap
{
    private const int MostLabels = 11;

    private static readonly double[] Steps = [0.01, 0.02, 0.05, 0.1, 0.25, 0.5];

    /// <param name="curves">A row each, all on the same rising ages.</param>
    public static Chart Of(string prefix, CostValley valley, PolicyOutcome best, IReadOnlyList<PolicyCurve> curves)
    {
        var ages = curves[0].Curve.Ages;
        double least = curves.Min(each => each.Curve.Values.Min(valley.Loss));
        int stride = ((curves.Count - 1) / MostLabels) + 1;
        var labels = curves.Index().Where(row => (curves.Count - 1 - row.Index) % stride == 0).Select(row => ((double)row.Index, row.Item.HasFailureLimit ? Count(row.Item.FailureLimit) : "none"));
        var chart = new Chart(
            $"{prefix}{(valley.IsCost ? "Cost" : "Downtime")} of each age and failure limit",
            $"Colours show how far each policy's {(valley.IsCost ? "cost" : "downtime")} is above the lowest on the map. Aim for the yellow valley.",
            Axes.Of($"Replacement age T ({valley.Unit.Plural})", Edge(ages, 0), ages[^1]),
            Axes.Marked("Failure limit N", -0.5, curves.Count - 0.5, labels))
        {
            Height = 320,
        };
        var boxes = curves.SelectMany((each, row) => Runs(each.Curve, row, value => Steps.Count(step => valley.Loss(value) > least * (1 + step)))).ToLookup(run => run.Shade, run => run.Box);
        for (int shade = 0; shade <= Steps.Length; shade++)
        {
            chart.Boxes(shade < Steps.Length ? $"≤ {Level(Steps[shade])}" : $"> {Level(Steps[^1])}", boxes[shade], Palette.Scale[shade]);
        }

        int bestRow = curves.Index().MinBy(row => row.Item.HasFailureLimit == best.HasFailureLimit ? Math.Abs(row.Item.FailureLimit - best.FailureLimit) : int.MaxValue).Index;
        chart.Marks("Best", best.HasAge ? [new(best.Age, bestRow)] : [], Palette.Ink, MarkerType.Circle, 5);
        return chart;
    }

    // Neighbours of one shade become one box, which keeps the page small.
    private static IEnumerable<(int Shade, RectangleBarItem Box)> Runs(Curve curve, int row, Func<double, int> shadeOf)
    {
        int[] shades = [.. curve.Values.Select(shadeOf)];
        for (int start = 0, end = 1; end <= shades.Length; end++)
        {
            if (end == shades.Length || shades[end] != shades[start])
            {
                yield return (shades[start], new(Edge(curve.Ages, start), row - 0.5, Edge(curve.Ages, end), row + 0.5));
                start = end;
            }
        }
    }

    private static double Edge(IList<double> ages, int index) =>
        index == 0 ? ages[0] < ages[^1] / 20 ? 0 : ages[0] : index == ages.Count ? ages[^1] : (ages[index - 1] + ages[index]) / 2;
}
