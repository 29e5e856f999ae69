using System.Text.Json;

namespace Reliability.Cli.Tests.Commands;

/// <summary>The expected figures are from independent fits and recursions in Python.</summary>
public class RepairModelCommandTests
{
    private static readonly string[] Quick = ["--simulations", "99"];

    private static readonly string Impellers = Repository.Example("impellers.csv");

    private static readonly string Pumps = "system,age,event,load\n" + string.Concat(
        Pump("A", 10, 1000, [212, 388, 470, 655, 731, 862, 905, 968], 500),
        Pump("B", 10, 1000, [341, 590, 779, 940], 400, 800),
        Pump("C", 20, 900, [150, 262, 330, 415, 415, 588, 640, 702, 761, 820, 871], 450),
        Pump("D", 20, 1000, [198, 377, 540, 612, 850, 930], 300, 650),
        Pump("E", 30, 800, [120, 231, 290, 348, 502, 566, 610, 668, 712, 740, 781], 380),
        Pump("F", 30, 700, [455, 690]));

    [Fact]
    public async Task A_named_repair_model_leads_with_its_policy_and_explains_q()
    {
        using var folder = new ScratchFolder();
        var run = await CliRun.Of(
        [
            "analyze", Impellers, "--repair-model", "kijima-1", .. CliRun.ImpellerCosts, .. Quick,
            "--report", folder.PathOf("report.html"),
        ]);

        Assert.StartsWith("Firm: replace every 594 hours, at 772.73 an hour.", run.Succeeded().Prose);
        Assert.Contains("A repair takes back about 91% of the wear since the last one", run.Prose);
        Assert.Contains("Minimal repair, power law -470.78 908 none 744.60", run.Prose);
        string page = File.ReadAllText(folder.PathOf("report.html"));
        Assert.Contains("Best: 594 hours", page);
        Assert.DoesNotContain("as old as it was, and a replacement", page);
    }

    [Fact]
    public async Task Overhauls_and_factors_go_from_the_file_to_the_fit_and_back_to_the_clean_layout()
    {
        string[] model = ["--repair-model", "kijima-1", "--model", "identical", "--overhaul-model", "recent"];
        string clean = (await CliRun.WithInput(Pumps, "read", "-", "--factor", "load")).Succeeded().Output;
        var run = await CliRun.WithInput(
            clean, ["analyze", "-", .. model, "--factor", "load", "--at", "load=30", .. Quick, "--json"]);

        var fit = Model(run);
        Close.Relative(-234.3449676992569, fit.GetProperty("logLikelihood").GetDouble());
        Assert.Equal(30, fit.GetProperty("details").GetProperty("at")[0].GetProperty("number").GetDouble());
    }

    [Fact]
    public async Task A_dated_log_gives_its_overhauls_as_ages_since_the_last_replacement()
    {
        const string Log = "asset,date,event\nP,2020-01-11,failure\nP,2020-01-21,overhaul\nP,2020-01-31,replacement\n"
            + "P,2020-02-05,failure\nP,2020-02-10,overhaul\n";
        var run = await CliRun.WithInput(Log, "read", "-", "--in-service", "2020-01-01", "--time-unit", "days");
        Assert.Contains("P,20,overhaul", run.Succeeded().Output);
        Assert.Contains("P (2),10,overhaul", run.Output);
    }

    [Fact]
    public async Task A_plan_of_overhauls_leads_when_it_pays()
    {
        string[] costs = ["--repair-cost", "1", "--planned-cost", "8", "--overhaul-cost", "1"];
        var known = await CliRun.Of(["optimize", "--beta", "2.5", "--theta", "1000", "--rho", "0.7", .. costs]);
        Assert.StartsWith("Overhaul every 882 hours, 3 times, and replace at 3,527 hours", known.Succeeded().Prose);

        using var folder = new ScratchFolder();
        var fitted = await CliRun.WithInput(
            Pumps, ["analyze", "-", "--model", "frailty", .. costs, .. Quick, "--report", folder.PathOf("r.html")]);
        Assert.StartsWith("Tentative: overhaul about every", fitted.Succeeded().Prose);
        Assert.Contains("Systems, the worst first", File.ReadAllText(folder.PathOf("r.html")));
    }

    [Theory]
    [InlineData("--intensity", "log-linear")]
    [InlineData("--intensity", "bathtub")]
    [InlineData("--repair-model", "auto")]
    public async Task Without_costs_any_model_gives_its_trend_and_a_report(string option, string value)
    {
        using var folder = new ScratchFolder();
        var run = await CliRun.Of(
            ["analyze", Impellers, option, value, .. Quick, "--report", folder.PathOf("r.html")]);
        Assert.Contains("where", run.Succeeded().Prose.Split(". ")[0]);
        Assert.Contains("Models compared", run.Output);
        Assert.Contains("Cumulative failures", File.ReadAllText(folder.PathOf("r.html")));
    }

    [Fact]
    public async Task A_sweep_takes_a_process_by_its_parameters()
    {
        const string Command = "sweep --repair-model kijima-2 --intensity log-linear --initial-rate 0.0004 --q 0.8 "
            + "--growth 0.001 --repair-cost 1 --planned-cost 2 --ages 2000 --failure-limits 3";
        var run = await CliRun.Of(Command.Split(' '));
        string[] cells = run.Succeeded().Output.Trim().Split('\n')[1].Split(',');
        Assert.Equal(["2000", "3"], cells[..2]);
        Close.Relative(0.002139354, Repository.Number(cells[2]), 1e-5);
    }

    [Theory]
    [InlineData("--beta 2 --theta 9 --repair-model kijima-1", "--q is required")]
    [InlineData("--beta 2 --theta 9 --q 0.5", "--q is only for")]
    [InlineData("--beta 2 --theta 9 --overhaul-cost 1", "--overhaul-cost needs a model with rho")]
    [InlineData("--distribution weibull --shape 2 --scale 9 --rho 0.5", "--rho has no use")]
    public async Task A_parameter_that_is_missing_or_idle_is_named_by_its_option(string model, string error) =>
        (await CliRun.Of(["optimize", .. model.Split(' '), "--repair-cost", "1", "--planned-cost", "2"]))
            .Refused(error);

    [Fact]
    public async Task Bad_records_are_named_by_their_row_or_their_factor()
    {
        (await CliRun.WithInput(Pumps + "F,701,overhaul,30\n", "analyze", "-"))
            .Refused("row 57", "at or before the end");
        string constant = Pumps.Replace(",20\n", ",10\n").Replace(",30\n", ",10\n");
        (await CliRun.WithInput(constant, "analyze", "-", "--factor", "load")).Refused("\"load\"", "same value");
        (await CliRun.WithInput(Pumps, "analyze", "-", "--factor", "load", "--at", "load=x"))
            .Refused("--at", "a number");
    }

    private static JsonElement Model(CliRun run) => run.Succeeded().Json.GetProperty("fit").GetProperty("models")[0];

    private static string Pump(string name, int load, int end, int[] failures, params int[] overhauls) => string.Concat(
        failures.Select(age => (age, "failure")).Concat(overhauls.Select(age => (age, "overhaul"))).Append((end, "end"))
            .OrderBy(each => each.Item1).Select(each => $"{name},{each.Item1},{each.Item2},{load}\n"));
}
