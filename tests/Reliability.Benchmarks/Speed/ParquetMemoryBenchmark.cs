using System.Diagnostics;
using Parquet;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>The peak resident memory of the whole tool, its embedded server included, as it writes a grid to Parquet.</summary>
internal sealed class ParquetMemoryBenchmark : Benchmark
{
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
        string[] sweep =
            [Path.Combine(AppContext.BaseDirectory, "reliability.dll"), .. ImpellerGrid.Command(cells, path)];
        var clock = Stopwatch.StartNew();
        using var tool = Process.Start("dotnet", sweep);
        long peak = Programs.PeakUntilExit(tool);
        double seconds = clock.Elapsed.TotalSeconds;
        await using var written = await ParquetReader.CreateAsync(path);
        return written.Metadata!.NumRows == cells ? (peak, seconds) : throw new InvalidOperationException($"The file has {written.Metadata.NumRows} rows, not {cells}.");
    }
}
