using System.Diagnostics;
using Grpc.Core;
using Reliability.Client;

namespace Reliability.Benchmarks.Serving;

/// <summary>Holds one server, with its default limits, under more callers than it can serve at once.</summary>
internal sealed class LoadBenchmark : Benchmark
{
    private const int Clients = 200;
    private const int Sweepers = 4;

    private long right;
    private long wrong;
    private long refused;
    private long failed;

    public override string Name => "load";

    public override string Description => $"{Clients} clients with mixed calls for a minute, and the latency of small calls beside sweeps";

    public override async Task RunAsync(string[] arguments)
    {
        await using var server = await ServerProcess.StartAsync();
        using var probe = Connect(server);
        var calls = await MixedCalls.LearnAsync(probe);
        await LatencyAsync(probe, seconds: 3);
        Console.WriteLine($"Small calls on an idle server: {await LatencyAsync(probe, seconds: 5)}");
        Console.WriteLine($"Small calls beside {Sweepers} sweeps: {await DuringAsync(server, Sweepers, (client, _) => calls.GridAsync(client), () => LatencyAsync(probe, seconds: 10))}");

        (right, refused) = (0, 0);
        var megabytes = new List<double>();
        string latency = await DuringAsync(server, Clients, calls.AnyAsync, async () =>
        {
            var probing = LatencyAsync(probe, seconds: 60);
            while (await Task.WhenAny(probing, Task.Delay(500)) != probing)
            {
                megabytes.Add(server.Megabytes);
            }

            return await probing;
        });
        Console.WriteLine($"Small calls beside {Clients} clients: {latency}");
        Results.AtMost("Wrong answers", wrong, 0, $"{right:N0} right");
        Results.AtMost("Failures other than a refusal that names its limit", failed, 0, $"{refused:N0} such refusals");

        // The first third is left out: the heap and the buffer pools grow to their working size then.
        int third = megabytes.Count / 3;
        double middle = megabytes[third..(2 * third)].Max(), last = megabytes[(2 * third)..].Max();
        Results.AtMost("Server memory in the last 20 s over the 20 s before", last / middle, 1.1, $"{last:F0} MB and {middle:F0} MB");
    }

    // Without retries, every failure shows.
    private static ReliabilityClient Connect(ServerProcess server) => new(server.Address, new() { Retries = 0, Timeout = TimeSpan.FromMinutes(1) });

    private async Task<string> DuringAsync(ServerProcess server, int clients, Func<ReliabilityClient, Random, Task<bool>> call, Func<Task<string>> measure)
    {
        using var stop = new CancellationTokenSource();
        var callers = Task.WhenAll(Enumerable.Range(0, clients).Select(seed => Task.Run(async () =>
        {
            using var client = Connect(server);
            var random = new Random(seed);
            while (!stop.IsCancellationRequested)
            {
                await CountAsync(call(client, random));
            }
        })));
        string measured = await measure();
        await stop.CancelAsync();
        await callers;
        return measured;
    }

    private async Task<string> LatencyAsync(ReliabilityClient probe, int seconds)
    {
        var random = new Random(Clients);
        var milliseconds = new List<double>();
        for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < seconds; await Task.Delay(5))
        {
            long start = Stopwatch.GetTimestamp();
            await CountAsync(MixedCalls.SmallAsync(probe, random));
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        milliseconds.Sort();
        return $"median {milliseconds[milliseconds.Count / 2]:F2} ms, 99th percentile {milliseconds[milliseconds.Count * 99 / 100]:F2} ms, of {milliseconds.Count:N0}";
    }

    private async Task CountAsync(Task<bool> call)
    {
        try
        {
            Interlocked.Increment(ref await call ? ref right : ref wrong);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable && error.Status.Detail.Contains("(Limits:", StringComparison.Ordinal))
        {
            Interlocked.Increment(ref refused);
            await Task.Delay(200);
        }
        catch (RpcException error)
        {
            if (Interlocked.Increment(ref failed) == 1)
            {
                Console.Error.WriteLine($"The first failure: {error.Message}");
            }

            await Task.Delay(200);
        }
    }
}
