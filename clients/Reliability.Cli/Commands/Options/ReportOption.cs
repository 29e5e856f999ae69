using System.CommandLine;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The option that asks for a page. Its path is checked with the command line, before any work is done.</summary>
internal sealed class ReportOption : Option<string?>
{
    public ReportOption()
        : base("--report")
    {
        Description = "Also write a page with charts, to read in a browser or to print.";
        HelpName = "FILE.html";
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && Fault(path) is { } fault)
            {
                result.AddError($"--report: \"{path}\" {fault}.");
            }
        });
    }

    /// <summary>Writes the page, if one was asked for.</summary>
    /// <returns>Its path, or null.</returns>
    public async Task<string?> WriteAsync(Answer answer, ReliabilityClient client, Invocation run)
    {
        if (run.Parsed.GetValue(this) is not { } path)
        {
            return null;
        }

        await WriteAsync(path, Name, new() { Answer = answer, Format = ReportFormat.Html }, client, run.Cancellation);
        return path;
    }

    /// <summary>Writes a report in any format to the file that an option names.</summary>
    public static async Task WriteAsync(
        string path, string option, RenderReportRequest request, ReliabilityClient client,
        CancellationToken cancellation)
    {
        var report = await client.Reports.RenderReportAsync(request, cancellationToken: cancellation);
        using var file = new AtomicFile(path, option);
        file.Write(report.Content.Span);
    }

    private static string? Fault(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm") ? "must end in .html"
        : Directory.Exists(path) ? "is a folder"
        : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "is in a folder that does not exist"
        : null;
}
