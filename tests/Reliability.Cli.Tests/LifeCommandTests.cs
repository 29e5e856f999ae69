using System.Text.Json;

namespace Reliability.Cli.Tests;

public class LifeCommandTests
{
    private static readonly string Wrapper = Repository.Example("wrapper-lifetimes.csv");
    private static readonly string[] Costs = ["--planned-cost", "1", "--failure-replacement-cost", "5"];
    private static readonly string[] Part = ["--distribution", "weibull", "--shape", "2.5", "--scale", "1000"];

    [Fact]
    public async Task Each_component_gets_its_own_recommendation_after_an_overview()
    {
        var run = (await CliRun.Of(["life", Wrapper, .. Costs, "--distribution", "weibull"])).Succeeded();
        Assert.StartsWith("Preventive replacement pays for 3 of 3 components", run.Prose);
        Assert.Contains("Cutting plate 20 Weibull 34.39 20.11 firm", run.Prose);
        Assert.Contains("Firm: replace at an age of 20.1 days or on failure", run.Prose);
        Assert.Contains("The 90% interval for the best age is 17 to 23 days.", run.Prose);
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public async Task Rank_regression_gives_the_published_fit()
    {
        var answers = (await CliRun.Of("life", Wrapper, "--distribution", "weibull", "--method", "rank-regression", "--json")).Succeeded().Json;
        Assert.Equal(["Cutting plate", "Heater", "Pusher shaft"], answers.EnumerateArray().Select(answer => answer.At("id").GetString()));
        Close.Relative(3.36611825357, Chosen(answers[0].At("life")).Number("distribution", "weibull", "shape"));
    }

    [Fact]
    public async Task Repair_times_give_the_mean_time_to_repair_and_no_policy()
    {
        string[] command = ["life", Repository.Example("wrapper-repair-times.csv"), "--repair-times", "--repair-column", "time"];
        var run = (await CliRun.Of([.. command, "--method", "rank-regression"])).Succeeded();
        Assert.Contains("The mean time to repair (MTTR) is 52.05 minutes", run.Prose);
        Assert.Contains("The mean time to repair (MTTR) is 65.46 minutes", run.Prose);
        Assert.Contains("Fitted mean (minutes) 52.93", run.Prose);
        Assert.Contains("Fitted mean (minutes) 66.57", run.Prose);
        Assert.DoesNotContain("replace", run.Prose);
        (await CliRun.Of([.. command, .. Costs])).Refused("--planned-cost", "--repair-times");
    }

    [Fact]
    public async Task Pooled_lives_give_the_published_sufficiency()
    {
        var run = (await CliRun.Of("life", Repository.Example("hplc-lifetimes.csv"), "--pool", "--standard-errors", "2")).Succeeded();
        Assert.Contains("takes 65.6 values, and there are 67.", run.Prose);
    }

    [Fact]
    public async Task A_price_alone_gives_the_target_age()
    {
        var run = (await CliRun.Of("life", Wrapper, "--only", "component=Cutting plate", "--planned-cost", "500000")).Succeeded();
        Assert.Contains("90% of the parts reach 20.8 days (95% interval 14.65 to 26.19).", run.Prose);
        Assert.DoesNotContain("Do not replace", run.Prose);
    }

    [Fact]
    public async Task A_fit_that_does_not_exist_is_explained_and_a_fixed_shape_serves()
    {
        const string Lives = "time,event\n900,failure\n880,suspension\n750,suspension\n400,suspension\n";
        Assert.Contains("Fix the Weibull shape", (await CliRun.WithInput(Lives, "life", "-", "--distribution", "weibull")).Succeeded().Prose);
        var fit = Chosen((await CliRun.WithInput(Lives, "life", "-", "--shape", "2", "--at-ages", "0", "--mission-time", "500", "--json")).Succeeded().Json);
        Close.Relative(Math.Sqrt(2_306_900), fit.Number("distribution", "weibull", "scale"));
        Close.Relative(Math.Exp(-250_000 / 2_306_900.0), fit.At("atAges")[0].Number("missionReliability", "value"));
    }

    [Fact]
    public async Task A_bad_life_is_refused_by_its_row()
    {
        (await CliRun.WithInput("time\n5\n0\n7\n", "life", "-")).Refused("row 3", "above 0");
        (await CliRun.WithInput("component,time\nA,5\nB,4\nB,-2\n", "life", "-", "--pool")).Refused("row 4", "above 0");
    }

    [Fact]
    public async Task A_bad_component_does_not_stop_the_others()
    {
        var run = await CliRun.WithInput("component,time\nA,5\nB,-2\nA,9\nA,4\n", "life", "-");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("row 3", run.Error);
        Assert.Contains("Lives are fitted for 1 of 2 components.", run.Prose);
    }

    [Fact]
    public async Task A_component_with_one_dated_record_is_listed_with_the_reason()
    {
        var run = await CliRun.WithInput("component,date\nA,2024-01-01\nB,2024-01-20\nA,2024-02-11\nA,2024-03-30\n", "life", "-");
        Assert.Contains("It has a single record.", run.Succeeded().Prose);
    }

    [Theory]
    [InlineData("--shape", "--shape", "2", "--distribution", "normal")]
    [InlineData("--b-lives", "--b-lives", "10,100")]
    [InlineData("--mission-time", "--mission-time", "5")]
    [InlineData("--target-reliability", "--target-reliability", "90")]
    [InlineData("--policy", "--policy", "block")]
    [InlineData("--planned-duration", "--objective", "availability")]
    [InlineData("--present-age-limit", "--present-policy", "block")]
    [InlineData("--planned-cost", "--failure-replacement-cost", "5")]
    public async Task A_bad_option_is_refused_by_its_name(string named, params string[] options) => (await CliRun.Of(["life", Wrapper, .. options])).Refused(named);

    [Fact]
    public async Task Optimize_takes_a_given_distribution()
    {
        var best = (await CliRun.Of(["optimize", .. Part, .. Costs, "--json"])).Succeeded().Json.At("best");
        Close.Relative(493.046958, best.Number("age"), Close.BestAge);
        Assert.Equal(1, best.Number("failureLimit"));
        Assert.StartsWith("Replace every 478 hours and on failure", (await CliRun.Of(["optimize", .. Part, .. Costs, "--policy", "block"])).Succeeded().Prose);
        Assert.StartsWith("Do not replace preventively", (await CliRun.Of(["optimize", "--distribution", "exponential", "--mean", "9", .. Costs])).Succeeded().Prose);
    }

    [Fact]
    public async Task The_options_of_another_model_are_refused()
    {
        (await CliRun.Of(["optimize", .. Part, .. Costs, "--sigma", "1"])).Refused("--sigma");
        (await CliRun.Of(["optimize", .. Part, .. Costs, "--age-limit", "3"])).Refused("--age-limit");
        (await CliRun.Of(["optimize", "--beta", "2", "--theta", "9", .. Costs, "--policy", "block"])).Refused("--policy needs --distribution");
        (await CliRun.Of(["optimize", "--distribution", "lognormal", "--mu", "2", "--sigma", "0", .. Costs])).Refused("--sigma must be");
        (await CliRun.Of(["sweep", .. Part, .. Costs, "--ages", "1,2", "--failure-limits", "1:3"])).Refused("--failure-limits");
    }

    [Fact]
    public async Task Sweep_writes_the_cost_curve_of_block_replacement()
    {
        var run = (await CliRun.Of(["sweep", .. Part, .. Costs, "--policy", "block", "--ages", "1000:2000:1000"])).Succeeded();
        Close.Relative((1 + (5 * 1.8439076)) / 2000, Repository.Number(run.Output.Split('\n')[2].Split(',')[2]), Close.Solver);
    }

    [Fact]
    public async Task Clear_wear_out_is_tentative_when_no_part_has_reached_the_best_age()
    {
        const string Lives = "time,event,count\n120,failure,1\n150,failure,1\n165,failure,1\n180,failure,1\n190,failure,1\n195,failure,1\n200,suspension,5000\n";
        var run = await CliRun.WithInput(Lives, "life", "-", "--distribution", "weibull", "--planned-cost", "1", "--failure-replacement-cost", "10");
        Assert.StartsWith("Tentative", run.Succeeded().Output);
        Assert.Contains("No part has been seen to reach that age.", run.Prose);
    }

    [Fact]
    public async Task Where_only_block_replacement_does_not_pay_it_points_to_replacing_by_age() => Assert.StartsWith(
        "Block replacement does not pay, but replacing by age does",
        (await CliRun.Of("optimize", "--distribution", "weibull", "--shape", "2.5", "--scale", "1000", "--planned-cost", "1", "--failure-replacement-cost", "2.2", "--policy", "block")).Output);

    private static JsonElement Chosen(JsonElement study) => study.At("fit", "families")[0].At("fit");
}
