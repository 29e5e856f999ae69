using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Hosting;
using Reliability.Server.Services;

namespace Reliability.Benchmarks.Serving;

/// <summary>
/// The child of <see cref="ServerProcess"/>. It prints its address, and serves until its input closes.
/// Each line of input is answered with the bytes that survive a full collection.
/// </summary>
internal sealed class ServerHelper : Benchmark
{
    public override string Name => "server";

    public override string? Description => null;

    /// <summary>What survives a full collection. The collector frees the rest when memory is short.</summary>
    public static long LiveBytes()
    {
        GC.Collect();
        return GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
    }

    public override async Task RunAsync(string[] arguments)
    {
        await using var app = await ReliabilityServer.StartAsync(
            ["urls=http://127.0.0.1:0", "Logging:LogLevel:Default=Warning", "Logging:Console:LogToStandardErrorThreshold=Trace"],
            arguments is ["constant"] ? services => services.AddSingleton<TileSource, ConstantTiles>() : null);
        Console.WriteLine(app.Urls.Single());
        await Task.Factory.StartNew(Listen, TaskCreationOptions.LongRunning);
    }

    private static void Listen()
    {
        while (Console.ReadLine() is not null)
        {
            Console.WriteLine(LiveBytes());
        }
    }
}
