using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class ReadCommand : CliCommand
{
    private readonly Argument<string> file = FileCommand.FileArgument("The records");
    private readonly LogOptions log = new(LogUse.Any);
    private readonly RecipeOptions recipes = new();
    private readonly Option<string?> reading = Choice.Create(
        "--as", "The command whose reading to show. Default: analyze for a file that names systems, otherwise life.", "analyze", "life");

    public ReadCommand()
        : base(
            "read",
            "Print a file's records as they are understood, as CSV in the clean layout.",
            "examples/impellers.csv --time-unit hours")
    {
        Common = ["--as", "--time-unit", "--in-service", "--observed-to", "--where", "--column", "--save-recipe"];
        Add(file);
        Add(reading);
        log.AddTo(this);
        recipes.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (register, replacements) = log.SecondPaths(parsed);
        InputFile? Read(string? path) => LocalFile.Read(path, terminal.OpenInput, cancellation);
        var request = new ImportFilesRequest
        {
            Recipe = recipes.Apply(parsed, log.Recipe(parsed), [parsed.GetValue(file), register, replacements]),
            Files = new()
            {
                Log = Read(parsed.GetValue(file)),
                Register = Read(register),
                Replacements = Read(replacements),
            },
            Study = parsed.GetValue(reading) switch
            {
                "analyze" => new() { Repairable = new() },
                "life" => new() { Life = new() },
                _ => null,
            },
            AsCsv = true,
        };
        using var connection = new Connection(null);
        Task<ImportFilesResponse> Send() =>
            connection.Embedded.Imports.ImportFilesAsync(request, cancellationToken: cancellation).ResponseAsync;
        var response = await new Questions(log, terminal).SettleAsync(request.Recipe, Send, each => each.Questions);
        recipes.Save(new(parsed, terminal, cancellation), response.SettledRecipe);
        Presenter.Tell(response.Accounts, log, terminal);
        terminal.OutputStream.Write(response.Csv.Span);
        return 0;
    }
}
