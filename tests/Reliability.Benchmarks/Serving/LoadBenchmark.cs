namespace Reliability.Benchmarks.Serving;

/// <summary>Holds a server of 512 MB, with its default limits, under more callers than it can serve at once.</summary>
internal sealed class LoadBenchmark : Benchmark
{
    private const int Clients = 200;
    private const int Seconds = 45;

    // For the calls in progress when a round ends.
    private const int GraceSeconds = 25;

    public override string Name => "load";

    public override string Description =>
        $"{Clients} clients with mixed calls for twice {Seconds} s, in 512 MB; arguments choose calls by name";

    public override async Task RunAsync(string[] arguments)
    {
        await using var server = await ServerProcess.StartAsync(heapBytes: 512 << 20);
        using var idle = RawCall.Connect(server.Address);
        var calls =
            await MixedCall.LearnAsync(idle, name => arguments.Length == 0 || arguments.Any(name.Contains));
        MixedCall[] choices = [.. calls.SelectMany(call => Enumerable.Repeat(call, call.Share))];

        var first = await RoundAsync(server, choices, firstSeed: 0);
        var second = await RoundAsync(server, choices, firstSeed: Clients);
        foreach (var call in calls)
        {
            Console.WriteLine($"{call.Name}: {call.Counts.Right:N0} right, {call.Counts.Refused:N0} refused as busy");
        }

        long right = calls.Sum(call => call.Counts.Right);
        Results.AtMost("Wrong answers", calls.Sum(call => call.Counts.Wrong), 0, $"{right:N0} right");
        Results.AtMost("Failures other than a refusal as busy", calls.Sum(call => call.Counts.Failed), 0, "");
        var rarest = calls.MinBy(call => call.Counts.Right)!;
        Results.AtLeast("Answers to the rarest kind of call", rarest.Counts.Right, 1, rarest.Name);

        Console.WriteLine($"Most live memory: {Math.Max(first.MostLive, second.MostLive):F0} MB");
        static void Flat(string what, double before, double after) => Results.AtMost(
            $"{what} of the second round over the first", after / before, 1.1, $"{after:F0} and {before:F0} MB");

        Flat("Resident peak", first.Resident, second.Resident);
        Flat("Live memory at the end", first.AtRest, second.AtRest);
    }

    // The first round fills the pools and caches.
    private static async Task<(double Resident, double MostLive, double AtRest)> RoundAsync(
        ServerProcess server, MixedCall[] choices, int firstSeed)
    {
        using var end = new CancellationTokenSource(TimeSpan.FromSeconds(Seconds));
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(Seconds + GraceSeconds));
        var clients = Task.WhenAll(Enumerable.Range(firstSeed, 2 * choices.Length)
            .Select(seed => Task.Run(() =>
                CallAsync(server, choices[seed % choices.Length], seed, end.Token, stop.Token))));
        double resident = 0, mostLive = 0;
        while (await Task.WhenAny(clients, Task.Delay(2000)) != clients)
        {
            resident = Math.Max(resident, server.Megabytes);
            mostLive = Math.Max(mostLive, await server.LiveMegabytesAsync());
        }

        await clients;
        return (resident, mostLive, await server.LiveMegabytesAsync());
    }

    // A client keeps to one kind of call, and pauses before each. Without retries, every failure shows.
    private static async Task CallAsync(
        ServerProcess server, MixedCall call, int seed, CancellationToken end, CancellationToken stop)
    {
        using var channel = RawCall.Connect(server.Address);
        var random = new Random(seed);
        while (!end.IsCancellationRequested)
        {
            await Task.Delay(random.Next(3000), CancellationToken.None);
            await call.CountAsync(channel, random, stop);
        }
    }
}
