using Reliability.Benchmarks.Calibration;
using Reliability.Core.Repairable;

namespace Reliability.Core.Tests.Repairable;

public class CountingTests
{
    [Fact]
    public void The_mean_cumulative_function_agrees_with_its_definition()
    {
        Assert.All([Fleets.Untidy, new SimulatedFleet(40, 3, Watching.LateEntry).Draw(new(1), 1.3)], fleet =>
        {
            double mean = 0;
            double[] residuals = new double[fleet.Systems.Count];
            var points = MeanCumulativeFunction.Of(fleet);
            Assert.Equal(fleet.Systems.SelectMany(system => system.FailureAges).Distinct().Order(), points.Select(point => point.Age));
            foreach (var point in points)
            {
                var atRisk = fleet.Systems.Index().Where(each => each.Item.Windows.Any(window => window.Start < point.Age && point.Age <= window.End))
                    .Select(each => (each.Index, Failures: each.Item.FailureAges.Count(age => age == point.Age))).ToList();
                double step = atRisk.Average(each => each.Failures);
                mean += step;
                atRisk.ForEach(each => residuals[each.Index] += (each.Failures - step) / atRisk.Count);
                Assert.Equal(atRisk.Count, point.AtRisk);
                Close.Relative(mean, point.Mean.Value);
                Close.Absolute(Math.Sqrt(residuals.Sum(residual => residual * residual)), point.StandardError, 1e-9);
            }
        });
    }

    [Fact]
    public void One_system_has_a_staircase_and_no_bounds() =>
        Assert.Equal(Enumerable.Range(1, 10).Select(count => new Inference.Estimate(count, null)), MeanCumulativeFunction.Of(Fleets.Nist).Select(point => point.Mean));

    [Fact]
    public void A_forecast_is_Poisson_with_the_growth_of_the_expected_count()
    {
        var forecast = FailureForecast.Of(new(2, 100), 200, 100);
        Close.Relative(5, forecast.ExpectedFailures);
        Assert.Equal((0, 9), (forecast.FirstCount, forecast.UpperCount));
        Close.Absolute(0.17546737, forecast.Probabilities[5], 5e-9);
        Close.Relative(1 - Math.Exp(-5), forecast.ProbabilityOfAny);

        var large = FailureForecast.Of(new(1, 1), 0, 2000);
        Assert.Equal(2074, large.UpperCount);
        Close.Relative(1, large.Probabilities.Sum());
    }
}
