using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class ReadCommand : CliCommand
{
    private readonly Argument<string> file = FileCommand.FileArgument("The records");
    private readonly LogOptions log = new(LogUse.Any);
    private readonly Option<string?> reading = Choice.Create(
        "--as", "The command whose reading to show. Default: analyze for a file that names systems, otherwise life.", "analyze", "life");

    public ReadCommand()
        : base(
            "read",
            "Print a file's records as they are understood, as CSV in the clean layout.",
            "examples/impellers.csv --time-unit hours")
    {
        Add(file);
        Add(reading);
        log.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var request = new ImportFilesRequest
        {
            Recipe = log.Recipe(parsed),
            Files = new() { Log = LocalFile.Read(parsed.GetValue(file), terminal.OpenInput, cancellation) },
            Study = parsed.GetValue(reading) switch
            {
                "analyze" => new() { Repairable = new() },
                "life" => new() { Life = new() },
                _ => null,
            },
            AsCsv = true,
        };
        using var connection = new Connection(null);
        var call = connection.Embedded.Imports.ImportFilesAsync(request, cancellationToken: cancellation);
        var response = await call.ExplainAsync(log);
        Presenter.Tell(response.Accounts, log, terminal);
        terminal.OutputStream.Write(response.Csv.Span);
        return 0;
    }
}
