using System.Globalization;
using System.Xml.Linq;

namespace Reliability.Reporting.Charts;

/// <summary>Keeps a drawn chart's labels inside its frame and off each other. OxyPlot sees to neither.</summary>
internal static class Labels
{
    private const double Gap = 4;

    public static void Fit(XElement svg, double width, double height)
    {
        var labels = svg.Descendants(svg.Name.Namespace + "text").Select(text => new Label(text)).ToList();
        labels.ForEach(label => label.KeepWithin(label.IsTurned ? height : width));

        // The ticks of one axis share a line. A legend's labels start at their places, and are laid out already.
        var level = labels.Where(label => !label.IsTurned).ToLookup(label => label.Anchor);
        foreach (var ticks in level["middle"].GroupBy(label => label.Y))
        {
            Thin([.. ticks.OrderBy(label => label.X)], (left, right) => right.Start - left.Start - left.Length >= Gap);
        }

        foreach (var ticks in level["end"].GroupBy(label => label.X))
        {
            Thin([.. ticks.OrderByDescending(label => label.Y)], (low, high) => low.Y - high.Y >= low.Size);
        }
    }

    // Leaves every second label, or every third, so that the steps stay even.
    private static void Thin(Label[] ticks, Func<Label, Label, bool> areApart)
    {
        int stride = 1;
        while (Enumerable.Range(1, (ticks.Length - 1) / stride)
            .Any(step => !areApart(ticks[(step - 1) * stride], ticks[step * stride])))
        {
            stride++;
        }

        ticks.Where((_, index) => index % stride != 0).Select(label => label.Text).Remove();
    }

    private sealed class Label
    {
        public Label(XElement text)
        {
            Text = text;
            string[] transform = text.Attribute("transform")!.Value.Split('(', ',', ')');
            X = double.Parse(transform[1], CultureInfo.InvariantCulture);
            Y = double.Parse(transform[2], CultureInfo.InvariantCulture);
            IsTurned = transform[3].Contains("rotate", StringComparison.Ordinal);
            Anchor = text.Attribute("text-anchor")!.Value;
            Size = (double)text.Attribute("font-size")!;
        }

        public XElement Text { get; }

        public double X { get; private set; }

        public double Y { get; private set; }

        public double Size { get; private set; }

        public string Anchor { get; }

        /// <summary>Whether it runs upwards, as the title of an upright axis does around its middle.</summary>
        public bool IsTurned { get; }

        public double Length => TextWidths.Of(Text.Value, Size);

        public double Start => (IsTurned ? Y : X) - (Length * Anchor switch { "start" => 0, "middle" => 0.5, _ => 1 });

        /// <summary>A centred label moves inwards. What cannot move, or is too long anyway, is set smaller.</summary>
        public void KeepWithin(double frame)
        {
            double room = Anchor switch { "start" => frame - X, "middle" => frame, _ => X };
            if (Length > room)
            {
                Size = Math.Max(1, Math.Floor(10 * Size * room / (Length + 1)) / 10);
                Text.SetAttributeValue("font-size", Size);
            }

            double shift = Anchor == "middle" ? Math.Max(0, Math.Min(Start, frame - Length)) - Start : 0;
            if (shift != 0)
            {
                (X, Y) = IsTurned ? (X, Y + shift) : (X + shift, Y);
                string place = FormattableString.Invariant($"translate({X:0.##},{Y:0.##})");
                Text.SetAttributeValue("transform", IsTurned ? $"{place} rotate(-90)" : place);
            }
        }
    }
}
