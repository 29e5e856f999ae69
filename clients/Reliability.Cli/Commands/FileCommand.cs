using System.CommandLine;
using Grpc.Core;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands;

/// <summary>A command that goes from files to an answer.</summary>
internal abstract class FileCommand(string name, string description, string example)
    : CliCommand(name, description, example)
{
    private readonly ServerOptions server = new();
    private readonly RecipeOptions recipes = new();

    /// <summary>Every option of the command, in the order of the help.</summary>
    protected OptionGroup Settings { get; } = new();

    protected Presenter Presenter { get; } = new();

    /// <summary>For a command whose answer can be saved as tables.</summary>
    protected ExportOption? Export { get; init; }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var run = new Invocation(parsed, terminal, cancellation);
        var request = Request(parsed);
        var (log, parts, fmea) = Paths(parsed);
        var (register, replacements) = Settings.Find<LogOptions>()?.SecondPaths(parsed) ?? default;
        string?[] inputs = [log, parts, fmea, register, replacements];
        if (inputs.Count(path => path == LocalFile.StandardInput) > 1)
        {
            throw new BadInputException("Only one of the files can be -, the standard input.");
        }

        Export?.Check(parsed, inputs);
        request.Recipe = recipes.Apply(parsed, request.Recipe, inputs);
        using var connection = server.Connect(parsed);
        InputFile? Read(string? path) => LocalFile.Read(path, terminal.OpenInput, cancellation);
        request.Files = new()
        {
            Log = Read(log),
            Parts = Read(parts),
            Fmea = Read(fmea),
            Register = Read(register),
            Replacements = Read(replacements),
        };

        var response = await new Questions(Settings, terminal).SettleAsync(
            request.Recipe, () => AnswerAsync(request, connection.Embedded, run), each => each.Questions);
        var answer = response.Answer;
        recipes.Save(run, answer.SettledRecipe);
        var written = Export is null ? [] : await Export.WriteAsync(answer, connection.Embedded, run);
        await Presenter.ShowAsync(answer, connection.Embedded, Settings, run);
        written.ForEach(terminal.Tell);

        var failures = answer.Results.Select(result => result.Failure).OfType<StudyFailure>().ToList();
        bool isBadInput = failures.TrueForAll(failure => Refusals.IsBadInput((StatusCode)failure.Error.Code));
        return failures.Count == 0 ? 0 : isBadInput ? CommandRunner.BadInput : CommandRunner.Failed;
    }

    public static Argument<string> FileArgument(string holds) =>
        new("FILE") { Description = $"{holds}: a CSV, TSV or .xlsx file, or - for standard input." };

    /// <summary>Gives the command its options, and then those of the server.</summary>
    protected void Offer(params OptionGroup[] groups)
    {
        Array.ForEach([.. groups, recipes], group => Settings.Include(group));
        Export?.AddTo(this);
        Settings.AddTo(this);
        server.AddTo(this);
    }

    /// <summary>The request without its files.</summary>
    protected abstract AnalyzeFilesRequest Request(ParseResult parsed);

    protected abstract (string? Log, string? Parts, string? Fmea) Paths(ParseResult parsed);

    private static async Task<AnalyzeFilesResponse> AnswerAsync(
        AnalyzeFilesRequest request, ReliabilityClient client, Invocation run)
    {
        using var call = client.Studies.AnalyzeFilesStream(cancellationToken: run.Cancellation);
        await call.RequestStream.WriteAsync(new() { Piece = request }, run.Cancellation);
        await call.RequestStream.CompleteAsync();
        while (await call.ResponseStream.MoveNext(run.Cancellation) && call.ResponseStream.Current.Progress is { } step)
        {
            run.Terminal.Progress.Report(step.Done, step.Total);
        }

        return call.ResponseStream.Current.Response;
    }
}
