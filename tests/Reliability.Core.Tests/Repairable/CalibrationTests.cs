using Reliability.Benchmarks.Calibration;

namespace Reliability.Core.Tests.Repairable;

// The calibration benchmark at a small size. Each band is 3.3 binomial standard errors of so few runs.
public class CalibrationTests
{
    [Theory]
    [InlineData(1, 30, "FromNew", 1000)]
    [InlineData(3, 30, "FromNew", 600)]
    [InlineData(40, 3, "FromNew", 200)]
    [InlineData(40, 3, "LateEntry", 100)]
    [InlineData(40, 3, "ToFailure", 200)]
    public void Each_test_rejects_a_true_null_one_time_in_twenty(int systems, int failures, string watching, int runs)
    {
        double margin = 3.3 * Math.Sqrt(0.05 * 0.95 / runs);
        Assert.All(RepairableTrials.RejectionRates(new(systems, failures, Enum.Parse<Watching>(watching)), runs), test => Close.Absolute(0.05, test.Value, margin));
    }

    [Theory]
    [InlineData(1.2, 30)]
    [InlineData(1.5, 10)]
    [InlineData(2.5, 100)]
    public void The_interval_for_the_best_age_covers_the_truth(double beta, int failures) =>
        Assert.InRange(RepairableTrials.BestAgeCoverage(beta, failures, Watching.FromNew, 2000), 0.85, 0.97);
}
