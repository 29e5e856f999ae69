using System.CommandLine;
using Grpc.Core;
using Reliability.Cli.Commands.Help;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

/// <summary>Parses a command line and runs it. Exit codes: 0 done, 2 bad input or usage, 1 anything else.</summary>
internal static class CommandRunner
{
    public const int BadInput = 2;
    public const int Failed = 1;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var verbose = new Option<bool>("--verbose") { Description = "Show the stack trace of an unexpected error.", Recursive = true };
        var root = new RootCommand("Turns failure records and costs into maintenance decisions.") { verbose };
        foreach (var command in CommandList.For(args is [var first, ..] ? first : null))
        {
            command.SetAction((parsed, token) => RunAsync(command, parsed, terminal, token));
            root.Add(command);
        }

        HelpPage.AddTo(root);

        // A value that starts with @ is the user's text, not a file of further arguments.
        var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            string name = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            terminal.Tell($"error: {parsed.Errors[0].Message} See `reliability {name}--help`.");
            return BadInput;
        }

        try
        {
            // After Ctrl-C or SIGTERM a server finishes its calls. Any other command has only to tidy up, and may be stuck on a stream.
            var patience = parsed.CommandResult.Command is ServeCommand ? TimeSpan.FromMinutes(10) : TimeSpan.FromSeconds(3);
            return await parsed.InvokeAsync(
                new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = patience },
                cancellation);
        }
        catch (IOException exception) when (StandardOutput.IsBrokenPipe(exception))
        {
            return 0;
        }
        catch (Exception exception)
        {
            foreach (string line in (exception as BadInputException)?.Lines ?? [Describe(exception)])
            {
                terminal.Tell($"error: {line}");
            }

            if (parsed.GetValue(verbose))
            {
                exception.ToString().Split('\n').ToList().ForEach(line => terminal.Tell(line.TrimEnd()));
            }

            return exception is BadInputException or Server.Hosting.ServerSettingsException ? BadInput : Failed;
        }
        finally
        {
            terminal.Progress.Stop();
        }
    }

    private static Task<int> RunAsync(CliCommand command, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (terminal.ShowsProgress && command is not (ServeCommand or WebCommand))
        {
            _ = terminal.Progress.RunAsync(TimeSpan.FromSeconds(1.5));
        }

        // On a thread of its own, a command that waits for input cannot keep a signal from ending the process.
        return Task.Run(() => command.RunAsync(parsed, terminal, cancellation), cancellation);
    }

    private static string Describe(Exception exception) => exception switch
    {
        OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => "Interrupted.",
        RpcException { StatusCode: StatusCode.Unauthenticated } => "The server needs a valid token. Put it in the variable RELIABILITY_TOKEN.",
        RpcException { StatusCode: StatusCode.Unavailable } busy when busy.GetExceededLimit() is not null => busy.Status.Detail,
        RpcException { StatusCode: StatusCode.Unavailable } unreachable => $"The server cannot be reached. {unreachable.Status.Detail}",
        _ when exception.GetBaseException() is OutOfMemoryException => MemoryShortage.Advice,
        RpcException { StatusCode: StatusCode.ResourceExhausted, Status.Detail: MemoryShortage.Advice } =>
            MemoryShortage.Advice,
        RpcException refused => $"The server answered {refused.StatusCode}. {refused.Status.Detail}",
        _ => exception.Message,
    };
}
