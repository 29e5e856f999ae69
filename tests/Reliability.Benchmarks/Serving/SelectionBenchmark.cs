using System.Diagnostics;
using System.Runtime.InteropServices;
using Reliability.Benchmarks.Speed;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Benchmarks.Serving;

/// <summary>Selections from 1e10 cells, through gRPC from a server with default limits, beside the kernel.</summary>
internal sealed class SelectionBenchmark : Benchmark
{
    private const long Cells = 10_000_000_000;
    private const int Rounds = 3;

    public override string Name => "selection";

    public override string Description =>
        "sweeps of 1e10 cells that keep few, beside the kernel alone; at 100 and 1,000 limits, or at the number given";

    public override async Task RunAsync(string[] arguments)
    {
        await using var server = await ServerProcess.StartAsync();
        using var client = new ReliabilityClient(server.Address);
        foreach (int limits in arguments is [] ? [100, 1000] : Array.ConvertAll(arguments, int.Parse))
        {
            long ages = Cells / limits;
            var sweep = ImpellerGrid.Sweep(ages, limits);

            // Every tenth age of the grid, just before and after each sweep, so that a slow spell falls on both.
            var tenth = ImpellerGrid.Sweep(ages / 10, limits);
            double KernelSeconds() => 10 * KernelBenchmark.Seconds(tenth, Environment.ProcessorCount, runs: 1);
            var best = (await sweep.TilesAsync(Environment.ProcessorCount).LastAsync()).BestSoFar!;
            (string Name, GridSelection Selection)[] selections =
            [
                ("best for each age", new() { BestForEach = GridAxis.Age }),
                ("best for each limit", new() { BestForEach = GridAxis.FailureLimit }),
                ("within 0.001%", new() { NearBest = new() { Share = 1e-5 } }),
                ("20,000 blocks", new() { BestOfBlocks = new() { AgeCount = ages / 1000, RowCount = limits / 20 } }),
            ];
            foreach (var (name, selection) in selections)
            {
                var request = new SweepRequest(ImpellerGrid.Request(ages, limits)) { Selection = selection };
                List<(double Seconds, double Kernel)> rounds = [];
                SweepSummary summary = null!;
                for (int round = 0; round < Rounds; round++)
                {
                    double before = KernelSeconds();
                    long start = Stopwatch.GetTimestamp();
                    summary = await ReadAsync(client, request, best.Value);
                    rounds.Add((Stopwatch.GetElapsedTime(start).TotalSeconds, (before + KernelSeconds()) / 2));
                }

                if ((summary.Best.AgeIndex, summary.Best.FailureLimit) != (best.AgeIndex, best.FailureLimit))
                {
                    throw new InvalidOperationException($"The best cell is {best}, and not {summary.Best}.");
                }

                var (seconds, kernel) = rounds.OrderBy(round => round.Kernel / round.Seconds).ElementAt(Rounds / 2);
                string detail = $"{seconds:F2} and {kernel:F2} s; {summary.CellCount:N0} cells kept";
                Results.AtLeast($"{ages:N0} × {limits:N0}, {name}, over the kernel", kernel / seconds, 0.5, detail);
            }
        }

        Results.AtMost("Server's peak memory, MB", server.PeakMegabytes, 300, "");
    }

    private static async Task<SweepSummary> ReadAsync(ReliabilityClient client, SweepRequest request, double best)
    {
        bool hasBest = false;
        await foreach (var message in client.SweepAsync(request))
        {
            if (message.Cells is { } cells)
            {
                hasBest = hasBest || MemoryMarshal.Cast<byte, double>(cells.Values.Span).Contains(best);
            }
            else if (hasBest)
            {
                return message.Summary;
            }
        }

        throw new InvalidOperationException("The best cell of the whole grid was not kept.");
    }
}
