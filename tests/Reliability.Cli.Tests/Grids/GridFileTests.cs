using System.Runtime.InteropServices;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Google.Protobuf;
using Parquet;
using Reliability.Cli.Grids;
using Reliability.Cli.Output;
using Reliability.V1;

namespace Reliability.Cli.Tests.Grids;

public sealed class GridFileTests
{
    private const int Ages = 20_000, Limits = 7;

    private static readonly string[] Sweep = ["sweep", "--beta", "1.431", "--theta", "1736.315", .. CliRun.ImpellerCosts, "--ages", "100:3000:100", "--failure-limits", "1:4"];

    private static readonly SweepRequest Request = new()
    {
        PowerLawGrid = new() { PowerLaw = new() { Beta = 2, Theta = 9 }, FailureLimits = new() { First = 3, Last = 2 + Limits } },
        AgeRange = new() { First = 0.5, Step = 0.25, Count = Ages },
    };

    // The made-up value of a cell tells its place, and no batch ends where a tile or an age does.
    private static IEnumerable<(double Age, int Limit, double Value)> Expected =>
        from index in Enumerable.Range(0, Ages) from row in Enumerable.Range(0, Limits) select (0.5 + (index * 0.25), 3 + row, index + (row / 7.0));

    [Fact]
    public async Task Csv_holds_each_cell_in_its_place()
    {
        string[] lines = Encoding.UTF8.GetString((await WriteAsync(".csv")).ToArray()).TrimEnd().Split('\n');

        Assert.Equal("age,failure_limit,cost_rate", lines[0]);
        Assert.True(Expected.SequenceEqual(lines.Skip(1).Select(line => line.Split(',')).Select(row => (Repository.Number(row[0]), (int)Repository.Number(row[1]), Repository.Number(row[2])))));
    }

    [Fact]
    public async Task Parquet_holds_each_cell_in_its_place_and_the_request()
    {
        await using var reader = await ParquetReader.CreateAsync(await WriteAsync(".PARQUET"));
        List<(double, int, double)> rows = [];
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var (ages, limits, values) = (new double[group.RowCount], new int[group.RowCount], new double[group.RowCount]);
            await group.ReadAsync<double>(reader.Schema.DataFields[0], ages);
            await group.ReadAsync<int>(reader.Schema.DataFields[1], limits);
            await group.ReadAsync<double>(reader.Schema.DataFields[2], values);
            rows.AddRange(ages.Zip(limits, values));
        }

        Assert.True(Expected.SequenceEqual(rows));
        Assert.Equal(Request, SweepRequest.Parser.ParseJson(reader.CustomMetadata["reliability.request"]));
    }

    [Fact]
    public async Task Arrow_holds_each_cell_in_its_place_and_the_unit()
    {
        using var reader = new ArrowFileReader(await WriteAsync(".arrow"));
        List<(double, int, double)> rows = [];
        while (await reader.ReadNextRecordBatchAsync() is { } batch)
        {
            rows.AddRange(((DoubleArray)batch.Column("age")).Values.ToArray().Zip(((Int32Array)batch.Column("failure_limit")).Values.ToArray(), ((DoubleArray)batch.Column("cost_rate")).Values.ToArray()));
        }

        Assert.True(Expected.SequenceEqual(rows));
        Assert.Equal("days", reader.Schema.Metadata["reliability.time_unit"]);
    }

    [Theory]
    [InlineData("age", "1")]
    [InlineData("block", "")]
    public async Task A_life_has_a_failure_limit_only_under_age_replacement(string policy, string limit)
    {
        var run = await CliRun.Of("sweep", "--distribution", "weibull", "--beta", "2", "--theta", "100", "--policy", policy, "--planned-cost", "1", "--failure-replacement-cost", "9", "--ages", "30");

        Assert.StartsWith($"age,failure_limit,cost_rate\n30,{limit},0.0", run.Succeeded().Output);
        Assert.Equal(policy == "age", run.Error.Contains("failure limit", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_refused_sweep_leaves_the_earlier_file()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("grid.parquet", "earlier");

        (await CliRun.Of([.. Sweep[..^1], "0:4", "--out", path])).Refused("--failure-limits");
        (await CliRun.Of([.. Sweep, "--out", folder.PathOf("grid.xlsx")])).Refused("--out", ".csv, .parquet or .arrow");

        Assert.Equal(["grid.parquet"], folder.FileNames);
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    [Fact]
    public async Task A_failed_write_names_the_file_and_leaves_nothing()
    {
        using var folder = new ScratchFolder();
        using (var file = new AtomicFile(folder.PathOf("grid.csv"), "--out"))
        {
            var failure = await Assert.ThrowsAsync<IOException>(() => file.WriteAsync<int>(stream =>
            {
                stream.WriteByte(1);
                throw new IOException($"No space left on device : '{((FileStream)stream).Name}'");
            }));
            Assert.Equal($"Cannot write {folder.PathOf("grid.csv")}: No space left on device. No part of it was kept.", failure.Message);
        }

        Assert.Empty(folder.FileNames);
    }

    private static async Task<MemoryStream> WriteAsync(string extension)
    {
        const int TileAges = 4000;
        var file = new MemoryStream();
        var writer = GridWriter.For(extension)!(file, new(Request, TimeUnit.Day));
        for (int offset = 0; offset < Ages; offset += TileAges)
        {
            double[] values = [.. from row in Enumerable.Range(0, Limits) from index in Enumerable.Range(offset, TileAges) select index + (row / 7.0)];
            var bytes = ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan()));
            var tile = new GridTile { AgeOffset = offset, AgeCount = TileAges, RowCount = Limits, Values = bytes };
            await writer.WriteAsync(new() { Tile = tile }, default);
        }

        await writer.CompleteAsync(default);
        return new(file.ToArray());
    }
}
