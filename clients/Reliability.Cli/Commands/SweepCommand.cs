using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Grids;
using Reliability.Cli.Output;
using Reliability.V1;
using Spectre.Console;

namespace Reliability.Cli.Commands;

internal sealed class SweepCommand : CliCommand
{
    private readonly GridOptions grid = new();
    private readonly ServerOptions server = new();
    private readonly Option<string?> output = new("--out") { Description = "The .csv file to write. Default: standard output.", HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Print the summary as JSON. Needs --out." };

    public SweepCommand()
        : base("sweep", "The cost of every policy on a grid of ages and failure limits.", "--beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333 --ages 10:3000:10 --failure-limits 1:10 --out grid.csv")
    {
        grid.AddTo(this);
        Add(output);
        Add(json);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var request = grid.Request(parsed);
        string? path = parsed.GetValue(output) is "-" ? null : parsed.GetValue(output);
        if (path is null ? parsed.GetValue(json) : !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException("--out must name a .csv file.");
        }

        using var file = path is null ? null : new AtomicFile(path, output.Name);
        await using var connection = server.Connect(parsed);
        var client = await connection.ClientAsync();
        var writer = new CsvGridWriter(file?.Stream ?? terminal.OutputStream, request);
        async Task<SweepSummary> CopyAsync(ProgressTask? progress)
        {
            await foreach (var message in client.SweepAsync(request, cancellation))
            {
                if (message.Summary is { } summary)
                {
                    return summary;
                }

                await writer.WriteAsync(message.Tile, cancellation);
                progress?.Increment(message.Tile.AgeCount);
            }

            throw new IOException("The sweep ended before its summary.");
        }

        var copying = terminal.ShowsProgress && file is not null
            ? AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) }).Progress().AutoClear(true)
                .StartAsync(context => CopyAsync(context.AddTask("Sweeping", maxValue: request.AgeRange?.Count ?? request.AgeList.Ages.Count)))
            : CopyAsync(null);
        var result = await copying.ExplainAsync(grid.Locate);
        file?.Commit();
        if (parsed.GetValue(json))
        {
            JsonOutput.Write(result, terminal.Output);
        }

        string best = result.Best is { } cell ? $" The best is {Figures.Precise(cell.Value)}, at age {Figures.Given(cell.Age)} and failure limit {cell.FailureLimit}." : "";
        terminal.Tell($"Wrote {Figures.Count(result.CellCount, "cell")}.{best}");
        return 0;
    }
}
