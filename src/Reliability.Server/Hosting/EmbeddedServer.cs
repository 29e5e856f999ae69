using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Reliability.Server.Security;

namespace Reliability.Server.Hosting;

/// <summary>
/// The server inside another program, on a free loopback port. No setting or variable can move it. It has one caller, who
/// holds its token, so it starts without telemetry, reflection, health, or the limits that keep callers from crowding each other.
/// </summary>
public sealed class EmbeddedServer : IAsyncDisposable
{
    private readonly WebApplication app;

    private EmbeddedServer(WebApplication app, string token) => (this.app, Token) = (app, token);

    public Uri Address => new(app.Urls.Single());

    /// <summary>The bearer token that every call needs, which keeps the machine's other users out.</summary>
    public string Token { get; }

    public static async Task<EmbeddedServer> StartAsync(CancellationToken cancellationToken = default)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0, endpoint => endpoint.Protocols = HttpProtocols.Http2);

            // The reader may be a person at a pager.
            kestrel.Limits.MinResponseDataRate = null;
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, GuestLifetime>();
        builder.AddBasics(Limits.ServerLimits.Embedded());

        // Each holds 122 bits from the system's secure generator. RandomNumberGenerator would first load OpenSSL.
        string token = $"{Guid.NewGuid():N}{Guid.NewGuid():N}";
        var app = builder.Build();
        app.Use(new BearerTokens([token]).InvokeAsync);
        app.MapReliabilityServices();
        await app.StartAsync(cancellationToken);
        return new(app, token);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // Ctrl-C belongs to the program that hosts us.
    private sealed class GuestLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
