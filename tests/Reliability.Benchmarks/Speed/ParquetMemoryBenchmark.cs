using System.Diagnostics;
using Parquet;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>The peak resident memory of the whole tool, its embedded server included, as it writes a grid to Parquet.</summary>
internal sealed class ParquetMemoryBenchmark : Benchmark
{
    private const int Limits = 100;

    public override string Name => "parquet-memory";

    public override string Description => "the peak memory of writing 100 million cells to Parquet beside that of 10 million";

    public override async Task RunAsync(string[] arguments)
    {
        var small = await WriteAsync(10_000_000);
        var large = await WriteAsync(100_000_000);
        Results.AtMost(
            "Peak memory of 100 million cells to Parquet, over 10 million",
            large.Peak / small.Peak,
            1.5,
            $"{large.Peak / 1e6:N0} MB in {large.Seconds:N1} s and {small.Peak / 1e6:N0} MB in {small.Seconds:N1} s");
    }

    private static async Task<(double Peak, double Seconds)> WriteAsync(long cells)
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("grid.parquet");
        double step = 30_000.0 * Limits / cells;
        string[] sweep =
        [
            Path.Combine(AppContext.BaseDirectory, "reliability.dll"), "sweep", "--beta", "1.431", "--theta", "1736.315", "--repair-cost", "1250000", "--planned-cost", "208333.333",
            "--ages", $"{step}:30000:{step}", "--failure-limits", $"1:{Limits}", "--out", path,
        ];
        var clock = Stopwatch.StartNew();
        using var tool = Process.Start("dotnet", sweep);
        long peak = Programs.PeakUntilExit(tool);
        double seconds = clock.Elapsed.TotalSeconds;
        await using var written = await ParquetReader.CreateAsync(path);
        return written.Metadata!.NumRows == cells ? (peak, seconds) : throw new InvalidOperationException($"The file has {written.Metadata.NumRows} rows, not {cells}.");
    }
}
