using System.Collections.Concurrent;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Reliability.Client;
using Reliability.Server.Hosting;
using Reliability.Server.Limits;

namespace Reliability.Server.Tests.Operation;

/// <summary>The whole service, as <c>reliability serve</c> runs it, on a free loopback port and with its log kept.</summary>
internal sealed class ConfiguredServer : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly ConcurrentBag<IDisposable> clients = [];

    public WebApplication App { get; private set; } = null!;

    public Uri Address { get; private set; } = null!;

    public ConcurrentQueue<(LogLevel Level, string Text)> Entries { get; } = new();

    public Lanes Lanes => App.Services.GetRequiredService<Lanes>();

    public ServerMemory Memory => App.Services.GetRequiredService<ServerMemory>();

    public static Task<ConfiguredServer> StartAsync(params string[] settings) => StartAsync(_ => { }, settings);

    public static async Task<ConfiguredServer> StartAsync(Action<IServiceCollection> replace, params string[] settings)
    {
        var server = new ConfiguredServer();
        server.App = await ReliabilityServer.StartAsync(
            ["urls=http://127.0.0.1:0", .. settings], services => replace(services.AddLogging(logging => logging.ClearProviders().AddProvider(server))));
        server.Address = new(server.App.Urls.First());
        return server;
    }

    /// <summary>Waits for what must come. The limit only keeps a broken test from hanging.</summary>
    public static async Task Eventually(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!condition())
        {
            await Task.Delay(5, limit.Token);
        }
    }

    /// <summary>A client that by default does not retry.</summary>
    public ReliabilityClient Connect(ReliabilityClientOptions? options = null) => Keep(new ReliabilityClient(Address, options ?? new() { Retries = 0 }));

    public GrpcChannel Channel() => Keep(GrpcChannel.ForAddress(Address, new() { HttpHandler = Keep(new SocketsHttpHandler { UseProxy = false }), MaxReceiveMessageSize = null }));

    public ValueTask DisposeAsync()
    {
        clients.ToList().ForEach(client => client.Dispose());
        return App.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Entries.Enqueue((logLevel, $"{formatter(state, exception)} {exception}"));

    void IDisposable.Dispose()
    {
    }

    private T Keep<T>(T client)
        where T : IDisposable
    {
        clients.Add(client);
        return client;
    }
}
