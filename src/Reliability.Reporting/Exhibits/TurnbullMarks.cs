using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Charts;

namespace Reliability.Reporting.Exhibits;

/// <summary>Draws Turnbull's estimate: a box for each step, since the path within it is unknown, and its end.</summary>
internal static class TurnbullMarks
{
    public static void Add(Chart chart, IReadOnlyList<(DataPoint From, DataPoint To)> steps)
    {
        if (steps.Count == 0)
        {
            return;
        }

        var boxes = steps.Where(step => step.To.X > step.From.X)
            .Select(step => new RectangleBarItem(step.From.X, step.From.Y, step.To.X, step.To.Y));
        var levels = steps.Zip(steps.Skip(1), (step, next) => new[] { step.To, next.From, DataPoint.Undefined });
        chart.Boxes("Record (Turnbull)", boxes, OxyColor.FromAColor(70, Palette.Grey));
        chart.Line(null, levels.SelectMany(level => level), new(Palette.Ink, Thickness: 1.1));
        chart.Marks(null, steps.Select(step => step.To), Palette.Ink, size: steps.Count > 100 ? 2 : 3.5);
    }
}
