using System.CommandLine;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands.Options;

/// <summary>The option that serves only the program that started the tool.</summary>
internal sealed class PrivateOption : Option<bool>
{
    public PrivateOption()
        : base("--private")
    {
        Description = "Serve only the calling program: print a loopback URL and a token, read no settings, "
            + "and stop when standard input ends.";
    }

    public async Task<int> ServeAsync(Invocation run)
    {
        var (parsed, terminal, cancellation) = run;
        var other = parsed.CommandResult.Command.Options
            .FirstOrDefault(option => option != this && parsed.GetResult(option) is { Implicit: false });
        if (other is not null)
        {
            throw new BadInputException($"{other.Name} has no use with {Name}.");
        }

        await using var server = await EmbeddedServer.StartAsync(cancellation);
        terminal.Output.WriteLine($"{server.Address.GetLeftPart(UriPartial.Authority)} {server.Token}");

        // The system closes the pipe however the caller dies, so no server is left behind.
        var input = Task.Factory.StartNew(
            () => terminal.OpenInput().CopyTo(Stream.Null),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        await input.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return 0;
    }
}
