using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Reliability.Server.Errors;

namespace Reliability.Server.Hosting;

/// <summary>The server as a service of its own, with ordinary ASP.NET Core configuration.</summary>
public static class ReliabilityServer
{
    /// <summary>Serves until cancelled.</summary>
    public static async Task RunAsync(string? urls, CancellationToken cancellation)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls(urls ?? builder.Configuration["urls"] ?? "http://127.0.0.1:50051");
        await using var app = Build(builder);
        await app.RunAsync(cancellation);
    }

    internal static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2);
            kestrel.Limits.MaxRequestBodySize = null;
        });
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = 64 << 20;
            grpc.Interceptors.Add<ErrorInterceptor>();
        });
        var app = builder.Build();
        app.MapReliabilityServices();
        return app;
    }
}
