using System.CommandLine;
using Reliability.Cli.Output;

namespace Reliability.Cli.Commands;

/// <summary>A command of the tool. Its help ends with an example.</summary>
internal abstract class CliCommand(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = $"reliability {name} {example}";

    /// <returns>The exit code.</returns>
    public abstract Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
