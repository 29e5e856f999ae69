using System.CommandLine;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The option that saves an answer as CSV, as a workbook or as a calendar.</summary>
internal sealed class ExportOption(bool hasCalendar = false) : Option<string[]>("--out")
{
    public void AddTo(Command command)
    {
        string kinds = hasCalendar ? ", an .xlsx workbook or an .ics calendar" : " or an .xlsx workbook";
        (Description, HelpName) = ($"Also save the answer as a .csv file{kinds}. Can be repeated.", "FILE");
        HelpTopics.Add(command, this, "The answer");
    }

    /// <summary>Refuses a file of an unknown kind, or one that the command reads, before any work is done.</summary>
    public void Check(ParseResult parsed, params string?[] inputs)
    {
        foreach (string path in Paths(parsed))
        {
            if (!Is(path, ".csv") && !Is(path, ".xlsx") && !(hasCalendar && Is(path, ".ics")))
            {
                string endings = hasCalendar ? ".csv or .xlsx, or .ics for a calendar" : ".csv or .xlsx";
                throw new BadInputException($"{Name}: \"{path}\" must end in {endings}.");
            }

            AtomicFile.RefuseInput(path, Name, inputs);
        }
    }

    public bool WantsCalendar(ParseResult parsed) => Array.Exists(Paths(parsed), path => Is(path, ".ics"));

    /// <summary>A CSV file takes the first sheet, and a workbook all.</summary>
    /// <returns>A line on each file.</returns>
    public async Task<List<string>> WriteAsync(Answer answer, ReliabilityClient client, Invocation run)
    {
        if (WantsCalendar(run.Parsed) && answer.Results is not [{ Plan.Schedule.HasStartDate: true }])
        {
            throw new BadInputException($"{Name}: a calendar needs dates, and the log has none. Give --start-date.");
        }

        foreach (string path in Paths(run.Parsed))
        {
            var format = Is(path, ".csv") ? ReportFormat.Csv
                : Is(path, ".ics") ? ReportFormat.Calendar
                : ReportFormat.Workbook;
            await ReportOption.WriteAsync(
                path, Name, new() { Answer = answer, Format = format }, client, run.Cancellation);
        }

        return [.. Paths(run.Parsed).Select(path => $"Wrote {path}.")];
    }

    private static bool Is(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private string[] Paths(ParseResult parsed) => parsed.GetValue(this) ?? [];
}
