using System.Text;
using Google.Protobuf;
using Reliability.Reporting.Documents;
using Reliability.Reporting.Formats;
using Reliability.V1;

namespace Reliability.Reporting;

/// <summary>Turns an answer into its document, and that into the format asked for.</summary>
internal static class Reporter
{
    public static async Task<RenderReportResponse> RenderAsync(
        RenderReportRequest request, DateOnly date, CancellationToken cancellation)
    {
        var document = new Document(request.Answer);
        ReportDocument Page() => new PageLayout(cancellation).Of(document, date);
        byte[]? content = request.Format switch
        {
            ReportFormat.Text => Encoding.UTF8.GetBytes(Text(document, request, cancellation)),
            ReportFormat.Html => Encoding.UTF8.GetBytes(HtmlReport.Of(Page())),
            ReportFormat.Workbook => await WorkbookExport.OfAsync(document.Sheets, cancellation),
            ReportFormat.Csv => CsvExport.Of(document.Sheets.First()),
            ReportFormat.Calendar => CalendarExport.Of(request.Answer.Results[0].Plan.Schedule, cancellation),
            _ => null,
        };
        return content is null
            ? new() { Document = Page() }
            : new() { Content = UnsafeByteOperations.UnsafeWrap(content) };
    }

    private static string Text(Document document, RenderReportRequest request, CancellationToken cancellation)
    {
        using var text = new StringWriter();
        var blocks = document.Blocks.TakeWhile(_ => !cancellation.IsCancellationRequested);
        TextRenderer.Write(blocks, text, request.Bold, request.SettingNames);
        cancellation.ThrowIfCancellationRequested();
        return text.ToString();
    }
}
