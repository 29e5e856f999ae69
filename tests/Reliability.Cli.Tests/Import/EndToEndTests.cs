namespace Reliability.Cli.Tests.Import;

public class EndToEndTests
{
    private static readonly string[] WorkOrders =
    [
        AsSaved("work-orders.csv"), "--system-column", "Asset", "--date-column", "Opened", "--where", "Type=REPAIR", "--in-service", "2021-01-01", "--observed-to", "2023-01-01",
    ];

    [Fact]
    public async Task Impellers_side_by_side_get_the_same_answer_as_the_clean_file()
    {
        var wide = await CliRun.Of(["analyze", AsSaved("impellers-wide.csv"), "--end", "Kazo=30000", "--end", "By AB=6400", .. CliRun.ImpellerCosts, "--json"]);
        var clean = await CliRun.Of(["analyze", Repository.Example("impellers.csv"), .. CliRun.ImpellerCosts, "--json"]);

        Assert.Equal(clean.Succeeded().Output, wide.Succeeded().Output);
        Assert.Contains("a column per system", wide.Error);
    }

    [Fact]
    public async Task Settler_gaps_give_the_known_fit() =>
        HasFit(await CliRun.Of("analyze", AsSaved("settler-gaps.txt"), "--end", "66300", "--json"), 1.2972018, 12187.018);

    [Fact]
    public async Task Work_orders_give_the_known_fit() =>
        HasFit(await CliRun.Of(["analyze", .. WorkOrders, "--model", "identical", "--json"]), 2.1666924, 493.72991);

    [Fact]
    public async Task What_read_prints_gives_the_same_fit_with_no_options()
    {
        var read = (await CliRun.Of(["read", .. WorkOrders])).Succeeded();

        Assert.StartsWith("system,time_days,event\nP-01,153,failure\n", read.Output);
        Assert.EndsWith("P-02,730,end\nP-03,730,end\n", read.Output);
        Assert.Contains("7 rows used", read.Error);
        HasFit(await CliRun.WithInput(read.Output, "analyze", "-", "--model", "identical", "--json"), 2.1666924, 493.72991);
    }

    [Fact]
    public async Task Read_keeps_names_as_text_in_a_spreadsheet_and_a_terminal()
    {
        var read = (await CliRun.WithInput("system;time\n=1+1;5\n\"a, \"\"b\"\"\";6\n\u001b[2J;7\n", "read", "-")).Succeeded();

        Assert.Equal("system,time,event\n'=1+1,5,failure\n\"a, \"\"b\"\"\",6,failure\n\\u001b[2J,7,failure\n", read.Output);
        Assert.Equal("=1+1", Importing.Histories(read.Output).Groups[0].Systems[0].Name);
    }

    [Theory]
    [InlineData("Pumps\n\nsystem;time;event\nA;5;failure\nA;-2;failure\nA;9;end", "row 5")]
    [InlineData("system,time,event\nA,9,end\nA,12,failure\nA,5,failure", "row 3")]
    [InlineData("asset,date,event\nA,2024-01-01,start\nA,2024-03-01,failure\nA,2024-02-01,end", "row 3")]
    [InlineData("system;time\nA;3.072", "--decimal-separator")]
    public async Task A_fault_is_one_line_with_its_place_whoever_finds_it(string text, string place) =>
        (await CliRun.WithInput(text, "analyze", "-")).Refused("standard input", place);

    private static string AsSaved(string name) => Repository.Data(Path.Combine("as-saved", name));

    private static void HasFit(CliRun run, double beta, double theta)
    {
        var model = run.Succeeded().Json.At("fit", "models")[0];
        Close.Relative(beta, model.Number("beta", "value"), Close.Solver);
        Close.Relative(theta, model.Number("theta", "value"), Close.Solver);
    }
}
