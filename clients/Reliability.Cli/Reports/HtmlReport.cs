using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Reliability.Cli.Output;
using Reliability.Cli.Reports.Charts;
using Reliability.Cli.Reports.Exhibits;
using Reliability.V1;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Reliability.Cli.Reports;

/// <summary>Where a report's figures came from.</summary>
/// <param name="Files">The names of the input files.</param>
/// <param name="Reading">How they were read.</param>
/// <param name="Options">The options that were given.</param>
/// <param name="Failures">Why any groups have no finding.</param>
internal sealed record Provenance(string Command, IReadOnlyList<string> Files, IReadOnlyList<string> Reading, TextTable Options, IReadOnlyList<string> Failures);

/// <summary>Fills the page's template. The template encodes all text; only the charts and the style sheet go in as they are.</summary>
internal sealed class HtmlReport
{
    // Beyond this many groups, only the words of each are shown, so that the page stays quick to open.
    private const int MostCharted = 25;

    private int chartCount;

    public static string Of(IReadOnlyList<Finding> findings, Provenance provenance) => new HtmlReport().Render(findings, provenance);

    private static Exhibit ExhibitOf(Finding finding) => (finding.Request, finding.Response) switch
    {
        (AnalyzeRepairableRequest request, AnalyzeRepairableResponse response) => RepairableExhibits.Of(request, response, finding.Unit),
        (OptimizePolicyRequest request, OptimizePolicyResponse response) => RepairableExhibits.Of(request, response, finding.Unit),
        (AnalyzeLifeRequest request, AnalyzeLifeResponse response) => LifeExhibits.Of(request, response, finding.Unit),
        (OptimizeLifePolicyRequest request, OptimizeLifePolicyResponse response) => LifeExhibits.Of(request, response, finding.Unit),
        (SweepRequest request, OptimizePolicyResponse sample) => GridExhibits.Of(request, sample, finding.Unit),
        (_, AnalyzeFailureModesResponse response) => PlanExhibits.Of(response),
        (_, PlanSparesResponse response) => PlanExhibits.Of(response),
        (_, PlanMaintenanceResponse response) => PlanExhibits.Of(response, finding.Unit),
        _ => new(""),
    };

    private static Values ValuesOf(Block block) => block switch
    {
        Lead lead => new() { ["kind"] = "lead", ["text"] = Prose(lead.Text) },
        Heading heading => new() { ["kind"] = "heading", ["text"] = Prose(heading.Text) },
        Paragraph paragraph => new() { ["kind"] = "paragraph", ["text"] = Prose(paragraph.Text) },
        TextTable table => ValuesOf(table),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static Values ValuesOf(TextTable table) => new()
    {
        ["kind"] = "table",
        ["numeric"] = Enumerable.Range(0, table.Headers.Count).Select(table.IsNumeric).ToList(),
        ["headers"] = table.Headers.Select(SafeText.Of).ToList(),
        ["rows"] = table.Rows.Select(row => row.Select(SafeText.Of).ToList()).ToList(),
    };

    private static string Prose(string text) => string.Join(' ', TextLines.Runs(SafeText.Of(text)).Select(run => run.Replace(' ', '\u00a0')));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private string Render(IReadOnlyList<Finding> findings, Provenance provenance)
    {
        var exhibits = findings.Select(ExhibitOf).ToList();
        var page = new Values
        {
            ["title"] = exhibits.LastOrDefault()?.Subject ?? "No result",
            ["files"] = SafeText.Of(string.Join(", ", provenance.Files)),
            ["date"] = DateTime.Now.ToString("d MMMM yyyy", CultureInfo.InvariantCulture),
            ["maker"] = $"reliability {provenance.Command}, version {Product.Version}",
            ["style"] = Resource("report.css"),
            ["failures"] = provenance.Failures.Select(Prose).ToList(),

            // A command that has its own overview gives it as a first finding without a name.
            ["listed"] = findings.Count > 1 && findings[0].Name is not "",
            ["findings"] = findings.Select((finding, index) => ValuesOf(finding, exhibits[index], index < MostCharted)).ToList(),
            ["firstUncharted"] = findings.ElementAtOrDefault(MostCharted) is { } uncharted ? SafeText.Of(uncharted.Name) : null,
            ["reading"] = provenance.Reading.Select(Prose).ToList(),
            ["options"] = provenance.Options.Rows.Select(row => row.Select(SafeText.Of).ToList()).ToList(),
            ["assumptions"] = exhibits.SelectMany(exhibit => exhibit.Assumptions).Distinct().ToList(),
        };
        var context = new TemplateContext();
        context.SetValue("page", page);
        return new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    // The order for a reader in a hurry: the advice, its key figures, the words and charts behind it, and then the evidence.
    private Values ValuesOf(Finding finding, Exhibit exhibit, bool charted)
    {
        var blocks = finding.Blocks.ToList();
        int leads = blocks.TakeWhile(block => block is Lead).Count(), opening = blocks.TakeWhile(block => block is Lead or Paragraph).Count();
        var evidence = charted ? ValuesOf(exhibit.Evidence) : [];
        return new()
        {
            ["name"] = SafeText.Of(finding.Name),
            ["advice"] = string.Join(' ', blocks.Take(leads).Select(block => Prose(((Lead)block).Text))),
            ["figures"] = exhibit.KeyFigures.Select(figure => new Values { ["label"] = figure.Label, ["value"] = SafeText.Of(figure.Value), ["detail"] = SafeText.Of(figure.Detail) }).ToList(),
            ["blocks"] = (List<Values>)
            [
                .. blocks[leads..opening].Select(ValuesOf),
                .. charted ? ValuesOf(exhibit.Decision) : [],
                .. finding.Notices.Count == 0 ? [] : new Values[] { new() { ["kind"] = "notes", ["notes"] = finding.Notices.Select(notice => Prose(notice.Message)).ToList() } },
                .. blocks[opening..].Select(ValuesOf),
                .. exhibit.Appendix is var (title, table) ? [new(ValuesOf(table)) { ["folded"] = title }] : Array.Empty<Values>(),
                .. evidence.Length == 0 ? [] : evidence.Prepend(ValuesOf(new Heading("The evidence in charts"))),
            ],
        };
    }

    private Values[] ValuesOf(IEnumerable<Chart> charts)
    {
        var drawn = charts.Select(chart => new Values
        {
            ["title"] = SafeText.Of(chart.Title),
            ["caption"] = SafeText.Of(chart.Caption),
            ["wide"] = chart.IsWide,
            ["svg"] = Svg.Of(chart, $"chart{++chartCount}-"),
        }).ToList();
        return drawn.Count == 0 ? [] : [new() { ["kind"] = "charts", ["charts"] = drawn }];
    }
}
