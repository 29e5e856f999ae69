namespace Reliability.Cli.Tests;

/// <summary>
/// Constant hazards keep the answers checkable by hand: a mean life is the time run over the failures.
/// </summary>
public class LifeModelCommandTests
{
    private const string Table = """
        hours,event,mode,supplier
        100,failure,leak,A
        200,failure,wear,A
        300,failure,leak,A
        400,failure,leak,B
        700,replacement,,B
        900,suspension,,B
        400,failure,wear,B
        """;

    private const string Log = """
        asset,date,event,cause,site_load
        P-1,2020-01-01,start,,10
        P-1,2020-01-11,failure,leak,10
        P-1,2020-01-31,replacement,,10
        P-1,2020-02-10,failure,wear,10
        P-2,2020-01-01,start,,20
        P-2,2020-01-21,failure,leak,20
        """;

    private static readonly string[] Constant = ["life", "-", "--distribution", "exponential"];
    private static readonly string[] OfLog = [.. Constant, "--observed-to", "2020-03-01", "--time-unit", "days"];

    [Fact]
    public async Task Modes_get_their_fits_their_shares_and_what_removing_each_would_gain()
    {
        string[] costs = ["--planned-cost", "100", "--failure-replacement-cost", "600"];
        var run = (await CliRun.WithInput(Table, [.. Constant, "--mode-column", "mode", .. costs])).Succeeded();
        Assert.Contains("leak: Mean (hours) 1,000.00", run.Prose);
        Assert.Matches(@"wear 2 exponential constant \S* ?40%", run.Prose);
        Assert.Contains("leak 158.04 1,500.00 none 0.4000 60%", run.Prose);
    }

    [Fact]
    public async Task A_factor_is_said_plainly()
    {
        var run = (await CliRun.WithInput(Table, [.. Constant, "--factor", "supplier", "--at", "supplier=B"]))
            .Succeeded();
        Assert.Contains("supplier B lasts 6 times as long as A", run.Prose);
        Assert.Contains("This is for supplier B.", run.Prose);
        Assert.Contains("MTTF (hours) 1,200.00", run.Prose);
    }

    [Fact]
    public async Task A_column_that_restates_a_factor_raises_no_question()
    {
        const string Trial = "hours,degrees,inverse\n900,40,3.2\n1500,40,3.2\n200,80,2.8\n400,80,2.8\n300,80,2.8";
        var run = (await CliRun.WithInput(Trial, [.. Constant, "--factor", "inverse", "--json"])).Succeeded();
        var term = run.Json.At("fit", "factors")[0].At("terms")[0];
        Close.Relative(Math.Log(4) / 0.4, term.Number("coefficient", "value"), Close.Solver);
    }

    [Theory]
    [InlineData("--mode-column", "mode", "time,event,mode 100,failure,leak")]
    [InlineData("--factor", "supplier", "time,event,supplier 100,failure,A")]
    public async Task The_clean_layout_keeps_modes_and_factors(string option, string column, string start) =>
        Assert.StartsWith(start, (await CliRun.WithInput(Table, "read", "-", option, column)).Succeeded().Prose);

    [Fact]
    public async Task A_forecast_leaves_out_what_was_taken_out_and_goes_by_years()
    {
        var run = (await CliRun.WithInput(Table, [.. Constant, "--forecast", "12000", "--json"])).Succeeded();
        var forecast = run.Json.At("forecast");
        Assert.Equal("row 7", Assert.Single(forecast.At("parts").EnumerateArray()).At("name").GetString());
        var periods = forecast.At("budget", "periods");
        Close.Relative(8760.0 / 600, periods[0].Number("failures", "value"), 1e-5);
        Close.Relative(3240.0 / 600, periods[1].Number("failures", "value"), 1e-5);
    }

    // The two pumps ran 60 days each.
    [Fact]
    public async Task A_log_gives_modes_factors_and_the_running_lives_of_its_assets()
    {
        var run = (await CliRun.WithInput(Log, [.. OfLog, "--mode-column", "cause", "--forecast", "10"])).Succeeded();
        Assert.Contains("leak: Mean (days) 60.00", run.Prose);
        Assert.Contains("Of 2 parts in service, expect 0.442 to fail", run.Prose);
        Assert.Contains("That leaves out 1 taken out.", run.Prose);
        Assert.Contains("P-2 1 40.0", run.Prose);

        var factors = (await CliRun.WithInput(Log, [.. OfLog, "--factor", "site_load", "--json"])).Succeeded();
        var term = factors.Json.At("fit", "factors")[0].At("terms")[0];
        Close.Relative(Math.Log(2) / 10, term.Number("coefficient", "value"), Close.Solver);
    }

    [Theory]
    [InlineData("--factor supplier --at supplier=C", "--at", "\"C\"")]
    [InlineData("--at supplier=B", "--at", "without factors")]
    [InlineData("--factor supplier --mode-column mode", "both failure modes and factors")]
    [InlineData("--period 5", "--period needs --forecast")]
    [InlineData("--forecast 5 --set-size 2", "--forecast", "single parts")]
    [InlineData("--planned-cost 1 --failure-replacement-cost 5 --discount-rate -1", "--discount-rate")]
    public async Task What_cannot_be_done_is_refused_by_its_option(string options, params string[] parts) =>
        (await CliRun.WithInput(Table, [.. Constant, .. options.Split(' ')])).Refused(parts);

    // Nothing fails before the threshold, so replacing there costs 1/50.
    [Theory]
    [InlineData("weibull-3 --shape 0.8 --scale 100 --threshold 50", 0.02)]
    [InlineData("modes --failure-mode exponential:mean=100 --failure-mode weibull:scale=300,shape=1", 10 / 75.0)]
    [InlineData("exponential --mean 100 --set-size 4 --discount-rate 0.01", 10 / 25.0)]
    public async Task Optimize_takes_every_model_by_its_parameters(string model, double rate)
    {
        string line = $"optimize --planned-cost 1 --failure-replacement-cost 10 --json --distribution {model}";
        Close.Relative(rate, (await CliRun.Of(line.Split(' '))).Succeeded().Json.Number("best", "costRate"));
    }

    [Theory]
    [InlineData("weibull:shape=2", "weibull:shape=X,scale=X")]
    [InlineData("weibull-3:shape=2", "plain family")]
    [InlineData("weibull:shape=2,scale=-1", "scale")]
    public async Task A_bad_mode_is_refused(string mode, string part) =>
        (await CliRun.Of("optimize", "--distribution", "modes", "--failure-mode", mode))
            .Refused("--failure-mode", part);

    [Theory]
    [InlineData("0.00000557", false)]
    [InlineData("0.05", true)]
    public async Task A_yearly_discount_rate_on_ages_in_hours_is_doubted(string rate, bool isDoubted)
    {
        string[] line = ["analyze", Repository.Example("impellers.csv"), .. CliRun.ImpellerCosts];
        var run = (await CliRun.Of([.. line, "--discount-rate", rate])).Succeeded();
        Assert.Equal(isDoubted, run.Error.Contains("The discount rate leaves next to nothing"));
    }

    [Fact]
    public async Task A_huge_figure_stays_a_real_number_in_JSON()
    {
        var run = await CliRun.Of("optimize", "--distribution", "exponential", "--mean", "8185617228150867", "--json");
        Assert.Contains("\"meanLife\": 8185617228150867.0", run.Succeeded().Output);
    }

    [Fact]
    public async Task A_report_draws_inspections_and_a_budget_and_keeps_names_as_text()
    {
        using var scratch = new ScratchFolder();
        const string Inspections = "lower,upper,count,mode\n0,100,4,<b>leak\n100,200,9,<b>leak\n200,300,7,\n300,,20,";
        string[] options = ["--mode-column", "mode", "--forecast", "400", "--period", "100"];
        (await CliRun.WithInput(Inspections, [.. Constant, .. options, "--report", scratch.PathOf("r.html")]))
            .Succeeded();
        string page = await File.ReadAllTextAsync(scratch.PathOf("r.html"));
        Assert.All(["Record (Turnbull)", "Failures in each period", "&lt;b&gt;leak"], text =>
            Assert.Contains(text, page));
        Assert.DoesNotContain("<b>leak", page);
    }
}
