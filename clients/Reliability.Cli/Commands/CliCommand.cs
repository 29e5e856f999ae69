using System.CommandLine;
using Reliability.Cli.Output;

namespace Reliability.Cli.Commands;

/// <summary>A command of the tool. Its help ends with an example.</summary>
internal abstract class CliCommand(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = $"reliability {name} {example}";

    /// <summary>The options of the short help. With none, it shows all.</summary>
    public IReadOnlyList<string> Common { get; protected init; } = [];

    /// <returns>The exit code.</returns>
    public abstract Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
