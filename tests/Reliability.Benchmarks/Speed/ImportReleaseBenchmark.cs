using System.Diagnostics;
using System.Security.Cryptography;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>`reliability read` on a log of a million rows, as a whole process, beside the released tool.</summary>
internal sealed class ImportReleaseBenchmark : Benchmark
{
    private const int Runs = 3;

    public override string Name => "import-release";

    public override string Description => "time and peak memory to read a million rows, beside the released tool";

    public override async Task RunAsync(string[] arguments)
    {
        using var scratch = new ScratchFolder();
        string log = scratch.PathOf("log.csv");
        ImportBenchmark.WriteLog(log, 1_000_000);
        string[] tools = [Tools.Current, Tools.Released];
        foreach (string command in new[] { "analyze", "life" })
        {
            string[] read =
            [
                "read", log, "--as", command, "--where", "type=repair",
                "--in-service", "2015-01-01", "--observed-to", "2025-01-01",
            ];
            List<(double Seconds, double Megabytes, string Hash)>[] runs = [[], []];
            for (int run = 0; run < 2 * Runs; run++)
            {
                runs[run % 2].Add(await MeasureAsync([tools[run % 2], .. read]));
            }

            if (runs[0][0].Hash != runs[1][0].Hash)
            {
                throw new InvalidOperationException($"The two tools read other records for {command}.");
            }

            double[] seconds = Array.ConvertAll(runs, each => each.Min(run => run.Seconds));
            double[] peaks = Array.ConvertAll(runs, each => each.Min(run => run.Megabytes));
            string times = $"{seconds[0]:F2} and {seconds[1]:F2} s";
            Results.AtMost($"Time to read for {command}, over the release", seconds[0] / seconds[1], 1, times);
            Results.AtMost("Its peak memory", peaks[0] / peaks[1], 1, $"{peaks[0]:F0} and {peaks[1]:F0} MB");
        }
    }

    private static async Task<(double Seconds, double Megabytes, string Hash)> MeasureAsync(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(arguments[0], arguments[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var tool = Process.Start(start)!;
        var hash = SHA256.HashDataAsync(tool.StandardOutput.BaseStream);
        var errors = tool.StandardError.ReadToEndAsync();
        long peak = Programs.PeakUntilExit(tool);
        return tool.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e6, Convert.ToHexString(await hash))
            : throw new InvalidOperationException(await errors);
    }
}
