using Microsoft.Extensions.Hosting;

namespace Reliability.Server.Hosting;

/// <summary>The server for one person at a browser. It has no port for gRPC, and logs only errors.</summary>
internal static class PageServer
{
    /// <param name="started">Told the page's address.</param>
    /// <exception cref="ServerSettingsException">The settings are wrong or unsafe.</exception>
    public static async Task RunAsync(string urls, Action<Uri> started, CancellationToken cancellation)
    {
        await using var app = await ReliabilityServer.StartAsync(
            [$"{HttpPorts.UrlsKey}={urls}", $"{HttpPorts.AloneKey}=true", "Logging:LogLevel:Default=Error"]);
        var address = new UriBuilder(app.Urls.First());
        address.Host = address.Host is "0.0.0.0" or "[::]" ? "localhost" : address.Host;
        started(address.Uri);
        await app.WaitForShutdownAsync(cancellation);
    }
}
