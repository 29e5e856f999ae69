using Apache.Arrow;
using Apache.Arrow.Ipc;
using Parquet;

namespace Reliability.Cli.Tests.Grids;

public sealed class SelectionCommandTests
{
    private static readonly string[] Sweep =
    [
        "sweep", "--beta", "2", "--theta", "1000", "--repair-cost", "1", "--planned-cost", "4",
        "--ages", "500:3000:500", "--failure-limits", "1:60",
    ];

    [Theory]
    [InlineData("--best-for-each", "age", 6)]
    [InlineData("--best-for-each", "failure-limit", 60)]
    [InlineData("--blocks", "4x25", 6)]
    [InlineData("--blocks", "6", 60)]
    public async Task The_kept_rows_are_rows_of_the_whole_table(string option, string value, int count)
    {
        string[] whole = (await CliRun.Of(Sweep)).Succeeded().Output.TrimEnd().Split('\n');
        var run = (await CliRun.Of([.. Sweep, option, value])).Succeeded();

        string[] kept = run.Output.TrimEnd().Split('\n');
        Assert.Equal(1 + count, kept.Length);
        Assert.Subset(whole.ToHashSet(), kept.ToHashSet());
        Assert.Contains($"Wrote {count} cells of the 360 searched.", run.Error);
    }

    [Fact]
    public async Task A_share_may_be_a_percentage_and_the_report_is_of_the_whole_grid()
    {
        using var folder = new ScratchFolder();
        string[] files = ["--out", folder.PathOf("near.csv"), "--report", folder.PathOf("near.html"), "--json"];
        var run = (await CliRun.Of([.. Sweep, "--within", "3%", .. files])).Succeeded();

        Assert.Equal((await CliRun.Of([.. Sweep, "--within", "0.03"])).Output, File.ReadAllText(files[1]));
        Assert.Equal("360", run.Json.GetProperty("searchedCellCount").GetString());
        Assert.Contains("The best of 360 policies", File.ReadAllText(files[3]));
    }

    [Fact]
    public async Task Float32_is_the_type_of_the_value_column_in_each_format()
    {
        using var folder = new ScratchFolder();
        string[] last = [.. Sweep[..^1], "60", "--float32", "--best-for-each", "age"];

        // By hand: the sixtieth failure never comes, so the cost rate is ((T/1000)² + 4)/T.
        float[] expected = [.. Enumerable.Range(1, 6).Select(n => (float)(((n * n / 4.0) + 4) / (500 * n)))];
        string[] lines = (await CliRun.Of(last)).Succeeded().Output.Split('\n')[1..^1];
        Assert.Equal(expected, lines.Select(line => float.Parse(line.Split(',')[2], null)));
        Assert.Equal("500,60,0.0085", lines[0]);

        (await CliRun.Of([.. last[..^2], "--out", folder.PathOf("grid.arrow")])).Succeeded();
        using var arrow = new ArrowFileReader(File.OpenRead(folder.PathOf("grid.arrow")));
        Assert.Equal(expected, ((FloatArray)arrow.ReadNextRecordBatch().Column(2)).Values.ToArray());

        (await CliRun.Of([.. last, "--out", folder.PathOf("grid.parquet")])).Succeeded();
        await using var parquet = await ParquetReader.CreateAsync(folder.PathOf("grid.parquet"));
        using var group = parquet.OpenRowGroupReader(0);
        float[] values = new float[group.RowCount];
        await group.ReadAsync<float>(parquet.Schema.DataFields[2], values);
        Assert.Equal(expected, values);
        var statistics = group.GetStatistics(parquet.Schema.DataFields[2])!;
        Assert.Equal((expected.Min(), expected.Max()), ((float)statistics.MinValue!, (float)statistics.MaxValue!));
    }

    [Theory]
    [InlineData("--within 5", "write 5%")]
    [InlineData("--within 100%", "--within")]
    [InlineData("--blocks 3x0", "--blocks: LIMITS")]
    [InlineData("--blocks 3,2", "AGESxLIMITS")]
    [InlineData("--blocks 3 --within 1%", "Give only one")]
    public async Task A_bad_selection_is_refused_by_its_option(string options, string words) =>
        (await CliRun.Of([.. Sweep, .. options.Split(' ')])).Refused(words);

    [Fact]
    public async Task A_metric_that_has_no_best_is_refused_by_the_option_that_needs_one() =>
        (await CliRun.Of([.. Sweep[..5], .. Sweep[9..], "--metric", "cycle-length", "--blocks", "2"]))
            .Refused("--blocks", "needs a metric that has a best");
}
