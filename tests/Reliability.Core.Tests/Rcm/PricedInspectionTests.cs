using Reliability.Core.Numerics;
using Reliability.Core.Rcm;

namespace Reliability.Core.Tests.Rcm;

public sealed class PricedInspectionTests
{
    // SciPy: quadrature of the share missed, and a bounded search.
    [Theory]
    [InlineData(false, 1, 30, 4.166667)]
    [InlineData(false, 0.8, 15, 7.733333)]
    [InlineData(true, 1, 8.747979, 14.514278)]
    [InlineData(true, 0.8, 7.538707, 16.841007)]
    public void The_best_interval_matches_SciPy_in_any_unit(bool varies, double detection, double interval, double cost)
    {
        foreach (double unit in new[] { 1, 1e-4, 86_400 })
        {
            var costs = PricedInspection.ForWarning(
                400 * unit, 30 * unit, Spread(varies), detection, 50, 1000, 20_000).Costs!;
            Close.Relative(interval * unit, costs.Interval, 1e-6);
            Close.Relative(cost / unit, costs.CostRate, 1e-6);
            Close.Relative(50 / unit, costs.CostRateWithout);
        }
    }

    [Theory]
    [InlineData(false, 0.8, 15)]
    [InlineData(false, 0.6, 23)]
    [InlineData(false, 0.9, 70)]
    [InlineData(true, 0.7, 11)]
    public void The_share_missed_matches_simulated_defects(bool varies, double detection, double interval)
    {
        var random = new SeededRandom(3);
        bool IsMissed()
        {
            double arises = interval * random.NextDouble(), fails = arises
                + (30 * (varies ? random.NextExponential() : 1));
            return Enumerable.Range(0, (int)(fails / interval)).All(_ => random.NextDouble() > detection);
        }

        double missed = Enumerable.Range(0, 100_000).Count(_ => IsMissed()) / 100_000.0;
        Close.Absolute(missed, new Warning(30, Spread(varies), detection).Missed(interval), 0.005);
    }

    [Fact]
    public void No_interval_on_a_fine_grid_costs_less()
    {
        var random = new SeededRandom(8);
        for (int trial = 0; trial < 200; trial++)
        {
            var warning = new Warning(30, Spread(trial % 2 == 0), Math.Min(1, 0.05 + (1.2 * random.NextDouble())));
            double cost = Math.Pow(10, (5 * random.NextDouble()) - 1);
            var best = PricedInspection.ForWarning(
                400, 30, warning.Spread, warning.Detection, cost, 1000, 20_000).Costs!;
            double least = Enumerable.Range(-800, 1600).Select(step => 30 * Math.Exp(step / 100.0))
                .Min(interval => (cost / interval) + ((1000 + (19_000 * warning.Missed(interval))) / 400));
            Assert.InRange(best.CostRate, 0, Math.Min(50, least) * (1 + 1e-12));
        }
    }

    [Theory]
    [InlineData(false, 1426, 1000)]
    [InlineData(true, 1426, 1000)]
    [InlineData(false, 1, 20_000)]
    public void Never_inspecting_can_be_best(bool varies, double inspectionCost, double plannedCost)
    {
        var costs = PricedInspection.ForWarning(400, 30, Spread(varies), 1, inspectionCost, plannedCost, 20_000).Costs!;
        Assert.Equal((null, 50, 1), (costs.Interval, costs.CostRate, costs.MissedShare));
    }

    [Fact]
    public void A_hidden_failure_is_tested_at_the_least_cost()
    {
        var costs = PricedInspection.ForHiddenFailure(3000, 80, 1500, 500_000, 0.02).Costs!;
        Close.Relative(38.108, costs.Interval, 2e-5);
        Close.Relative(4.207472, costs.CostRate, 1e-6);
        Assert.False(costs.Limited);
    }

    [Theory]
    [InlineData(500_000)]
    [InlineData(1)]
    public void A_limit_for_safety_overrides_the_cost(double loss)
    {
        var test = PricedInspection.ForHiddenFailure(3000, 80, 1500, loss, 0.001);
        double x = test.Interval / 3000;
        Close.Relative(0.001, 1 - ((1 - Math.Exp(-x)) / x), 1e-8);
        Assert.True(test.Costs!.Limited);
    }

    private static WarningSpread Spread(bool varies) => varies ? WarningSpread.Exponential : WarningSpread.Fixed;
}
