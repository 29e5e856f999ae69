using System.Runtime.InteropServices;
using MathNet.Numerics;
using Reliability.Core.Grids;
using Reliability.Core.Numerics.Vectors;
using Reliability.Tests;
using static Reliability.Benchmarks.Speed.ImpellerGrid;

namespace Reliability.Benchmarks.Speed;

/// <summary>The sweep's kernel filling reused tiles, as it does in the server, beside the other ways to get the same grid.</summary>
internal sealed class KernelBenchmark : Benchmark
{
    public override string Name => "kernel";

    public override string Description => "the cost grid beside Math.NET, SciPy and Numba, and on one thread; `kernel alone` leaves out the peers";

    public override Task RunAsync(string[] arguments)
    {
        using var scratch = new ScratchFolder();
        (int Ages, int Limits, (string Engine, double Target)[] Peers)[] grids =
        [
            (100_000, 100, [("Math.NET", 100), ("SciPy", 500), ("Numba", 3)]),
            (1_000_000, 4, [("SciPy", 100)]),
            (10_000, 1_000, []),
        ];
        foreach (var (ages, limits, peers) in grids)
        {
            string grid = $"Kernel, {ages:N0} × {limits:N0}";
            var sweep = ImpellerGrid.Sweep(ages, limits);
            string Speed(double seconds) => $"{sweep.CellCount / seconds / 1e6:N1} M cells/s";

            // A run takes milliseconds, so the thread counts take turns for some seconds, and a slow spell falls on all.
            var rounds = Enumerable.Range(0, 12).Select(_ => Array.ConvertAll<int, double>([1, 2, Environment.ProcessorCount], threads => Seconds(sweep, threads))).ToList();
            double one = rounds.Min(round => round[0]), two = rounds.Min(round => round[1]), all = rounds.Min(round => round[2]);
            Results.AtLeast($"{grid}, two threads over one", one / two, 1.7, $"{Speed(two)} and {Speed(one)}");
            double[] ours = Whole(sweep);
            foreach (var (engine, target) in arguments is ["alone"] ? [] : peers)
            {
                double[] theirs = new double[ours.Length];
                double seconds;
                if (engine == "Math.NET")
                {
                    seconds = Results.BestSeconds(1, () => MathNetInEveryCell(ages, limits, theirs));
                }
                else
                {
                    seconds = Repository.Number(Programs.Run(Programs.Python, Programs.Baseline("grid.py"), engine.ToLowerInvariant(), $"{ages}", $"{limits}", scratch.PathOf("grid")));
                    theirs = Programs.ReadDoubles(scratch.PathOf("grid"));
                }

                Results.AtLeast($"{grid}, over {engine}", seconds / all, target, $"{Speed(all)} and {Speed(seconds)}");
                Results.AtMost($"{grid}, difference from {engine}", Programs.Difference(ours, theirs), 1e-9, "");
            }
        }

        return Task.CompletedTask;
    }

    public static double Seconds(Sweep sweep, int threads, int runs = 60)
    {
        byte[][] tiles = [.. Enumerable.Range(0, threads).Select(_ => new byte[sweep.BufferBytes])];
        AgeRun[] ages = [.. sweep.Run.Split(sweep.AgesPerTile)];
        return Results.BestSeconds(runs, () =>
        {
            long taken = -1;
            Parallel.For(0, threads, thread =>
            {
                for (long tile; (tile = Interlocked.Increment(ref taken)) < sweep.TileCount;)
                {
                    var buffer = tiles[thread].AsSpan(CacheLine.Padding(tiles[thread]));
                    sweep.Fill(ages[tile], MemoryMarshal.Cast<byte, double>(buffer), default);
                }
            });
        });
    }

    private static double[] Whole(Sweep sweep)
    {
        double[] whole = new double[sweep.CellCount], tile = new double[sweep.FullTileCells];
        foreach (var run in sweep.Run.Split(sweep.AgesPerTile))
        {
            sweep.Fill(run, tile, default);
            for (int row = 0; row < sweep.RowCount; row++)
            {
                Array.Copy(tile, row * run.Count, whole, (row * sweep.AgeCount) + run.First, run.Count);
            }
        }

        return whole;
    }

    private static void MathNetInEveryCell(int ages, int limits, double[] values)
    {
        double[] meanAges = [.. Enumerable.Range(1, limits).Select(n => Theta * Math.Exp(SpecialFunctions.GammaLn(n + (1 / Beta)) - SpecialFunctions.GammaLn(n)))];
        Parallel.For(0, ages, index =>
        {
            double age = (index + 1) * LastAge / ages, expected = Math.Pow(age / Theta, Beta), repairs = 0;
            for (int n = 1; n <= limits; n++)
            {
                double failed = SpecialFunctions.GammaLowerRegularized(n, expected);
                double running = (age * (1 - failed)) + (meanAges[n - 1] * SpecialFunctions.GammaLowerRegularized(n + (1 / Beta), expected));
                values[((n - 1) * ages) + index] = ((Repair * (repairs + failed)) + Planned) / running;
                repairs += failed;
            }
        });
    }
}
