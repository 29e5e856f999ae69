namespace Reliability.Cli;

/// <summary>A fault in the user's file or options. Its message is one line that names the place and the cause.</summary>
internal sealed class BadInputException(string message) : Exception(message);
