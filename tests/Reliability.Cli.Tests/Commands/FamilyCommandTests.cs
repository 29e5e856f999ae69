namespace Reliability.Cli.Tests.Commands;

public class FamilyCommandTests
{
    private static readonly string[] Costs = ["--planned-cost", "1", "--failure-replacement-cost", "9"];

    // The shapes are SciPy's.
    [Theory]
    [InlineData("gamma", "Shape 10.41")]
    [InlineData("log-logistic", "Shape 5.419")]
    public async Task A_family_that_is_named_is_fitted_and_reported(string family, string shape)
    {
        using var folder = new ScratchFolder();
        string[] life = ["life", Repository.Example("wrapper-lifetimes.csv"), "--only", "component=Heater"];
        string[] report = ["--report", folder.PathOf("life.html")];

        var run = (await CliRun.Of([.. life, "--distribution", family, .. Costs, .. report])).Succeeded();

        Assert.Contains(shape, run.Prose);
        Assert.DoesNotContain("β", run.Prose);
        Assert.Contains($"Probability plot ({family})", File.ReadAllText(report[1]));
    }

    // By hand, at an age of one scale: R = 2/e and the time served is 2 - 3/e; R = 1/2 and it is a quarter of pi.
    [Theory]
    [InlineData("gamma", (9 - (16 / Math.E)) / (2 - (3 / Math.E)))]
    [InlineData("log-logistic", 20 / Math.PI)]
    public async Task A_sweep_takes_the_parameters_of_any_family(string family, double cost)
    {
        string[] model = ["--distribution", family, "--shape", "2", "--scale", "1"];

        var run = (await CliRun.Of(["sweep", .. model, .. Costs, "--ages", "1:1:1"])).Succeeded();

        Close.Relative(cost, double.Parse(run.Output.Split(',')[^1], null));
    }

    [Fact]
    public async Task A_life_without_a_mean_is_not_said_to_cost_nothing()
    {
        string[] model = ["--distribution", "log-logistic", "--shape", "0.8", "--scale", "100"];

        var run = (await CliRun.Of(["optimize", .. model, .. Costs])).Succeeded();

        Assert.StartsWith("Do not replace preventively: run to failure. ", run.Prose);
        Assert.Contains("Run to failure none - ", run.Prose);
        Assert.Contains("no finite mean", run.Error);
    }
}
