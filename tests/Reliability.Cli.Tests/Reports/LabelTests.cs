using System.Xml.Linq;
using Reliability.Reporting.Charts;

namespace Reliability.Cli.Tests.Reports;

public class LabelTests
{
    [Fact]
    public void Ticks_that_would_meet_are_thinned_evenly()
    {
        var svg = Fitted([.. Enumerable.Range(1, 7).Select(step => Text($"{step}00,000", 40 * step, "middle"))]);
        Assert.Equal(["100,000", "300,000", "500,000", "700,000"], svg.Elements().Select(text => text.Value));
    }

    // DejaVu Sans sets a digit 0.636 em wide.
    [Fact]
    public void A_label_at_the_edge_moves_in_or_shrinks()
    {
        var texts = Fitted(Text("0000", 400, "middle"), Text("0000000000", 350, "start")).Elements().ToList();
        double middle = double.Parse(texts[0].Attribute("transform")!.Value.Split('(', ',')[1], null);
        Assert.InRange(middle + (2 * 12 * 0.636), 398, 400);
        Assert.InRange(10 * 0.636 * (double)texts[1].Attribute("font-size")!, 45, 50);
    }

    private static XElement Text(string words, int across, string anchor) => XElement.Parse(
        $"""<text transform="translate({across},20)" text-anchor="{anchor}" font-size="12">{words}</text>""");

    private static XElement Fitted(params XElement[] texts)
    {
        var svg = new XElement("svg", texts);
        Labels.Fit(svg, 400, 300);
        return svg;
    }
}
