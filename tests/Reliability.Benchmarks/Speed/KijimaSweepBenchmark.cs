using System.Runtime.InteropServices;
using Reliability.Core;
using Reliability.Core.Grids;
using Reliability.Core.Processes;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class KijimaSweepBenchmark : Benchmark
{
    private const int Ages = 2000;
    private const int Limits = 20;

    // The binned simulation is the quickest that we know how to write in NumPy. It has only to be beaten.
    private static readonly (string Name, double Ratio, double Difference)[] Engines =
        [("numpy", 1000, 1e-3), ("binned", 1, 1e-3), ("numba", 3, 2e-6)];

    public override string Name => "kijima-sweep";

    public override string Description => "Kijima sweeps of 2,000 ages by 20 limits, beside NumPy and Numba";

    public override Task RunAsync(string[] arguments)
    {
        using var scratch = new ScratchFolder();
        (int Kind, string Name, Restoration Repairs)[] models =
            [(1, "Kijima I", new(RepairModel.Kijima1, 0.3)), (2, "Kijima II", new(RepairModel.Kijima2, 0.8))];
        foreach (var (kind, name, repairs) in models)
        {
            double[] cells = new double[Ages * Limits];
            var process = new RepairProcess(new PowerIntensity(2.5, 1000), repairs);
            double ours = Results.BestSeconds(1500, () => SweepAsync(process, cells).GetAwaiter().GetResult());
            foreach (var (engine, ratio, allowed) in Engines)
            {
                string[] printed = Programs.Run(
                    Programs.Python, Programs.Baseline("kijima_grid.py"), engine, $"{kind}", scratch.PathOf("out"))
                    .Split(';');
                double theirs = Repository.Number(printed[0]);
                double difference = Programs.Difference(cells, Programs.ReadDoubles(scratch.PathOf("out")));
                string times = $"{ours * 1e3:N2} ms and {theirs * 1e3:N1} ms ({printed[1].Trim()})";
                Results.AtLeast($"{name} sweep, over {engine}", theirs / ours, ratio, times);
                Results.AtMost($"{name} sweep, difference from {engine}", difference, allowed, "");
            }
        }

        return Task.CompletedTask;
    }

    // From the parameters to the last tile, with nothing kept from the run before.
    private static async Task SweepAsync(RepairProcess process, double[] cells)
    {
        var ages = AgeAxis.EvenlySpaced(2, 2, Ages);
        var sweep = ProcessKernels.Sweep(
            process, new(1, Limits), ages, null, (GridMetric.CostRate, new(1, 3, 4), null), Work.Unlimited);
        await foreach (var tile in sweep.TilesAsync(Environment.ProcessorCount))
        {
            for (int row = 0; row < Limits; row++)
            {
                MemoryMarshal.Cast<byte, double>(tile.Values.Span).Slice(row * tile.AgeCount, tile.AgeCount)
                    .CopyTo(cells.AsSpan((row * Ages) + (int)tile.AgeOffset));
            }
        }
    }
}
