using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Reliability.Server.Hosting;

/// <summary>The server inside another program, on a free loopback port. No setting or variable can move it.</summary>
public sealed class EmbeddedServer : IAsyncDisposable
{
    private readonly WebApplication app;

    private EmbeddedServer(WebApplication app) => this.app = app;

    public Uri Address => new(app.Urls.Single());

    public static async Task<EmbeddedServer> StartAsync(CancellationToken cancellation = default)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(
            System.Net.IPAddress.Loopback, 0, endpoint => endpoint.Protocols = Microsoft.AspNetCore.Server.Kestrel.Core.HttpProtocols.Http2));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, GuestLifetime>();
        var app = ReliabilityServer.Build(builder);
        await app.StartAsync(cancellation);
        return new(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // Ctrl-C belongs to the program that hosts us.
    private sealed class GuestLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
