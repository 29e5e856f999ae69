using Reliability.V1;

namespace Reliability.Cli.Tests.Planning;

/// <summary>Lists of stock movements over 2021 to 2023. The demands are counted by hand.</summary>
public class MovementTests
{
    [Theory]
    [InlineData("-1", "10", "positive=receipt")]
    [InlineData("1", "-10", "negative=receipt")]
    public async Task Receipts_that_only_a_sign_marks_are_asked_about(string issue, string receipt, string answer)
    {
        string list = Ledger("Quantity", issue, receipt);

        (await CliRun.WithInput(list, "spares", "-")).Refused($"Likeliest: --movement {answer}");
        Assert.Equal(60, await Demand(list, "--movement", answer), 1e-9);
    }

    [Theory]
    [InlineData("Quantity", "2", "-1", 114)]
    [InlineData("Quantity", "-1", "1", 54)]
    [InlineData("Quantity,zq", "1,261", "10,101", 60)]
    [InlineData("Quantity,zq", "1,Out", "1,In", 60)]
    [InlineData("Quantity,zq", "1,261", "-1,262", 54)]
    [InlineData("Quantity,zq", "1,North", "1,South", 66)]
    public async Task Plain_movements_need_no_question(string header, string usual, string rare, double demand) =>
        Assert.Equal(demand, await Demand(Ledger(header, usual, rare)), 1e-9);

    [Fact]
    public async Task Unknown_words_that_mark_bulk_are_asked_about()
    {
        string list = Ledger("Quantity,zq", "1,WA", "10,WE");
        string[] named = ["--column", "transaction=zq"];

        (await CliRun.WithInput(list, "spares", "-")).Refused("--column transaction=zq");
        var run = await CliRun.WithInput(list, ["spares", "-", .. named]);
        Assert.Contains("Likeliest: --movement WA=issue", run.Error);
        Assert.Contains("Likeliest: --movement WE=receipt", run.Error);
        Assert.Equal(60, await Demand(list, [.. named, "--movement", "WA=issue", "--movement", "we=receipt"]), 1e-9);
    }

    [Theory]
    [InlineData(30, 0, 9, 108, 18)]
    [InlineData(24, 6, 0, 0.5, 48)] // With none used, half a part is supposed.
    [InlineData(24, 2, 10, 120, 56)]
    public async Task A_demand_that_changed_is_asked_about(int month, int old, int now, double latest, double average)
    {
        int[] totals = [.. Enumerable.Range(0, 36).Select(each => each < month ? old : now)];
        var rows = totals.SelectMany((total, each) => Enumerable.Range(13, total).Select(day => Row(each, day, "1")));
        var others = Enumerable.Range(0, 36).Select(each => $"{Date(each, 15)},Seal,1");
        string list = string.Join(
            '\n', ["Date,Part,Quantity", "2021-01-01,Seal,1", .. rows, .. others, "2023-12-31,Seal,1"]);
        string sheet = $"Part,{string.Join(',', totals.Select((_, each) => Date(each, 1)[..7]))}\n"
            + $"Belt,{string.Join(',', totals)}";

        foreach (string file in (string[])[list, sheet])
        {
            (await CliRun.WithInput(file, "spares", "-")).Refused("Likeliest: --changed-demand latest");
            Assert.Equal(latest, await Demand(file, "--changed-demand", "latest"), 1e-9);
        }

        Assert.Equal(average, await Demand(list, "--changed-demand", "all"), 1e-9);
    }

    [Fact]
    public async Task A_year_that_the_list_lacks_is_asked_about()
    {
        var lines = Ledger("Quantity", "1", "0").Split('\n').Where(line => line is not ['2', '0', '2', '2', ..]);
        string list = string.Join('\n', [.. lines, "2023-12-31,Belt,0"]);

        (await CliRun.WithInput(list, "spares", "-")).Refused("No row is dated from January 2022 to December 2022");
        Assert.Equal(60, await Demand(list, "--changed-demand", "latest"), 1e-9);
    }

    [Fact]
    public async Task A_store_of_steady_and_lumpy_demands_is_not_asked_about()
    {
        var random = new Random(7);
        var rows = Enumerable.Range(0, 200).SelectMany(part => Enumerable.Range(0, 1 + (part / 4)).Select(_ =>
            $"{Date(random.Next(36), random.Next(1, 29))},P{part},{(random.Next(8) == 0 ? 20 : random.Next(1, 4))}"));

        (await CliRun.WithInput(string.Join('\n', ["Date,Part,Quantity", .. rows]), "spares", "-")).Succeeded();
    }

    private static string Date(int month, int day) => $"{2021 + (month / 12)}-{1 + (month % 12):00}-{day:00}";

    private static string Row(int month, int day, string cells) => $"{Date(month, day)},Belt,{cells}";

    // Five usual rows a month, and a rare one in every second month.
    private static string Ledger(string header, string usual, string rare) => string.Join('\n', Enumerable.Range(0, 36)
        .SelectMany(month => Enumerable.Range(1, 5 + (month % 2))
            .Select(index => Row(month, 4 * index, index > 5 ? rare : usual)))
        .Prepend($"Date,Part,{header}"));

    private static async Task<double> Demand(string list, params string[] options)
    {
        var run = (await CliRun.WithInput(list, ["spares", "-", "--json", .. options])).Succeeded();
        return PlanSparesResponse.Parser.ParseJson(run.Output).Parts.Single(part => part.Component == "Belt")
            .Demand.PerYear;
    }
}
