using System.Diagnostics;
using Reliability.Benchmarks.Speed;
using Reliability.Client;
using Reliability.Tests;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>How much of the transport's speed is left when the tiles are computed, and the server's memory meanwhile.</summary>
internal sealed class TransportBenchmark : Benchmark
{
    private const long Cells = 100_000_000;

    public override string Name => "transport";

    public override string Description => "sweeps through gRPC beside constant tiles, and the server's memory for 1e9 cells beside 1e8";

    public override async Task RunAsync(string[] arguments)
    {
        await SpeedAsync(".NET", 12, server => DotNetSecondsAsync(server, Cells));
        Programs.Run(Programs.Python, "clients/python/generate.py");
        Environment.SetEnvironmentVariable("PYTHONPATH", Path.Combine(Repository.Root, "clients", "python"));
        await SpeedAsync("Python", 5, server => Task.FromResult(PythonSeconds(server)));
        double small = await PeakAsync(Cells, slowly: false);
        foreach (bool slowly in new[] { false, true })
        {
            double large = await PeakAsync(10 * Cells, slowly);
            string what = $"Server's peak memory for 1e9 cells{(slowly ? " and a slow reader" : "")}";
            Results.AtMost($"{what}, over 1e8", large / small, 1.2, $"{large:N0} MB and {small:N0} MB");
            Results.AtMost($"{what}, MB", large, 300, "");
        }
    }

    private static SweepRequest Request(long cells) => ImpellerGrid.Request(cells / 100, 100);

    // The two servers take turns, so that a slow spell of the machine falls on both.
    private static async Task SpeedAsync(string client, int rounds, Func<ServerProcess, Task<double>> seconds)
    {
        await using var computing = await ServerProcess.StartAsync();
        await using var constant = await ServerProcess.StartAsync(constantTiles: true);
        double ours = double.MaxValue, bare = double.MaxValue;
        for (int round = 0; round < rounds; round++)
        {
            ours = Math.Min(ours, await seconds(computing));
            bare = Math.Min(bare, await seconds(constant));
        }

        Results.AtLeast($"Sweep of 1e8 cells to the {client} client, % of constant tiles", 100 * bare / ours, 80, $"{Cells / ours / 1e6:N0} and {Cells / bare / 1e6:N0} M cells/s");
    }

    private static async Task<double> PeakAsync(long cells, bool slowly)
    {
        await using var server = await ServerProcess.StartAsync();
        await DotNetSecondsAsync(server, cells, slowly);
        return server.PeakMegabytes;
    }

    private static async Task<double> DotNetSecondsAsync(ServerProcess server, long cells, bool slowly = false)
    {
        using var client = new ReliabilityClient(server.Address);
        long start = Stopwatch.GetTimestamp(), read = 0, paused = 0;
        await foreach (var message in client.SweepAsync(Request(cells)))
        {
            read += message.Tile?.AsDoubles().Length ?? 0;
            if (slowly && read - paused > 5_000_000)
            {
                paused = read;
                await Task.Delay(100);
            }
        }

        return read == cells ? Stopwatch.GetElapsedTime(start).TotalSeconds : throw new InvalidOperationException($"Read {read} of {cells} cells.");
    }

    private static double PythonSeconds(ServerProcess server)
    {
        string[] printed = Programs.Run(Programs.Python, Programs.Baseline("sweep_client.py"), server.Address.ToString(), Request(Cells).ToString()).Split();
        return Repository.Number(printed[1]) == Cells ? Repository.Number(printed[0]) : throw new InvalidOperationException($"Python read {printed[1]} cells.");
    }
}
