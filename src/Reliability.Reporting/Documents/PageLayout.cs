using System.Globalization;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Exhibits;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Documents;

/// <summary>Lays a document out for a page, with its key figures and charts.</summary>
internal sealed class PageLayout(CancellationToken cancellation)
{
    /// <summary>Beyond this many groups, only the words of each are shown, to keep the page quick to open.</summary>
    public const int MostCharted = 25;

    private int chartCount;

    public ReportDocument Of(Document document, DateOnly date)
    {
        var answer = document.Answer;
        var exhibits = document.Findings.Select(ExhibitOf).ToList();
        var failures = answer.Results.Where(result => result.Failure is not null);
        return new()
        {
            Title = exhibits.LastOrDefault()?.Subject ?? "No result",
            Files = { answer.Accounts.Select(account => SafeText.Of(account.File)).Distinct() },
            Date = date.ToString("O", CultureInfo.InvariantCulture),
            Failures = { failures.Select(each => WithSettings($"{each.Study.Name}: {each.Failure.Remark.Message}")) },
            Sections = { document.Findings.Select((each, index) => Section(each, exhibits[index], index)) },
            Reading = { answer.Accounts.SelectMany(Lines).Select(WithSettings) },
            Inputs = TableOf(Inputs.Of(answer)),
            Assumptions = { exhibits.SelectMany(exhibit => exhibit.Assumptions).Distinct() },
        };
    }

    private static IEnumerable<string> Lines(FileAccount account) =>
        account.Summary.Concat(account.Notices.Select(notice => notice.Message));

    // A page is passed on to people who use no client, so a setting gets the words of the table of inputs.
    private static string WithSettings(string text) =>
        SafeText.Of(SettingMarks.Spell(text, path => $"“{Inputs.Label(path)}”"));

    private static Exhibit ExhibitOf(Finding finding) => (finding.Request, finding.Response) switch
    {
        (AnalyzeRepairableRequest request, AnalyzeRepairableResponse response) =>
            AdviceExhibits.Of(request, response, finding.Unit),
        (OptimizePolicyRequest request, OptimizePolicyResponse response) => RepairableExhibits.Of(request, response, finding.Unit),
        (AnalyzeLifeRequest request, AnalyzeLifeResponse response) =>
            AdviceExhibits.Of(request, response, finding.Unit),
        (OptimizeLifePolicyRequest request, OptimizeLifePolicyResponse response) => LifeExhibits.Of(request, response, finding.Unit),
        (SweepRequest request, OptimizePolicyResponse sample) => GridExhibits.Of(request, sample, finding.Unit),
        (_, AnalyzeFailureModesResponse response) => PlanExhibits.Of(response),
        (_, PlanSparesResponse response) => PlanExhibits.Of(response),
        (_, PlanMaintenanceResponse response) => PlanExhibits.Of(response, finding.Unit),
        (OptimizeInspectionRequest request, OptimizeInspectionResponse) => PlanExhibits.Of(request),
        _ => new(""),
    };

    private static ReportBlock BlockOf(Block block) => block switch
    {
        Lead lead => new() { Lead = SafeText.Of(lead.Text) },
        Heading heading => new() { Heading = SafeText.Of(heading.Text) },
        Paragraph paragraph => new() { Paragraph = SafeText.Of(paragraph.Text) },
        Hint hint => new() { Paragraph = WithSettings(hint.Text) },
        _ => new() { Table = TableOf((TextTable)block) },
    };

    private static ReportTable TableOf(TextTable table) => new()
    {
        Headers = { table.Headers.Select(SafeText.Of) },
        Numeric = { Enumerable.Range(0, table.Headers.Count).Select(table.IsNumeric) },
        Rows = { table.Rows.Select(row => new ReportRow { Cells = { row.Select(SafeText.Of) } }) },
    };

    private static ReportFigure FigureOf(KeyFigure figure) =>
        new() { Label = figure.Label, Value = SafeText.Of(figure.Value), Detail = SafeText.Of(figure.Detail) };

    // The order for a reader in a hurry: the advice, its key figures, the words and charts behind it, and then the evidence.
    private ReportSection Section(Finding finding, Exhibit exhibit, int index)
    {
        cancellation.ThrowIfCancellationRequested();
        bool isCharted = index < MostCharted;
        var blocks = finding.Blocks.ToList();
        int leads = blocks.TakeWhile(block => block is Lead).Count();
        int opening = blocks.TakeWhile(block => block is Lead or Paragraph or Hint).Count();
        var section = new ReportSection
        {
            Name = SafeText.Of(finding.Name),
            Advice = SafeText.Of(string.Join(' ', blocks[..leads].Select(block => ((Lead)block).Text))),
            Figures = { exhibit.KeyFigures.Select(FigureOf) },
            Blocks = { blocks[leads..opening].Select(BlockOf), isCharted ? Drawn(exhibit.Decision) : [] },
        };
        if (finding.Notices.Count > 0)
        {
            var notes = finding.Notices.Select(notice => SafeText.Of(notice.Message));
            section.Blocks.Add(new ReportBlock { Notes = new() { Notes = { notes } } });
        }

        section.Blocks.AddRange(blocks[opening..].Select(BlockOf));
        if (exhibit.Appendix is var (title, table))
        {
            section.Blocks.Add(new ReportBlock { Table = new(TableOf(table)) { FoldedTitle = title } });
        }

        if (isCharted && Drawn(exhibit.Evidence) is [var evidence])
        {
            section.Blocks.AddRange([new() { Heading = "The evidence in charts" }, evidence]);
        }

        return section;
    }

    private ReportBlock[] Drawn(IEnumerable<Chart> charts)
    {
        var drawn = new ReportCharts();
        foreach (var chart in charts)
        {
            cancellation.ThrowIfCancellationRequested();
            drawn.Charts.Add(new ReportChart
            {
                Title = SafeText.Of(chart.Title),
                Caption = SafeText.Of(chart.Caption),
                Wide = chart.IsWide,
                Svg = Svg.Of(chart, $"chart{++chartCount}-"),
            });
        }

        return drawn.Charts.Count == 0 ? [] : [new() { Charts = drawn }];
    }
}
