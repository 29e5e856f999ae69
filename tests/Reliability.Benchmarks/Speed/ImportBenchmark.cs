using System.Diagnostics;
using System.Globalization;
using Reliability.Cli.Commands.Options;
using Reliability.Import;
using Reliability.Import.Records;

namespace Reliability.Benchmarks.Speed;

/// <summary>Reads an unsorted work-order export with day-first dates, quoted text and a filter, at two sizes.</summary>
internal sealed class ImportBenchmark : Benchmark
{
    private const int SmallRows = 100_000;
    private const int LargeRows = 1_000_000;
    private const int RowsPerAsset = 200;
    private const int InspectionEvery = 5;
    private const double Target = 12;

    public override string Name => "import";

    public override string Description => "time and memory to read a dated log of a million rows, against 100,000";

    public override Task RunAsync(string[] arguments)
    {
        var (small, large) = (Measure(SmallRows), Measure(LargeRows));
        Results.AtMost("Time to read 1,000,000 rows over that for 100,000", large.Seconds / small.Seconds, Target, $"{large.Seconds:F2} s and {small.Seconds:F3} s");
        Results.AtMost("Memory allocated for 1,000,000 rows over that for 100,000", large.Megabytes / small.Megabytes, Target, $"{large.Megabytes:F0} MB and {small.Megabytes:F0} MB");
        return Task.CompletedTask;
    }

    // All that is allocated is a bound on the peak, and leaves out the runtime's own share, which would flatter the ratio.
    private static (double Seconds, double Megabytes) Measure(int rows)
    {
        string path = Path.GetTempFileName();
        try
        {
            WriteLog(path, rows);
            long allocated = 0;

            // The small file is read ten times a run, so that both sizes meet the same share of collections and interruptions.
            int repeats = LargeRows / rows;
            double seconds = Results.BestSeconds(3, () =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                for (int i = 0; i < repeats; i++)
                {
                    Read(path, rows);
                }

                allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            });
            return (seconds / repeats, allocated / 1e6 / repeats);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Read(string path, int rows)
    {
        var recipe = new V1.Recipe
        {
            Where = { "type=repair" },
            InService = "2015-01-01",
            ObservedTo = "2025-01-01",
            KeepDuplicates = true,
        };
        var files = new V1.InputFiles { Log = LocalFile.Read(path, () => Stream.Null, CancellationToken.None) };
        var histories = HistoryImport.Read(new(files, recipe, InputLimits.Default, CancellationToken.None));
        int failures = histories.Groups[0].Systems.Sum(system => system.FailureAges.Count);
        if (failures != rows - (rows / InspectionEvery))
        {
            throw new UnreachableException($"{failures} failures were read from {rows} rows.");
        }
    }

    internal static void WriteLog(string path, int rows)
    {
        var random = new Random(1);
        using var log = new StreamWriter(path);
        log.WriteLine("Order,Asset,Opened,Type,Text,Cost");
        for (int row = 0; row < rows; row++)
        {
            var opened = new DateTime(2015, 1, 2).AddMinutes(random.Next(5_000_000));
            string type = row % InspectionEvery == 0 ? "INSPECTION" : "REPAIR";
            log.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{row:D7},P-{random.Next(rows / RowsPerAsset):D4},{opened:dd/MM/yyyy HH:mm},{type},\"Seal, leaking\",410.5"));
        }
    }
}
