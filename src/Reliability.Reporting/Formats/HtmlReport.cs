using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Reliability.Reporting.Documents;
using Reliability.V1;
using Reliability.Wording;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace Reliability.Reporting.Formats;

/// <summary>Fills the page's template. The template encodes all text; only the charts and the style sheet go in as they are.</summary>
internal static class HtmlReport
{
    public static string Of(ReportDocument document)
    {
        var date = DateOnly.ParseExact(document.Date, "O", CultureInfo.InvariantCulture);
        var page = new Values
        {
            ["title"] = document.Title,
            ["files"] = string.Join(", ", document.Files),
            ["date"] = date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture),
            ["maker"] = $"Reliability.Grpc, version {Product.Version}",
            ["style"] = Resource("report.css"),
            ["failures"] = document.Failures.Select(Prose).ToList(),

            // An answer that has its own overview gives it as a first section without a name.
            ["listed"] = document.Sections is [{ Name: not "" }, _, ..],
            ["findings"] = document.Sections.Select(ValuesOf).ToList(),
            ["mostCharted"] = PageLayout.MostCharted,
            ["reading"] = document.Reading.Select(Prose).ToList(),
            ["options"] = Rows(document.Inputs),
            ["assumptions"] = document.Assumptions.ToList(),
        };

        var context = new TemplateContext();
        context.SetValue("page", page);
        return new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static Values ValuesOf(ReportSection section) => new()
    {
        ["name"] = section.Name,
        ["advice"] = Prose(section.Advice),
        ["figures"] = section.Figures.Select(ValuesOf).ToList(),
        ["blocks"] = section.Blocks.Select(ValuesOf).ToList(),
    };

    private static Values ValuesOf(ReportFigure figure) =>
        new() { ["label"] = figure.Label, ["value"] = figure.Value, ["detail"] = figure.Detail };

    private static Values ValuesOf(ReportChart chart) =>
        new() { ["title"] = chart.Title, ["caption"] = chart.Caption, ["wide"] = chart.Wide, ["svg"] = chart.Svg };

    private static Values ValuesOf(ReportBlock block) => block switch
    {
        { HasLead: true } => new() { ["kind"] = "lead", ["text"] = Prose(block.Lead) },
        { HasHeading: true } => new() { ["kind"] = "heading", ["text"] = Prose(block.Heading) },
        { Notes.Notes: { } notes } => new() { ["kind"] = "notes", ["notes"] = notes.Select(Prose).ToList() },
        { Charts.Charts: { } charts } => new() { ["kind"] = "charts", ["charts"] = charts.Select(ValuesOf).ToList() },
        { Table: { } table } => ValuesOf(table),
        _ => new() { ["kind"] = "paragraph", ["text"] = Prose(block.Paragraph) },
    };

    private static Values ValuesOf(ReportTable table) => new()
    {
        ["kind"] = "table",
        ["numeric"] = table.Numeric.ToList(),
        ["headers"] = table.Headers.ToList(),
        ["rows"] = Rows(table),
        ["folded"] = table.HasFoldedTitle ? table.FoldedTitle : null,
    };

    private static List<List<string>> Rows(ReportTable table) => [.. table.Rows.Select(row => row.Cells.ToList())];

    private static string Prose(string text) =>
        string.Join(' ', TextLines.Runs(text).Select(run => run.Replace(' ', '\u00a0')));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
