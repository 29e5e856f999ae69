using System.CommandLine;
using Reliability.Cli.Output;

namespace Reliability.Cli.Commands.Options;

/// <summary>One run of a command.</summary>
internal sealed record Invocation(ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation);
