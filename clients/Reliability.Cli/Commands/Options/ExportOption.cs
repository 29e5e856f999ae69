using System.CommandLine;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The option that saves an answer as CSV or as a workbook.</summary>
internal sealed class ExportOption() : Option<string[]>("--out")
{
    public void AddTo(Command command)
    {
        (Description, HelpName) = ("Also save the answer as a .csv file or an .xlsx workbook. Can be repeated.", "FILE");
        command.Add(this);
    }

    /// <summary>Refuses a file of an unknown kind, or one that the command reads, before any work is done.</summary>
    public void Check(ParseResult parsed, params string?[] inputs)
    {
        foreach (string path in Paths(parsed))
        {
            if (!Is(path, ".csv") && !Is(path, ".xlsx"))
            {
                throw new BadInputException($"{Name}: \"{path}\" must end in .csv or .xlsx.");
            }

            AtomicFile.RefuseInput(path, Name, inputs);
        }
    }

    /// <summary>A CSV file takes the first sheet, and a workbook all.</summary>
    /// <returns>A line on each file.</returns>
    public async Task<List<string>> WriteAsync(Answer answer, ReliabilityClient client, Invocation run)
    {
        foreach (string path in Paths(run.Parsed))
        {
            var format = Is(path, ".csv") ? ReportFormat.Csv : ReportFormat.Workbook;
            await ReportOption.WriteAsync(
                path, Name, new() { Answer = answer, Format = format }, client, run.Cancellation);
        }

        return [.. Paths(run.Parsed).Select(path => $"Wrote {path}.")];
    }

    private static bool Is(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private string[] Paths(ParseResult parsed) => parsed.GetValue(this) ?? [];
}
