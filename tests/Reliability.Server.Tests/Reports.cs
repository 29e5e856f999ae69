using System.Text.RegularExpressions;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Server.Tests;

internal static class Reports
{
    /// <summary>The report on one result, with its line breaks and padding reduced to single spaces.</summary>
    public static async Task<string> ReportAsync(
        this ReliabilityClient client, StudyResult result, ReportFormat format = ReportFormat.Text)
    {
        var request = new RenderReportRequest { Answer = new() { Results = { result } }, Format = format };
        string report = (await client.Reports.RenderReportAsync(request)).Content.ToStringUtf8();
        return Regex.Replace(report, @"\s+", " ");
    }
}
