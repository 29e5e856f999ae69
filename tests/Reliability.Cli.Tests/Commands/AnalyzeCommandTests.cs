using System.Globalization;

namespace Reliability.Cli.Tests.Commands;

public class AnalyzeCommandTests
{
    private static readonly string Impellers = Repository.Example("impellers.csv");
    private static readonly string[] SettlerOptions = ["--failure-limit", "1", "--planned-cost", "7960000", "--failure-replacement-cost", "905415000"];

    [Fact]
    public async Task The_impellers_get_their_policy_and_the_reason_for_pooling()
    {
        var run = (await CliRun.Of(["analyze", Impellers, .. CliRun.ImpellerCosts])).Succeeded();
        Assert.StartsWith("Firm: replace about every 900 hours", run.Output);
        Assert.Contains("Firm: replace every 908 hours, at 744.60 an hour.", run.Prose);
        Assert.Contains("750 to 1,200 hours", run.Prose);
        Assert.Contains("pooled as identical, because their shapes show no difference", run.Prose);
    }

    [Fact]
    public async Task A_common_shape_gives_each_impeller_its_age()
    {
        var run = (await CliRun.Of(["analyze", Impellers, "--model", "common-shape", .. CliRun.ImpellerCosts])).Succeeded();
        Assert.Contains("893.8", run.Output);
        Assert.Contains("942.0", run.Output);
    }

    [Fact]
    public async Task The_tube_settlers_are_tentative()
    {
        var run = (await CliRun.Of(["analyze", Repository.Example("tube-settlers.csv"), .. SettlerOptions])).Succeeded();
        Assert.StartsWith("Tentative: replace at an age of about", run.Output);
        Assert.Contains("Tentative: replace at an age of 732 hours", run.Prose);
        Assert.Contains("732.0", run.Output);
    }

    [Fact]
    public async Task Optimize_gives_the_published_tube_settler_policy_in_text_and_JSON()
    {
        string[] command = ["optimize", "--beta", "1.19", "--theta", "9711.06", .. SettlerOptions];
        Assert.Contains("746.13 1 67,537.85", (await CliRun.Of(command)).Succeeded().Prose);
        var best = (await CliRun.Of([.. command, "--json"])).Succeeded().Json.At("best");
        Close.Relative(746.13144654, best.Number("age"), Close.BestAge);
        Close.Relative(67537.8544407, best.Number("costRate"));
    }

    [Fact]
    public async Task A_limit_that_does_not_exist_is_absent_from_the_JSON()
    {
        var run = await CliRun.Of("optimize", "--beta", "2", "--theta", "1000", "--repair-cost", "1", "--planned-cost", "5", "--failure-replacement-cost", "5", "--json");
        var best = run.Succeeded().Json.At("best");
        Assert.Equal((false, 4), (best.TryGetProperty("age", out _), best.Number("failureLimit")));
    }

    [Fact]
    public async Task Durations_availability_and_the_present_policy_reach_the_server()
    {
        var run = await CliRun.Of(
            "optimize", "--beta", "2.5", "--theta", "1000", "--failure-limit", "1", "--objective", "availability",
            "--planned-duration", "8", "--failure-replacement-duration", "48", "--present-age-limit", "300");
        Assert.StartsWith("Replace at an age of 450 hours or on failure, with 97.07% availability.", run.Succeeded().Prose);
        Assert.Contains("Present policy 300.00 1", run.Prose);
    }

    [Fact]
    public async Task Without_costs_it_says_which_options_add_a_policy()
    {
        var run = (await CliRun.Of("analyze", Impellers, "--forecast", "1000", "--mcf", "--rate-ages", "1000")).Succeeded();
        Assert.StartsWith("Wearing out", run.Output);
        Assert.All(["--repair-cost and --planned-cost", "Forecast for the next 1,000 hours", "Mean cumulative failures", "at age 1,000"], part => Assert.Contains(part, run.Prose));
    }

    [Fact]
    public async Task An_improving_system_is_told_not_to_replace()
    {
        string file = "system,time,event\n" + string.Concat(new[] { 5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478 }.Select(age => $"A,{age},failure\n")) + "A,1500,end\n";
        var run = await CliRun.WithInput(file, "analyze", "-", "--repair-cost", "100", "--planned-cost", "50");

        // The rate at the end is nβ/T with β = 10/9 × 0.483506.
        Assert.Contains("preventively: repair each failure, which now costs 0.3582 an hour.", run.Succeeded().Prose);
        Assert.Matches("^(Do|Tentative: do) not replace preventively", run.Prose);
    }

    [Fact]
    public async Task A_large_fleet_gets_a_summary_and_the_system_that_stands_out()
    {
        var rows = Enumerable.Range(0, 300).SelectMany(system =>
        {
            int count = system == 123 ? 60 : 3;
            return Enumerable.Range(1, count).Select(i => string.Create(CultureInfo.InvariantCulture, $"P{system},{1000 * Math.Sqrt((i - ((system + 0.5) / 300)) / count):F2},failure"))
                .Append($"P{system},1000,end");
        });
        var run = await CliRun.WithInput("system,time,event\n" + string.Join('\n', rows), ["analyze", "-", "--model", "common-shape", .. CliRun.ImpellerCosts]);
        Assert.Contains("P123 * 60", run.Succeeded().Prose);
        Assert.InRange(run.Output.Split('\n').Length, 30, 110);
    }

    [Fact]
    public async Task Each_group_gets_its_own_study_and_a_bad_one_does_not_stop_the_rest()
    {
        const string File = "type,system,time,event\npump,A,1,failure\npump,A,2,failure\npump,A,4,end\nfan,B,9,failure\nfan,B,5,end\n";
        var run = await CliRun.WithInput(File, "analyze", "-", "--group-column", "type", "--json");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("fan: standard input, row 5", run.Error);
        var pump = run.Json.EnumerateArray().Single(answer => answer.At("id").GetString() == "pump");
        Close.Relative(2 / Math.Log(8), pump.At("repairable", "fit", "models")[0].Number("beta", "value"));
    }

    [Theory]
    [InlineData("A,10,failure\nA,-3,failure\nA,20,end", "row 3", "-3")]
    [InlineData("A,10,failure\nA,NaN,failure\nA,20,end", "row 3", "NaN")]
    [InlineData("A,30,failure\nA,10,failure\nA,20,end", "row 2", "end of its system's observation")]
    [InlineData("A,10,failure\nA,15,exploded\nA,20,end", "row 3", "exploded")]
    [InlineData("", "pumps.csv", "no")]
    public async Task A_bad_file_gets_one_line_with_its_row_and_cause(string rows, string place, string cause)
    {
        using var folder = new ScratchFolder();
        (await CliRun.Of("analyze", folder.Write("pumps.csv", "system,time,event\n" + rows))).Refused("pumps.csv", place, cause);
    }

    [Theory]
    [InlineData("--planned-cost is required", "--repair-cost", "5")]
    [InlineData("--repair-cost is required", "--planned-cost", "5")]
    [InlineData("--repair-cost must be a finite number, 0 or more, but is -5", "--repair-cost", "-5", "--planned-cost", "1")]
    [InlineData("--confidence must be from 0.5 to 0.9999, but is 95", "--confidence", "95")]
    [InlineData("--planned-duration must be given", "--objective", "availability")]
    [InlineData("--rate-ages: commas separate", "--rate-ages", "1,000")]
    [InlineData("--bogus", "--bogus")]
    public async Task A_bad_option_gets_one_line_with_its_name(string message, params string[] options) =>
        (await CliRun.Of(["analyze", Impellers, .. options])).Refused(message);
}
