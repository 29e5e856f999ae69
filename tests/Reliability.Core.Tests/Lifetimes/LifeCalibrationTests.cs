using Reliability.Benchmarks.Calibration;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>Short runs of the calibration benchmark. Each range is about three standard errors wide on either side.</summary>
public class LifeCalibrationTests
{
    [Fact]
    public void Every_test_keeps_its_level() => Assert.All(LifeTrials.Lives, life =>
    {
        var rates = LifeTrials.RejectionRates(life, 30, Censoring.None, 1000);
        Assert.Equal(3, rates.Count);
        Assert.All(rates.Values, rate => Assert.InRange(rate, 0.029, 0.071));
    });

    [Fact]
    public void Intervals_hold_the_truth_under_censoring() =>
        Assert.All(LifeTrials.Coverage(LifeTrials.Lives[0], 60, Censoring.Random, 300).Values, share => Assert.InRange(share, 0.91, 0.99));

    [Fact]
    public void The_interval_for_the_best_age_holds_the_truth() => Assert.InRange(LifeTrials.BestAgeCoverage(new WeibullLife(2.5, 1000), LifeFamily.Weibull, 30, 150), 0.82, 0.97);
}
