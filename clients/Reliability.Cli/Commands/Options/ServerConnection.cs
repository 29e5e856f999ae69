using Reliability.Client;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands.Options;

/// <summary>A client, and the embedded server behind it if there is one.</summary>
internal sealed class ServerConnection : IAsyncDisposable
{
    private readonly Task<(ReliabilityClient Client, EmbeddedServer? Server)> starting;

    private ServerConnection(Task<(ReliabilityClient, EmbeddedServer?)> starting) => this.starting = starting;

    public static ServerConnection To(ReliabilityClient client) => new(Task.FromResult<(ReliabilityClient, EmbeddedServer?)>((client, null)));

    public static ServerConnection Embedded() => new(Task.Run<(ReliabilityClient, EmbeddedServer?)>(async () =>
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
