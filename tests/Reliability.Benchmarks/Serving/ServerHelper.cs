using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Hosting;
using Reliability.Server.Services;

namespace Reliability.Benchmarks.Serving;

/// <summary>The child of <see cref="ServerProcess"/>. It prints its address, and serves until its input closes.</summary>
internal sealed class ServerHelper : Benchmark
{
    public override string Name => "server";

    public override string? Description => null;

    public override async Task RunAsync(string[] arguments)
    {
        await using var app = await ReliabilityServer.StartAsync(
            ["urls=http://127.0.0.1:0", "Logging:LogLevel:Default=Warning", "Logging:Console:LogToStandardErrorThreshold=Trace"],
            arguments is ["constant"] ? services => services.AddSingleton<TileSource, ConstantTiles>() : null);
        Console.WriteLine(app.Urls.Single());
        await Task.Factory.StartNew(Console.In.ReadToEnd, TaskCreationOptions.LongRunning);
    }
}
