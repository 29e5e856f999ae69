using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Configuration.Memory;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Reliability.Server.Flight;
using Reliability.Server.Http;
using Reliability.Server.Limits;
using Reliability.Server.Security;
using Reliability.Server.Telemetry;

namespace Reliability.Server.Hosting;

/// <summary>The server as a service of its own, with ordinary ASP.NET Core configuration.</summary>
public static class ReliabilityServer
{
    /// <summary>Serves until cancelled or sent SIGTERM, and then lets the calls in progress finish.</summary>
    /// <param name="urls">Where to listen, whatever the configuration says.</param>
    /// <param name="allowAnonymous">Whether to listen beyond loopback without tokens.</param>
    /// <exception cref="ServerSettingsException">The settings are wrong or unsafe.</exception>
    public static Task RunAsync(string? urls, bool allowAnonymous, CancellationToken cancellationToken) =>
        RunAsync(urls, null, allowAnonymous, cancellationToken);

    /// <param name="httpUrls">Where to listen for JSON, gRPC-Web and the page too.</param>
    internal static async Task RunAsync(
        string? urls, string? httpUrls, bool allowAnonymous, CancellationToken cancellationToken)
    {
        string[] listen = urls is null ? [] : [$"urls={urls}", "preferHostingUrls=true"];
        listen = httpUrls is null ? listen : [.. listen, $"{HttpPorts.UrlsKey}={httpUrls}"];
        await using var app = await StartAsync(allowAnonymous ? [.. listen, $"{AccessSettings.AllowAnonymousKey}=true"] : listen);
        await app.WaitForShutdownAsync(cancellationToken);
    }

    /// <param name="settings">Each as key=value. They override the variables and appsettings.json.</param>
    /// <param name="replace">Lets a test or benchmark replace a service.</param>
    internal static async Task<WebApplication> StartAsync(string[] settings, Action<IServiceCollection>? replace = null)
    {
        WebApplication? app = null;
        try
        {
            app = Build(settings, replace);
            await app.StartAsync();
            return app;
        }
        catch (Exception exception)
        {
            await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
            if (exception is InvalidOperationException or FormatException or ArgumentException or InvalidDataException
                or CryptographicException or FileNotFoundException or DirectoryNotFoundException)
            {
                throw new ServerSettingsException($"The server cannot start with these settings. {exception.Message} {exception.InnerException?.Message}".ReplaceLineEndings(" ").Trim());
            }

            throw;
        }
    }

    private static WebApplication Build(string[] settings, Action<IServiceCollection>? replace)
    {
        // Settings are read once, so that what was checked at the start is what runs.
        var builder = WebApplication.CreateSlimBuilder([.. settings, "hostBuilder:reloadConfigOnChange=false"]);
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = ServerTelemetry.Defaults });
        var access = new AccessSettings(builder.Configuration);
        var limits = ReadLimits(builder.Configuration);
        Listen(builder, access);
        builder.AddHttpPorts();
        builder.AddBasics(limits);
        builder.AddTelemetry();
        builder.Services.AddSingleton<ServerMemory>();
        builder.Services.AddSingleton<RequestGateMiddleware>().AddSingleton<AdmissionInterceptor>().AddGrpcReflection();
        builder.Services.AddGrpc(grpc => grpc.Interceptors.Add<AdmissionInterceptor>());
        builder.Services
            .AddGrpcHealthChecks(health => Contract.Services.ToList().ForEach(service => health.Services.Map(service.FullName, _ => true)))
            .AddCheck("server", () => HealthCheckResult.Healthy());
        builder.Services.AddSweepFlights();
        replace?.Invoke(builder.Services);
        ReserveThreads(limits);

        var app = builder.Build();
        app.UseHttpPorts();
        app.UseTelemetry();
        app.Use(RefusedRequests.DiscardRestAsync);
        if (access.Tokens.Count > 0)
        {
            app.Use(new BearerTokens(access.Tokens).InvokeAsync);
        }

        app.Use(JsonCall.TranslateAsync);
        app.UseMiddleware<RequestGateMiddleware>();
        app.MapReliabilityServices();
        app.MapFlightEndpoint();
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        return app;
    }

    private static ServerLimits ReadLimits(IConfiguration configuration)
    {
        var limits = new ServerLimits();
        var section = configuration.GetSection(ServerLimits.Section);
        string[] names = [.. typeof(ServerLimits).GetProperties().Select(limit => limit.Name)];
        if (section.GetChildren().FirstOrDefault(given => !names.Contains(given.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new ServerSettingsException($"{unknown.Path} is not a limit. The limits are {string.Join(", ", names)}.");
        }

        section.Bind(limits);
        return limits.Fault() is { } fault ? throw new ServerSettingsException(fault) : limits;
    }

    private static void Listen(WebApplicationBuilder builder, AccessSettings access)
    {
        string[] addressKeys = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addressKeys.All(key => string.IsNullOrEmpty(builder.Configuration[key])) && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            builder.WebHost.UseUrls("http://127.0.0.1:50051");
        }

        builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            // Every endpoint passes through here before it is bound, whichever setting named it.
            kestrel.ConfigureEndpointDefaults(endpoint =>
            {
                access.Approve(endpoint.EndPoint);
                SocketHabits.Apply(endpoint);
                endpoint.Protocols = HttpProtocols.Http2;
            });

            kestrel.ConfigureHttpsDefaults(https => PfxChain.Offer(https, builder));

            // Pings find a caller that vanished without closing its connection, and so end its work.
            kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(60);
            kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromSeconds(60);
        });
    }

    // The pool adds threads slowly. With every slot computing, it must still have some at once for the network.
    private static void ReserveThreads(ServerLimits limits)
    {
        ThreadPool.GetMinThreads(out int workers, out int completions);
        long needed = (long)limits.SmallCalls + limits.LargeCalls + (2 * Environment.ProcessorCount);
        ThreadPool.SetMinThreads((int)Math.Clamp(needed, workers, Math.Max(workers, 1024)), completions);
    }
}
