namespace Reliability.Benchmarks.Serving;

/// <summary>Holds a server of 512 MB, with its default limits, under more callers than it can serve at once.</summary>
internal sealed class LoadBenchmark : Benchmark
{
    private const int Clients = 200;
    private const int Seconds = 120;

    public override string Name => "load";

    public override string Description => $"{Clients} clients with mixed calls for {Seconds} s, on a server of 512 MB";

    public override async Task RunAsync(string[] arguments)
    {
        await using var server = await ServerProcess.StartAsync(heapBytes: 512 << 20);
        using var idle = RawCall.Connect(server.Address);
        var calls = await MixedCall.LearnAsync(idle);
        MixedCall[] choices = [.. calls.SelectMany(call => Enumerable.Repeat(call, call.Share))];

        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(Seconds));
        var clients = Task.WhenAll(
            Enumerable.Range(0, Clients).Select(seed => Task.Run(() => CallAsync(server, choices, seed, stop.Token))));
        var megabytes = new List<double>();
        while (await Task.WhenAny(clients, Task.Delay(200)) != clients)
        {
            megabytes.Add(server.Megabytes);
        }

        await clients;
        foreach (var call in calls)
        {
            Console.WriteLine($"{call.Name}: {call.Counts.Right:N0} right, {call.Counts.Refused:N0} refused as busy");
        }

        long right = calls.Sum(call => call.Counts.Right);
        Results.AtMost("Wrong answers", calls.Sum(call => call.Counts.Wrong), 0, $"{right:N0} right");
        Results.AtMost("Failures other than a refusal as busy", calls.Sum(call => call.Counts.Failed), 0, "");
        var rarest = calls.MinBy(call => call.Counts.Right)!;
        Results.AtLeast("Answers to the rarest kind of call", rarest.Counts.Right, 1, rarest.Name);

        // One large call lifts the memory for seconds, so each half is judged by its peak.
        int half = megabytes.Count / 2;
        double first = megabytes[..half].Max(), last = megabytes[half..].Max();
        Results.AtMost("Memory in the second half over the first", last / first, 1.1, $"{last:F0} and {first:F0} MB");
    }

    // A client pauses between calls, and for longer after a refusal. Without retries, every failure shows.
    private static async Task CallAsync(ServerProcess server, MixedCall[] choices, int seed, CancellationToken stop)
    {
        using var channel = RawCall.Connect(server.Address);
        var random = new Random(seed);
        for (bool wasAnswered = true; !stop.IsCancellationRequested;)
        {
            await Task.Delay(random.Next(wasAnswered ? 2000 : 6000), CancellationToken.None);
            wasAnswered = await choices[random.Next(choices.Length)].CountAsync(channel, random, stop);
        }
    }
}
