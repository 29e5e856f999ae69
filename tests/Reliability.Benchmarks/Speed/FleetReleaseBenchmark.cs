using System.Diagnostics;
using Google.Protobuf;
using Reliability.Benchmarks.Calibration;
using Reliability.Benchmarks.Serving;
using Reliability.Tests;
using Reliability.V1;

namespace Reliability.Benchmarks.Speed;

internal sealed class FleetReleaseBenchmark : Benchmark
{
    private const int Rounds = 5;

    public override string Name => "fleet-release";

    public override string Description => "a study of 10,000 systems with late entry, beside the release";

    public override async Task RunAsync(string[] arguments)
    {
        var request = Request();
        using var releasedTool = await ServedTool.StartAsync(Tools.Released);
        using var currentTool = await ServedTool.StartAsync(Tools.Current);
        using var released = RawCall.Connect(releasedTool.Address);
        using var current = RawCall.Connect(currentTool.Address);

        // These calls also warm the servers up.
        var before = await new StudyService.StudyServiceClient(released).AnalyzeRepairableAsync(request);
        var now = await new StudyService.StudyServiceClient(current).AnalyzeRepairableAsync(request);

        var call = new RawCall(request);
        async Task<double> SecondsAsync(Grpc.Core.ChannelBase channel)
        {
            long start = Stopwatch.GetTimestamp();
            await call.SendAsync(channel);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        double theirs = double.PositiveInfinity, ours = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            theirs = Math.Min(theirs, await SecondsAsync(released));
            ours = Math.Min(ours, await SecondsAsync(current));
        }

        const string What = "Study of 10,000 systems with late entry";
        Results.AtLeast($"{What}, times the release", theirs / ours, 10, $"{ours:N2} s with advice, and {theirs:N2} s");
        string[] differences = Differences(before, now);
        Results.AtMost($"{What}, released fields that differ", differences.Length, 0, differences.FirstOrDefault(""));
    }

    private static AnalyzeRepairableRequest Request()
    {
        var systems = new SimulatedFleet(10_000, 5, Watching.LateEntry).Draw(new(1), 1.5).Systems;
        return new()
        {
            Systems =
            {
                systems.Select(system => new SystemHistory
                {
                    Name = system.Name,
                    FailureAges = { system.FailureAges },
                    Windows = { new ObservationWindow { Start = system.Windows[0].Start, End = system.End } },
                }),
            },
            FleetModel = FleetModel.CommonShape,
            Problem = new() { Costs = new() { Repair = 6, PlannedReplacement = 1 } },
            ForecastPeriod = 1,
            IncludeCharts = true,
        };
    }

    private static string[] Differences(IMessage released, IMessage current)
    {
        using var scratch = new ScratchFolder();
        string before = scratch.PathOf("released.json"), now = scratch.PathOf("current.json");
        File.WriteAllText(before, JsonFormatter.Default.Format(released));
        File.WriteAllText(now, JsonFormatter.Default.Format(current));
        string script = Programs.Baseline("released_answer.py");
        return Programs.Run(Programs.Python, script, "analyze/fleet:json", before, now)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
