using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Grids;
using Reliability.Cli.Output;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

internal sealed class SweepCommand : CliCommand
{
    private readonly GridOptions grid = new();
    private readonly ServerOptions server = new();
    private readonly Option<string?> output = new("--out") { Description = "The file to write: .csv, .parquet or .arrow. Default: CSV on standard output.", HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Print the summary as JSON. Needs --out." };
    private readonly ReportOption report = new();

    public SweepCommand()
        : base("sweep", "The cost of every policy on a grid of ages and failure limits.", "--beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333 --ages 10:3000:10 --failure-limits 1:10 --out grid.csv")
    {
        Common =
        [
            "--beta", "--scale", "--repair-cost", "--planned-cost", "--ages", "--failure-limits", "--out", "--report",
            "--best-for-each", "--within",
        ];
        grid.AddTo(this);
        Add(output);
        Add(report);
        Add(json);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var request = grid.Request(parsed);
        var layout = new GridLayout(request, grid.Unit(parsed));
        string? path = parsed.GetValue(output) is "-" ? null : parsed.GetValue(output);
        var format = GridWriter.For(path is null ? ".csv" : Path.GetExtension(path))
            ?? throw new BadInputException($"--out: \"{path}\" must end in .csv, .parquet or .arrow, which chooses the format.");
        if (path is null && parsed.GetValue(json))
        {
            throw new BadInputException("--json needs --out, since the grid itself would go to standard output.");
        }

        using var file = path is null ? null : new AtomicFile(path, output.Name);
        using var connection = server.Connect(parsed);
        var client = connection.Computing;

        // Null when the reader of standard output left before the end.
        async Task<SweepSummary?> CopyAsync(Stream destination)
        {
            var writer = format(destination, layout);
            await foreach (var message in client.SweepAsync(request, cancellation))
            {
                if (file is null && terminal.IsOutputClosed())
                {
                    return null;
                }

                if (message.Summary is { } end)
                {
                    await writer.CompleteAsync(cancellation);
                    return end;
                }

                await writer.WriteAsync(message, cancellation);
                var (done, all) = message.Tile is { } tile
                    ? (tile.AgeOffset + tile.AgeCount, layout.AgeCount)
                    : ((long)(message.Cells.Progress * 1e6), 1_000_000);
                terminal.Progress.Report(done, all);
            }

            throw new IOException("The sweep ended before its summary.");
        }

        if (await (file?.WriteAsync(CopyAsync) ?? CopyAsync(terminal.OutputStream)).ExplainAsync(grid) is { } summary)
        {
            Conclude(summary, layout, parsed, terminal);
            if (parsed.GetValue(report) is not null)
            {
                var curves = await GridSample.CurvesAsync(client, request, layout, cancellation).ExplainAsync(grid);
                var result = new StudyResult { Study = new() { Sweep = request } };
                result.Sweep = new() { Summary = summary, Curves = { curves } };
                var answer = new Answer { Results = { result }, TimeUnit = grid.Unit(parsed).Code };
                string? page = await report.WriteAsync(
                    answer, connection.Embedded, new(parsed, terminal, cancellation));
                terminal.Tell($"Wrote {page}.");
            }
        }

        return 0;
    }

    private void Conclude(SweepSummary summary, GridLayout layout, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(json))
        {
            JsonOutput.Write(summary, terminal.Output);
        }

        foreach (var notice in summary.Notices)
        {
            terminal.Tell($"note: {notice.Message}");
        }

        string best = summary.Best is not { } cell ? ""
            : $" The best is {(layout.Metric == GridMetric.Availability ? Figures.Availability(cell.Value) : Figures.Precise(cell.Value))}, "
                + $"at age {Figures.Given(cell.Age)}{(cell.HasFailureLimit ? $" and failure limit {cell.FailureLimit}" : "")}.";
        string searched = summary.HasSearchedCellCount ? $" of the {summary.SearchedCellCount:N0} searched" : "";
        terminal.Tell($"Wrote {Figures.Count(summary.CellCount, "cell")}{searched}.{best}");
    }
}
