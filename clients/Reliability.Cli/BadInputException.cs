namespace Reliability.Cli;

/// <summary>A fault in the user's file or options. Its message is one line that names the place and the cause.</summary>
internal sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>In place of the message, a line for each of several open questions.</summary>
    public IReadOnlyList<string>? Lines { get; init; }
}
