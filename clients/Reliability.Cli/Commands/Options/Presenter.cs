using System.CommandLine;
using Google.Protobuf;
using Reliability.Cli.Output;
using Reliability.Cli.Views;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that choose the form of a command's answer, and the showing of it in that form.</summary>
internal sealed class Presenter
{
    private const int MostSketches = 4;

    private readonly Option<bool> json = new("--json") { Description = "Print the server's response as JSON, at full precision." };
    private readonly ReportOption report = new();

    public void AddTo(Command command)
    {
        command.Add(report);
        command.Add(json);
    }

    /// <summary>Whether the request should ask for the series of charts.</summary>
    public bool WantsCharts(ParseResult parsed) => !parsed.GetValue(json) || parsed.GetValue(report) is not null;

    /// <param name="reading">How the input files were read.</param>
    /// <param name="stream">The messages of a stream, which make a JSON array; null when the one finding's response is the answer.</param>
    public void Show(ParseResult parsed, Terminal terminal, IReadOnlyList<Finding> findings, IReadOnlyList<string> reading, IEnumerable<IMessage>? stream = null)
    {
        string? page = report.Write(parsed, findings, reading, terminal.Failures);
        foreach (string line in reading)
        {
            terminal.Tell(line);
        }

        foreach (var finding in findings)
        {
            foreach (var notice in finding.Notices)
            {
                terminal.Tell($"note: {(finding.Name is "" ? "" : finding.Name + ": ")}{notice.Message}");
            }
        }

        if (!parsed.GetValue(json))
        {
            TextRenderer.Write(findings.SelectMany(finding => BlocksOf(finding, findings.Count <= MostSketches)), terminal.Output, terminal.IsStyled);
        }
        else if (stream is null)
        {
            JsonOutput.Write(findings[0].Response, terminal.Output);
        }
        else
        {
            JsonOutput.WriteArray(stream, terminal.Output);
        }

        if (page is not null)
        {
            terminal.Tell($"Wrote {page}.");
        }
    }

    private static List<Block> BlocksOf(Finding finding, bool sketched)
    {
        List<Block> blocks = [.. finding.Blocks];
        int firstHeading = blocks.FindIndex(block => block is Heading);
        blocks.InsertRange(firstHeading < 0 ? blocks.Count : firstHeading, sketched ? CostValley.SketchOf(finding) : []);
        return finding.Name is "" ? blocks : [new Heading($"== {finding.Name} =="), .. blocks];
    }
}
