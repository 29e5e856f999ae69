using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Reliability.V1;

namespace Reliability.Reporting.Charts;

/// <summary>A chart in the report's style, with the words that go above and below it.</summary>
internal sealed class Chart
{
    public Chart(string title, string caption, Axis across, Axis up)
    {
        (Title, Caption) = (title, caption);
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (across.IntervalLength, up.IntervalLength) = (58, 40);
        Plot.Axes.Add(across);
        Plot.Axes.Add(up);
        Plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 2,
            LegendPadding = 4,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
            LegendSymbolLength = 20,
        });
    }

    public string Title { get; }

    public string Caption { get; }

    /// <summary>Whether it takes the page's whole width, rather than half.</summary>
    public bool IsWide { get; init; }

    public int Width => IsWide ? 880 : 430;

    public int Height { get; init; } = 300;

    public PlotModel Plot { get; } = new()
    {
        DefaultFont = "Arial, Helvetica, sans-serif",
        DefaultFontSize = 12,
        TextColor = Palette.Ink,
        PlotAreaBorderColor = Palette.Grey,
        PlotAreaBorderThickness = new(1, 0, 0, 1),
        Padding = new(4, 6, 12, 4),
    };

    public static IEnumerable<DataPoint> PointsOf(IEnumerable<double> ages, IEnumerable<double> values) => ages.Zip(values, (age, value) => new DataPoint(age, value));

    public void Line(string? name, Curve curve, Pen pen) => Line(name, PointsOf(curve.Ages, curve.Values), pen);

    public void Line(string? name, IEnumerable<DataPoint> points, Pen pen) =>
        Add(name, new LineSeries { ItemsSource = points.Select(Near).ToList(), Color = pen.Colour, LineStyle = pen.Style, StrokeThickness = pen.Thickness });

    /// <summary>A function that holds each value until the next age, and the last one until at least <paramref name="lastAge"/>.</summary>
    public void Steps(string? name, Curve curve, double start, double lastAge, Pen pen)
    {
        List<DataPoint> corners = [new(0, start)];
        foreach (var point in PointsOf(curve.Ages, curve.Values))
        {
            corners.AddRange(new(point.X, corners[^1].Y), point);
        }

        Line(name, corners.Append(new(Math.Max(lastAge, corners[^1].X), corners[^1].Y)), pen);
    }

    /// <summary>Shades the curve's bounds, if it has any.</summary>
    public void Band(Curve curve, OxyColor colour)
    {
        if (curve.Lower.Count > 1)
        {
            var band = new PolygonAnnotation { Fill = OxyColor.FromAColor(38, colour), StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries };
            band.Points.AddRange(PointsOf(curve.Ages, curve.Lower).Concat(PointsOf(curve.Ages, curve.Upper).Reverse()).Select(Near));
            Plot.Annotations.Add(band);
        }
    }

    public void Marks(string? name, IEnumerable<DataPoint> points, OxyColor colour, MarkerType shape = MarkerType.Circle, double size = 3)
    {
        var marks = new ScatterSeries { MarkerType = shape, MarkerSize = size, MarkerFill = colour, MarkerStroke = OxyColors.White, MarkerStrokeThickness = size > 4 ? 1 : 0 };
        marks.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        if (marks.Points.Count > 0)
        {
            Add(name, marks);
        }
    }

    public void Boxes(string? name, IEnumerable<RectangleBarItem> boxes, OxyColor colour)
    {
        var series = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0, LabelFormatString = null, EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        foreach (var box in boxes)
        {
            series.Items.Add(box);
        }

        if (series.Items.Count > 0)
        {
            Add(name, series);
        }
    }

    /// <summary>A line from the bottom to the top at an age.</summary>
    public void Rule(string name, double age, Pen pen) => Line(name, [new(age, Plot.Axes[1].Minimum), new(age, Plot.Axes[1].Maximum)], pen);

    // Browsers drop a shape with coordinates far outside the picture.
    private DataPoint Near(DataPoint point)
    {
        var up = Plot.Axes[1];
        double reach = 100 * (up.Maximum - up.Minimum);
        return new(point.X, Math.Clamp(point.Y, up.Minimum - reach, up.Maximum + reach));
    }

    private void Add(string? name, Series series)
    {
        series.Title = name is null ? null : Svg.Literal(name);
        Plot.Series.Add(series);
    }
}
