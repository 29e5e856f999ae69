using Reliability.Cli.Commands;
using Reliability.Cli.Output;

namespace Reliability.Cli.Tests.Import;

public sealed class RecipeTests : IDisposable
{
    private const string Log =
        "zq,Date,xv,Cost\nA,2024-01-11,K1,5\nB,2024-01-16,K1,9\nA,2024-01-21,K2,7\nB,2024-01-23,K1,2";
    private const string Records =
        "system,time_days,event\nA,10,failure\nA,30,end\nB,15,failure\nB,22,failure\nB,30,end\n";
    private static readonly string[] Read = ["read", "-", "--as", "analyze"];
    private static readonly string[] Window = ["--in-service", "2024-01-01", "--observed-to", "2024-01-31"];
    private static readonly string[] Answers =
        ["--system-column", "zq", "--event", "K1=failure", "--event", "K2=ignore"];

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private string Saved => Path.Combine(folder, "recipe.json");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task A_recipe_of_version_1_still_opens()
    {
        var run = await ExportTests.Run("life ordens.csv --recipe ordens-recipe.json --distribution weibull");

        Assert.Contains(
            "3 assets, 4 failures, 7 planned replacements and 3 survivors in 3,285 days", run.Succeeded().Error);
    }

    [Fact]
    public async Task A_saved_recipe_reads_the_next_export_and_says_what_has_changed()
    {
        Assert.Equal(Records, (await Save()).Succeeded().Output);

        string moved =
            string.Join('\n', Log.Split('\n').Select(row => string.Join(',', row.Split(',')[..3].Reverse())));
        var next = (await Apply(moved)).Succeeded();
        Assert.Equal(Records, next.Output);
        Assert.Contains("gone are \"Cost\"", next.Error);
        (await Apply(Log.Replace("zq", "Tag", StringComparison.Ordinal))).Refused("\"zq\"", "columns have changed");
        (await Apply($"{Log}\nA,2024-01-25,K3,1")).Refused("\"K3\"", "--event K3=failure");
    }

    [Fact]
    public async Task A_saved_end_does_not_cut_off_a_longer_export()
    {
        const string Longer = Log + "\nA,2024-02-20,K1,1";
        await Save();

        (await Apply(Longer)).Refused("now runs to 2024-02-20", "--observed-to 2024-02-20");
        Assert.Contains("A,50,failure", (await Apply(Longer, "--observed-to", "2024-02-29")).Succeeded().Output);
    }

    [Theory]
    [InlineData("{\"version\": 2, \"later\": true}", "version 2")]
    [InlineData("{\"pool\": true}", "has no version")]
    [InlineData("{\"version\": 1, \"wehre\": []}", "wehre")]
    [InlineData("system,time", "is not a recipe")]
    public async Task A_recipe_that_is_not_understood_whole_is_refused(string text, string cause)
    {
        await File.WriteAllTextAsync(Saved, text);

        (await Apply(Log)).Refused(cause);
    }

    [Fact]
    public async Task A_recipe_never_overwrites_its_log()
    {
        await File.WriteAllTextAsync(Saved, Log);

        (await CliRun.Of("read", Saved, "--save-recipe", Saved)).Refused("is also an input");
        Assert.Equal(Log, await File.ReadAllTextAsync(Saved));
    }

    [Fact]
    public async Task All_questions_come_at_once_with_their_samples()
    {
        var run = await CliRun.WithInput(Log, [.. Read, .. Window]);

        Assert.Equal(2, run.ExitCode);
        Assert.Collection(
            run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(),
            line => Assert.Contains("\"K1\", \"K2\"", line),
            line => Assert.Contains("--system-column zq", line));
    }

    [Fact]
    public async Task On_a_terminal_the_questions_are_asked_there()
    {
        string log = Path.Combine(folder, "log.csv");
        await File.WriteAllTextAsync(log, "Date\n01/02/2024\n01/03/2024");
        var typed = new Queue<string>(["7", "2"]);
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, output, error) { ReadAnswer = typed.Dequeue };

        Assert.Equal(0, await CommandRunner.RunAsync(["read", log, "--as", "analyze"], terminal));
        Assert.Equal("time_days,event\n1,failure\n"u8.ToArray(), output.ToArray());
        Assert.Contains("next time, add --date-order month-first", error.ToString());
    }

    private Task<CliRun> Save() => CliRun.WithInput(Log, [.. Read, .. Window, .. Answers, "--save-recipe", Saved]);

    private Task<CliRun> Apply(string log, params string[] options) =>
        CliRun.WithInput(log, [.. Read, "--recipe", Saved, .. options]);
}
