using System.CommandLine;
using Reliability.Cli.Import;
using Reliability.Cli.Output;

namespace Reliability.Cli.Commands;

internal sealed class ReadCommand : CliCommand
{
    private readonly CleanImport import = new();

    public ReadCommand()
        : base("read", "Print a file's records as they are understood, as CSV in the clean layout.", "examples/impellers.csv --time-unit hours") => import.AddTo(this);

    public override Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var table = import.Read(parsed, terminal.OpenInput, cancellation);
        foreach (string line in table.Report)
        {
            terminal.Tell(line);
        }

        using var output = new StreamWriter(terminal.OutputStream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        output.WriteLine(string.Join(',', table.Header));
        foreach (object?[] row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            output.WriteLine(string.Join(',', Array.ConvertAll(row, cell => cell is string text ? Text(text) : (cell as CleanNumber)?.Digits)));
        }

        return Task.FromResult(0);
    }

    // The apostrophe keeps a spreadsheet from running a name as a formula.
    private static string Text(string text)
    {
        text = SafeText.Of(text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text);
        return text.AsSpan().ContainsAny(',', '"', ';') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
