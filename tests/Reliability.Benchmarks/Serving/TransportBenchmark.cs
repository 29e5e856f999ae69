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
    private const int Rounds = 15;

    public override string Name => "transport";

    public override string Description => "sweeps through gRPC beside constant tiles, and the server's memory for 1e9 cells beside 1e8";

    public override async Task RunAsync(string[] arguments)
    {
        await SpeedAsync(".NET", DotNetTimesAsync);
        Programs.Run(Programs.Python, "clients/python/generate.py");
        Environment.SetEnvironmentVariable("PYTHONPATH", Path.Combine(Repository.Root, "clients", "python"));
        await SpeedAsync("Python", turns => Task.FromResult(PythonTimes(turns)));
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

    // The machine's speed swings by half within seconds, so the servers take turns, and each pair gives a ratio.
    private static async Task SpeedAsync(string client, Func<ServerProcess[], Task<double[]>> timesOf)
    {
        await using var computing = await ServerProcess.StartAsync();
        await using var constant = await ServerProcess.StartAsync(constantTiles: true);
        var turns = Enumerable.Range(0, 2 * Rounds).Select(turn => turn % 2 == 0 ? computing : constant);
        double[][] pairs = [.. (await timesOf([.. turns])).Chunk(2)];
        double[] percents = [.. pairs.Select(pair => 100 * pair[1] / pair[0]).Order()];
        double Fastest(int side) => Cells / pairs.Min(pair => pair[side]) / 1e6;
        Results.AtLeast(
            $"Sweep of 1e8 cells to the {client} client, % of constant tiles",
            percents[Rounds / 2],
            80,
            $"from {percents[0]:F0} to {percents[^1]:F0}%; at best {Fastest(0):N0} and {Fastest(1):N0} M cells/s");
    }

    private static async Task<double[]> DotNetTimesAsync(ServerProcess[] turns)
    {
        List<double> times = [];
        foreach (var server in turns)
        {
            times.Add(await DotNetSecondsAsync(server, Cells));
        }

        return [.. times];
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

    private static double[] PythonTimes(ServerProcess[] turns)
    {
        string[] arguments = [$"{Request(Cells)}", $"{Cells}", .. turns.Select(server => $"{server.Address}")];
        string printed = Programs.Run(Programs.Python, [Programs.Baseline("sweep_client.py"), .. arguments]);
        return Array.ConvertAll(printed.Trim().Split('\n'), Repository.Number);
    }
}
