using System.Diagnostics;
using Grpc.Core;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>Times a small call beside sweeps, and counts the tiles that arrive before its answer.</summary>
internal sealed class LatencyBenchmark : Benchmark
{
    private const int Sweeps = 4;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(4);

    private long bytesOfTiles;

    public override string Name => "latency";

    public override string Description => $"a small call alone, and beside {Sweeps} sweeps";

    public override async Task RunAsync(string[] arguments)
    {
        // The sweeps of other connections come from a second process, lest the timed call wait for their client.
        if (arguments is ["sweep", var address, var keeping])
        {
            var channels = Enumerable.Range(0, Sweeps).Select(_ => RawCall.Connect(new(address)));
            await BesideSweepsAsync([.. channels], selects: keeping == "few", () => Task.Run(() =>
            {
                Console.WriteLine();
                Console.In.ReadToEnd();
            }));
            return;
        }

        await using var server = await ServerProcess.StartAsync();
        using var channel = RawCall.Connect(server.Address);
        await MeasureAsync("Warming up", channel);
        double alone = await MeasureAsync("Alone", channel);
        foreach (string kept in new[] { "all", "few" })
        {
            using var others = ServerProcess.StartSelf([Name, "sweep", server.Address.ToString(), kept]);
            await others.StandardOutput.ReadLineAsync();
            double beside = await MeasureAsync($"Beside sweeps of {kept} cells on other connections", channel);
            Results.AtMost($"Its median beside these {Sweeps}, from another process, over idle", beside / alone, 3, "");
            others.StandardInput.Close();
            await others.WaitForExitAsync();
        }

        await BesideSweepsAsync(
            [.. Enumerable.Repeat(channel, Sweeps)],
            selects: false,
            () => MeasureAsync("Beside sweeps on its own connection", channel));
    }

    private async Task BesideSweepsAsync(ChannelBase[] channels, bool selects, Func<Task> work)
    {
        var request = Workloads.Sweep(ages: 1_000_000_000, lastLimit: 100);
        request.Selection = selects ? new() { BestForEach = GridAxis.FailureLimit } : null;
        var calls = Array.ConvertAll(
            channels, channel => new OptimizationService.OptimizationServiceClient(channel).Sweep(request));
        await Task.WhenAll(calls.Select(call => call.ResponseStream.MoveNext()));
        var reading = Task.WhenAll(calls.Select(async call =>
        {
            await foreach (var message in call.ResponseStream.ReadAllAsync())
            {
                Interlocked.Add(ref bytesOfTiles, message.Tile?.Values.Length ?? 0);
            }
        }));
        await work();
        Array.ForEach(calls, call => call.Dispose());
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <returns>The median time, in milliseconds.</returns>
    private async Task<double> MeasureAsync(string what, ChannelBase channel)
    {
        var client = new EstimationService.EstimationServiceClient(channel);
        List<double> milliseconds = [], megabytes = [];
        for (var all = Stopwatch.StartNew(); all.Elapsed < Duration; await Task.Delay(5))
        {
            long start = Stopwatch.GetTimestamp(), before = Interlocked.Read(ref bytesOfTiles);
            await client.ForecastFailuresAsync(new() { PowerLaw = new() { Beta = 2, Theta = 1 }, Period = 2 });
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            megabytes.Add((Interlocked.Read(ref bytesOfTiles) - before) / 1e6);
        }

        milliseconds.Sort();
        megabytes.Sort();
        int count = milliseconds.Count;
        Console.WriteLine(
            $"{what}: median {milliseconds[count / 2]:F2} ms, 99th percentile {milliseconds[count * 99 / 100]:F2} ms, "
            + $"behind {megabytes[count / 2]:F1} MB of tiles; {count:N0} calls");
        return milliseconds[count / 2];
    }
}
