using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Hosting;

namespace Reliability.Server.Tests;

/// <summary>Kestrel on a free loopback port, and a real client of it.</summary>
public sealed class RunningServer : IAsyncLifetime
{
    private EmbeddedServer server = null!;

    public ReliabilityClient Client { get; private set; } = null!;

    /// <summary>Checks that a call is refused as bad input, with details that name the field.</summary>
    public static async Task<string> Refusal(string field, Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        Assert.Equal((StatusCode.InvalidArgument, field), (error.StatusCode, error.GetFieldViolation()?.Field));
        return error.GetFieldViolation()!.Description;
    }

    public async Task InitializeAsync()
    {
        server = await EmbeddedServer.StartAsync();
        Client = new(server.Address, new() { Token = server.Token });
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        await server.DisposeAsync();
    }
}
