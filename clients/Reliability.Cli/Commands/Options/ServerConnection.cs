using Reliability.Client;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands.Options;

/// <summary>A client, and the embedded server behind it if there is one.</summary>
internal sealed class ServerConnection : IAsyncDisposable
{
    private static ServerConnection? startedEarly;

    private readonly Task<(ReliabilityClient Client, EmbeddedServer? Server)> starting;

    private ServerConnection(Task<(ReliabilityClient, EmbeddedServer?)> starting) => this.starting = starting;

    public static ServerConnection To(ReliabilityClient client) => new(Task.FromResult<(ReliabilityClient, EmbeddedServer?)>((client, null)));

    /// <summary>Starts the embedded server before the command line is parsed, if it looks needed. A wrong guess costs only time.</summary>
    public static void StartEarly(string[] args)
    {
        if (args is [not ("serve" or "read" or ['-', ..]), _, ..] && !Array.Exists(args, arg => arg is "--help" or "-h" || arg.StartsWith("--server", StringComparison.Ordinal)))
        {
            startedEarly = Embedded();
        }
    }

    public static ServerConnection Embedded() => Interlocked.Exchange(ref startedEarly, null) ?? new(Task.Run<(ReliabilityClient, EmbeddedServer?)>(async () =>
    {
        var server = await EmbeddedServer.StartAsync();

        // Nothing between here and there can fail for a moment, and the user can interrupt.
        return (new(server.Address, new() { Token = server.Token, Retries = 0, Timeout = null }), server);
    }));

    public async Task<ReliabilityClient> ClientAsync() => (await starting).Client;

    public async ValueTask DisposeAsync()
    {
        var (client, server) = await starting;
        client.Dispose();
        if (server is not null)
        {
            await server.DisposeAsync();
        }
    }
}
