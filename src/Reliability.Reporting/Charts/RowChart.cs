using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Reliability.Wording;

namespace Reliability.Reporting.Charts;

/// <summary>A bar in the colour of its kind, which the legend names.</summary>
/// <param name="Note">Its figures, to the right of the chart.</param>
internal sealed record Bar(string Name, double Value, string Note, string Kind, OxyColor Colour);

/// <summary>Charts with a named row for each item, so that names stay level and legible. Row 0 is at the top.</summary>
internal static class RowChart
{
    public const int MostRows = 20;

    public static Chart Of(string title, string caption, Axis across, IReadOnlyList<(string Name, string Note)> rows, int extraHeight = 0)
    {
        Axis Side(Func<(string Name, string Note), string> label)
        {
            var axis = Axes.Marked(null, -0.6, rows.Count - 0.4, rows.Select((row, index) => ((double)index, label(row))));
            (axis.StartPosition, axis.EndPosition, axis.MajorGridlineStyle) = (1, 0, LineStyle.None);
            return axis;
        }

        var chart = new Chart(title, caption, across, Side(row => Svg.Shorten(row.Name))) { IsWide = true, Height = 84 + extraHeight + (22 * rows.Count) };
        var notes = Side(row => row.Note);
        (notes.Position, notes.AxisTickToLabelDistance) = (AxisPosition.Right, 12);
        chart.Plot.Axes.Add(notes);
        return chart;
    }

    /// <param name="reach">A value beyond the bars that the axis must hold too.</param>
    public static Chart Bars(string title, string caption, string measure, IReadOnlyList<Bar> bars, double reach = 0, int extraHeight = 0)
    {
        var shown = bars.Take(MostRows).ToList();
        var chart = Of(
            title,
            caption + (bars.Count > MostRows ? $" These are the first {MostRows} of {Figures.Count(bars.Count)}." : ""),
            Axes.Of(measure, 0, 1.04 * Math.Max(reach, shown.Max(bar => bar.Value))),
            shown.ConvertAll(bar => (bar.Name, bar.Note)),
            extraHeight);
        foreach (var kind in shown.Index().GroupBy(row => (row.Item.Kind, row.Item.Colour)))
        {
            chart.Boxes(kind.Key.Kind, kind.Select(row => new RectangleBarItem(0, row.Index - 0.34, row.Item.Value, row.Index + 0.34)), kind.Key.Colour);
        }

        return chart;
    }

    /// <summary>Bars in falling order, with their running share of the whole on a second axis.</summary>
    public static Chart Ranked(string title, string caption, string measure, IReadOnlyList<Bar> bars, IEnumerable<double> runningShares)
    {
        var chart = Bars(title, caption, measure, bars, extraHeight: 24);
        var shares = Axes.Marked(null, 0, 1.04, Enumerable.Range(0, 6).Select(fifth => (fifth / 5.0, Axes.Percent(fifth / 5.0))));
        (shares.Position, shares.Key, shares.MajorGridlineStyle) = (AxisPosition.Top, "share", LineStyle.None);
        chart.Plot.Axes.Add(shares);
        chart.Plot.Series.Add(new LineSeries
        {
            Title = "Running share (top scale)",
            ItemsSource = runningShares.Take(MostRows).Select((share, row) => new DataPoint(share, row)).ToList(),
            XAxisKey = shares.Key,
            Color = Palette.Ink,
            StrokeThickness = 1.2,
            MarkerType = MarkerType.Circle,
            MarkerFill = Palette.Ink,
            MarkerStroke = OxyColors.White,
        });
        return chart;
    }
}
