using System.Diagnostics;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Parquet;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>The installed tool writing a grid, as a whole process, beside the release or a plain write.</summary>
internal sealed class GridFileBenchmark : Benchmark
{
    private const int Rounds = 5;
    private const long Cells = 100_000_000;

    public override string Name => "grid-files";

    public override string Description =>
        "sweeps to `parquet` and `csv` beside the release, and to `arrow` beside a plain write; or the one named";

    public override async Task RunAsync(string[] arguments)
    {
        foreach (string format in arguments is [] ? ["parquet", "csv", "arrow"] : arguments)
        {
            using var scratch = new ScratchFolder();
            var (ours, theirs) = (scratch.PathOf($"ours.{format}"), scratch.PathOf($"theirs.{format}"));
            long cells = format == "csv" ? Cells / 10 : Cells;
            void Write(string tool, string path) => Programs.Run(tool, ImpellerGrid.Command(cells, path));

            Write(Tools.Current, ours);
            Write(Tools.Released, theirs);
            if (await DigestAsync(ours) != await DigestAsync(theirs))
            {
                throw new InvalidOperationException($"The release's {format} file holds other cells.");
            }

            var (size, releasedSize) = (new FileInfo(ours).Length, new FileInfo(theirs).Length);
            File.Delete(theirs);
            Action baseline = format == "arrow" ? () => WritePlain(ours, size) : () => Write(Tools.Released, ours);
            var (now, before) = Race(ours, () => Write(Tools.Current, ours), baseline);
            string detail = $"{now:F2} and {before:F2} s; {size / 1e6:N0} MB, the release's {releasedSize / 1e6:N0}";
            if (format == "arrow")
            {
                string[] tiny = ImpellerGrid.Command(100, ours);
                double startUp = Results.BestSeconds(3, () => Programs.Run(Tools.Current, tiny));
                detail += $"; {100 * before / (now - startUp):F0}% without the {startUp:F2} s that 100 cells take";
                Results.AtLeast($"{cells:N0} cells to arrow, % of a plain write", 100 * before / now, 85, detail);
            }
            else
            {
                Results.AtLeast($"{cells:N0} cells to {format}, over the release", before / now, 3, detail);
            }
        }
    }

    // Each writes a new file, since freeing an old one's pages would be timed too.
    private static (double First, double Second) Race(string path, Action first, Action second)
    {
        double Seconds(Action write)
        {
            File.Delete(path);
            long start = Stopwatch.GetTimestamp();
            write();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        var rounds = Enumerable.Range(0, Rounds).Select(_ => (First: Seconds(first), Second: Seconds(second))).ToList();
        return (rounds.Min(round => round.First), rounds.Min(round => round.Second));
    }

    private static void WritePlain(string path, long size)
    {
        byte[] block = new byte[1 << 20];
        Random.Shared.NextBytes(block);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        for (long left = size; left > 0; left -= block.Length)
        {
            file.Write(block, 0, (int)Math.Min(left, block.Length));
        }
    }

    /// <summary>A hash of the text, or of each column as a library reads it.</summary>
    private static async Task<string> DigestAsync(string path)
    {
        XxHash3[] hashes = [new(), new(), new()];
        await using var file = File.OpenRead(path);
        if (path.EndsWith(".csv", StringComparison.Ordinal))
        {
            await hashes[0].AppendAsync(file);
        }
        else if (path.EndsWith(".arrow", StringComparison.Ordinal))
        {
            using var reader = new ArrowFileReader(file);
            while (await reader.ReadNextRecordBatchAsync() is { } batch)
            {
                hashes[0].Append(MemoryMarshal.AsBytes(((DoubleArray)batch.Column(0)).Values));
                hashes[1].Append(MemoryMarshal.AsBytes(((Int32Array)batch.Column(1)).Values));
                hashes[2].Append(MemoryMarshal.AsBytes(((DoubleArray)batch.Column(2)).Values));
                batch.Dispose();
            }
        }
        else
        {
            await using var reader = await ParquetReader.CreateAsync(file);
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                async Task AppendAsync<T>(int column)
                    where T : struct
                {
                    var values = new T[group.RowCount];
                    await group.ReadAsync<T>(reader.Schema.DataFields[column], values);
                    hashes[column].Append(MemoryMarshal.AsBytes(values.AsSpan()));
                }

                await AppendAsync<double>(0);
                await AppendAsync<int>(1);
                await AppendAsync<double>(2);
            }
        }

        return string.Join(' ', hashes.Select(hash => hash.GetCurrentHashAsUInt64()));
    }
}
