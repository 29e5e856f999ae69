namespace Reliability.Cli.Tests;

/// <summary>No repair model takes a discount rate without using it.</summary>
public class DiscountedProcessTests
{
    private const string Costs = "--repair-cost 1 --planned-cost 3 --discount-rate 0.0005";

    // With the rate a·e^(bt), a cycle of length T has a·(e^((b − δ)T) − 1)/(b − δ) discounted repairs.
    [Fact]
    public async Task A_log_linear_intensity_is_discounted()
    {
        var run = await CliRun.Of(
            $"optimize --intensity log-linear --initial-rate 0.001 --growth 0.001 {Costs} --json".Split(' '));
        static double Value(double age) =>
            ((0.001 * (Math.Exp(0.0005 * age) - 1) / 0.0005) + (3 * Math.Exp(-0.0005 * age)))
            / (1 - Math.Exp(-0.0005 * age));

        double least = Enumerable.Range(500, 5000).Min(age => Value(age));
        Close.Relative(least, run.Succeeded().Json.Number("best", "presentValue"), Close.Solver);
    }

    [Theory]
    [InlineData("optimize --repair-model kijima-1 --q 0.5 --beta 2 --theta 1000")]
    [InlineData("optimize --intensity log-linear --initial-rate 0.001 --growth 0.001 --repair-duration 5")]
    [InlineData("sweep --repair-model kijima-2 --q 0.5 --beta 2 --theta 1000 --ages 100 --failure-limits 1:3")]
    [InlineData("analyze impellers.csv --repair-model auto")]
    [InlineData("analyze impellers.csv --model frailty")]
    public async Task Other_models_refuse_it(string line)
    {
        var words =
            $"{line} {Costs}".Split(' ').Select(word => word == "impellers.csv" ? Repository.Example(word) : word);
        var run = await CliRun.Of([.. words]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--discount-rate needs minimal repair", run.Error);
    }
}
