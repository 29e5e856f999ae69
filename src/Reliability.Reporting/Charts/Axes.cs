using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Reliability.Reporting.Charts;

/// <summary>Axes in the report's style.</summary>
internal static class Axes
{
    public static LinearAxis Age(TimeUnit unit, double last, string title = "Age") => Of($"{title} ({unit.Plural})", 0, last);

    public static LinearAxis Of(string? title, double least, double most, Func<double, string>? label = null) => Styled(new LinearAxis(), title, least, most, label ?? (value => Short(value, most)));

    /// <summary>An axis with marks at just these places.</summary>
    public static LinearAxis Marked(string? title, double least, double most, IEnumerable<(double Place, string Label)> marks)
    {
        var labels = marks.Where(mark => mark.Place >= least && mark.Place <= most).DistinctBy(mark => mark.Place).ToDictionary(mark => mark.Place, mark => Svg.Literal(mark.Label));
        return Styled(new MarkedAxis([.. labels.Keys]), title, least, most, place => labels.GetValueOrDefault(place, ""));
    }

    /// <summary>An axis for the common logarithms of values, marked at round values.</summary>
    public static LinearAxis Logarithmic(string title, double least, double most)
    {
        double from = Math.Log10(least), to = Math.Log10(most), decades = to - from;
        double[] steps = decades > 2.5 ? [1] : decades > 1.3 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
        int stride = (int)(decades / 7) + 1;
        double spacing = RoundStep((most - least) / 5);
        var values = decades > 0.4
            ? Enumerable.Range((int)Math.Floor(from), (int)decades + 2).Where(exponent => exponent % stride == 0).SelectMany(exponent => steps.Select(step => step * Math.Pow(10, exponent)))
            : Enumerable.Range(0, 7).Select(index => (Math.Ceiling(least / spacing) + index) * spacing);
        return Marked(title, from, to, values.Select(value => (Math.Log10(value), Short(value, value))));
    }

    /// <summary>A tick's label: 12,500 in full, but 0.5M and 2B on an axis that reaches that far.</summary>
    public static string Short(double value, double reach) => Math.Abs(reach) switch
    {
        _ when value == 0 => "0",
        < 1e-4 or >= 1e15 => value.ToString("0.####e0", CultureInfo.InvariantCulture),
        >= 1e12 => Short(value / 1e12, 1) + "T",
        >= 1e9 => Short(value / 1e9, 1) + "B",
        >= 1e6 => Short(value / 1e6, 1) + "M",
        _ => value.ToString("#,0.#########", CultureInfo.InvariantCulture),
    };

    public static string Percent(double share) => (share * 100).ToString("0.#######", CultureInfo.InvariantCulture) + "%";

    private static double RoundStep(double atLeast)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(atLeast)));
        return power * ((atLeast / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }

    private static LinearAxis Styled(LinearAxis axis, string? title, double least, double most, Func<double, string> label)
    {
        axis.Title = title;
        (axis.Minimum, axis.Maximum) = (least, most > least ? most : least + Math.Max(1, Math.Abs(least)));
        axis.LabelFormatter = label;
        axis.AxisTitleDistance = 8;
        axis.TickStyle = TickStyle.None;
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Palette.Rule);
        return axis;
    }

    private sealed class MarkedAxis(double[] places) : LinearAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (places, places, []);
    }
}
