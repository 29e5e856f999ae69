using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Reliability.Cli.Tests.Reports;

public sealed partial class ReportTests
{
    [Fact]
    public async Task A_report_opens_with_the_advice_and_goes_on_to_the_inputs_and_assumptions()
    {
        var (run, page) = await ReportAsync("", ["analyze", Repository.Example("impellers.csv"), .. CliRun.ImpellerCosts, "--json"]);

        string[] parts =
        [
            "replace about every 900 hours", "744.60", "under each plausible model", "750 to 1,200", "Best: 908 hours",
            "Cumulative failures", "67 rows used", "1,250,000", "Assumptions",
        ];
        int[] places = Array.ConvertAll(parts, part => page.IndexOf(part, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.DoesNotContain(Repository.Root, page);
        Assert.Equal(908.02, run.Json.At("recommendations")[0].Number("best", "age"), 0.005);
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("[red]x")]
    [InlineData("a_{b}^{c} {{ 1 }} &amp;")]
    public async Task A_name_stays_text_in_the_terminal_the_page_and_the_charts(string name)
    {
        string records = File.ReadAllText(Repository.Example("impellers.csv")).Replace("Kazo", name, StringComparison.Ordinal);

        var (run, page) = await ReportAsync(records, ["analyze", "-", "--model", "separate", .. CliRun.ImpellerCosts]);

        Assert.Contains(name, run.Output);
        Assert.DoesNotContain("<script", page);
        Assert.Contains($"replace {name} every", WebUtility.HtmlDecode(page));
        Assert.Equal(3, ChartsOf(page).Count(chart => chart.Descendants().Any(element => element.Name.LocalName == "text" && element.Value == name)));
    }

    [Theory]
    [InlineData("optimize --beta 0.7 --theta 100 --repair-cost 5 --planned-cost 9", 1)]
    [InlineData("optimize --beta 1 --theta 100 --repair-cost 0 --planned-cost 9", 1)]
    [InlineData("optimize --beta 40 --theta 1e-6 --repair-cost 1e12 --planned-cost 9e12", 2)]
    [InlineData("optimize --beta 2 --theta 1e30 --repair-cost 1 --planned-cost 5000", 2)]
    [InlineData("optimize --beta 2 --theta 100 --objective availability --repair-duration 3 --planned-duration 1 --failure-replacement-duration 4", 2)]
    [InlineData("optimize --beta 1.19 --theta 9711.06 --failure-limit 1 --planned-cost 7960000 --failure-replacement-cost 905415000", 1)]
    [InlineData("optimize --distribution weibull --beta 0.5 --theta 100 --planned-cost 1 --failure-replacement-cost 9", 1)]
    [InlineData("sweep --beta 2 --theta 100 --repair-cost 5 --planned-cost 9 --ages 300,20,100,20 --failure-limits 1:500", 2)]
    [InlineData("sweep --beta 2 --theta 100 --repair-cost 5 --planned-cost 9 --ages 300 --failure-limits 1:5", 0)]
    [InlineData("sweep --beta 2 --theta 100 --metric cycle-length --ages 1:300:1 --failure-limits 1:9", 1)]
    public async Task Odd_problems_still_get_sound_charts(string commandLine, int charts)
    {
        var (_, page) = await ReportAsync("", commandLine.Split(' '));

        Assert.Equal(charts, ChartsOf(page).Count);
        Assert.DoesNotMatch("NaN|Infinity|∞|[Ee]xception", page);
    }

    [Fact]
    public async Task Each_chart_clips_by_its_own_paths()
    {
        var charts = ChartsOf((await ReportAsync("", ["life", Repository.Example("wrapper-lifetimes.csv")])).Page);

        List<string> Ids(XElement chart) => [.. chart.Descendants().Attributes("id").Select(id => $"url(#{id.Value})")];
        Assert.Equal(9, charts.Count);
        Assert.Distinct(charts.SelectMany(Ids));
        Assert.All(charts, chart => Assert.Equal(Ids(chart), chart.Descendants().Attributes("clip-path").Select(path => path.Value)));
    }

    [Fact]
    public async Task A_group_that_fails_is_named_above_the_others()
    {
        using var folder = new ScratchFolder();
        const string Records = "kind,system,time\nFan,a,100\nFan,a,250\nFan,a,300\nPump,b,100\nPump,b,1e200\n";

        var run = await CliRun.WithInput(Records, "analyze", "-", "--group-column", "kind", "--report", folder.PathOf("report.html"));

        Assert.Equal(2, run.ExitCode);
        Assert.Matches("(?s)Left out of this report.*Pump: standard input, row 6.*<h2>Fan</h2>", File.ReadAllText(folder.PathOf("report.html")));
    }

    [Theory]
    [InlineData("records.csv", "must end in .html")]
    [InlineData("missing/report.html", "folder that does not exist")]
    public async Task A_bad_path_is_refused_before_any_work(string name, string problem)
    {
        using var folder = new ScratchFolder();

        (await CliRun.Of("analyze", "absent.csv", "--report", folder.PathOf(name))).Refused("--report", problem);

        Assert.Empty(folder.FileNames);
    }

    private static async Task<(CliRun Run, string Page)> ReportAsync(string input, string[] args)
    {
        using var folder = new ScratchFolder();
        var run = (await CliRun.WithInput(input, [.. args, "--report", folder.PathOf("report.html")])).Succeeded();
        return (run, File.ReadAllText(folder.PathOf("report.html")));
    }

    private static List<XElement> ChartsOf(string page) => [.. Svg().Matches(page).Select(match => XElement.Parse(match.Value))];

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();
}
