using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Client;
using Reliability.Server.Hosting;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>Compares what the server expects of each kind of call with what the call takes.</summary>
internal sealed class EstimateBenchmark : Benchmark
{
    // Below these, the client and the clock's own grain are much of a measurement.
    private const double LeastSeconds = 0.05;
    private const double LeastBytes = 2e6;

    private const int Collections = 30;

    public override string Name => "estimates";

    public override string Description =>
        "the server's estimates of time and memory against measurements; arguments choose calls by name";

    public override async Task RunAsync(string[] arguments)
    {
        await using var app = await ReliabilityServer.StartAsync(
            ["urls=http://127.0.0.1:0", "Logging:LogLevel:Default=Warning", "Limits:SmallCallSeconds=600"]);
        var lanes = app.Services.GetRequiredService<Lanes>();
        var memory = app.Services.GetRequiredService<ServerMemory>();
        Uri address = new(app.Urls.Single());
        using var channel = RawCall.Connect(address);
        List<(string Name, double Ratio)> times = [], memories = [];
        Console.WriteLine($"{"Call",-32} {"Seconds",8} {"expected",8} {"MB",8} {"reserved",8}");
        await foreach (var (name, call) in CallsAsync(address, arguments))
        {
            double firstSeconds = await SecondsAsync(call, channel);
            double before = lanes.EstimatedSeconds;
            var (bytes, reserved) = await MemoryAsync(call, channel, memory, firstSeconds / Collections);
            double expected = lanes.EstimatedSeconds - before;

            // A short call is timed again, until its code is compiled and the caches are filled.
            double seconds = firstSeconds;
            for (double spent = seconds, runs = 1; spent < 5 && runs < 4; spent += seconds, runs++)
            {
                seconds = Math.Min(seconds, await SecondsAsync(call, channel));
            }

            Console.WriteLine($"{name,-32} {seconds,8:F3} {expected,8:F3} {bytes / 1e6,8:F1} {reserved / 1e6,8:F1}");
            memories.Add((name, Math.Max(bytes, LeastBytes) / Math.Max(reserved, LeastBytes)));

            // These are never small, and are admitted by their steps and their cells.
            if (name.Split(' ')[0] is not ("process" or "sweep"))
            {
                times.Add((name, Math.Max(seconds, LeastSeconds) / Math.Max(expected, LeastSeconds)));
            }
        }

        Judge("Memory over its reservation", memories, greatest: 1);

        // A small call has four times its estimate before it loses its slot.
        Judge("Time over its estimate", times, greatest: 2);
    }

    private static void Judge(string what, List<(string Name, double Ratio)> ratios, double greatest)
    {
        if (ratios.OrderBy(each => each.Ratio).ToList() is [var least, ..] sorted)
        {
            double median = sorted[sorted.Count / 2].Ratio;
            Results.AtMost($"{what}, at most", sorted[^1].Ratio, greatest, sorted[^1].Name);
            Results.AtLeast($"{what}, median", median, 0.25, $"least {least.Ratio:G2}, {least.Name}");
        }
    }

    private static async IAsyncEnumerable<(string, RawCall)> CallsAsync(Uri address, string[] wanted)
    {
        bool IsWanted(string name) => wanted.Length == 0 || wanted.Any(name.StartsWith);

        var all = PricedCalls.OfFleets().Concat(PricedCalls.OfProcesses())
            .Concat(PricedCalls.OfLives()).Concat(PricedCalls.OfOthers());
        foreach (var (name, request) in all.Where(each => IsWanted(each.Name)))
        {
            yield return (name, new(request));
        }

        if (IsWanted("report"))
        {
            using var client = new ReliabilityClient(address);
            foreach (var (name, request) in await ReportsAsync(client))
            {
                yield return ($"report {name}", new(request));
            }
        }
    }

    private static async Task<(string, IMessage)[]> ReportsAsync(ReliabilityClient client)
    {
        async Task<Answer> AnswerOn(int rows, int systems) =>
            (await client.Studies.AnalyzeFilesAsync(PricedCalls.FileStudy(Workloads.Log(rows, systems)))).Answer;

        var (small, large) = (await AnswerOn(40, 2), await AnswerOn(20_000, 5000));
        var spares = new PlanSparesRequest { Parts = { Enumerable.Range(0, 10_000).Select(Workloads.Part) } };
        var result = new StudyResult { Study = new() { Spares = new() }, Spares = client.Planning.PlanSpares(spares) };
        var stock = new Answer { Results = { result } };
        var groups = new Answer(small) { Results = { Enumerable.Repeat(small.Results[0], 50) } };
        static RenderReportRequest As(ReportFormat format, Answer answer) => new() { Answer = answer, Format = format };
        return
        [
            ("small", As(ReportFormat.Html, small)),
            ("of 5,000 systems", As(ReportFormat.Html, large)),
            ("of 50 groups", As(ReportFormat.Html, groups)),
            ("of stock", As(ReportFormat.Html, stock)),
            ("as text", As(ReportFormat.Text, stock)),
            ("as a workbook", As(ReportFormat.Workbook, stock)),
        ];
    }

    private static async Task<double> SecondsAsync(RawCall call, ChannelBase channel)
    {
        var before = Environment.CpuUsage.TotalTime;
        await call.SendAsync(channel);
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    private static async Task<(double Bytes, double Reserved)> MemoryAsync(
        RawCall call, ChannelBase channel, ServerMemory memory, double pause)
    {
        long idle = ServerHelper.LiveBytes(), most = 0, reserved = 0;
        var running = call.SendAsync(channel);
        while (!running.IsCompleted)
        {
            reserved = Math.Max(reserved, memory.Reserved);
            most = Math.Max(most, ServerHelper.LiveBytes() - idle);
            await Task.WhenAny(running, Task.Delay(TimeSpan.FromSeconds(Math.Max(pause, 0.001))));
        }

        await running;
        return (most, reserved);
    }
}
