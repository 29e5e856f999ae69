using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>Values are from mpmath, and profiles and simulations from SciPy.</summary>
public class LogLogisticLifeTests
{
    private static readonly LogLogisticLife Part = new(4, 900);

    [Fact]
    public void Functions_match_high_precision_values()
    {
        Close.Relative(0.7320910511047, Part.Reliability(700));
        Close.Relative(0.001120764251412, Part.Density(700));
        Close.Relative(0.001530908279402, Part.Hazard(700));
        Close.Relative(519.6152422707, Part.Quantile(0.1));
        Close.Relative(0.6829751562262, Part.ConditionalReliability(700, 200));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.7)]
    [InlineData(1e4)]
    [InlineData(1e80)]
    public void The_time_in_service_matches_its_closed_forms(double age)
    {
        Close.Relative(Math.Atan(age), new LogLogisticLife(2, 1).Service(age), 1e-12);
        Close.Relative(Math.Log(1 + age), new LogLogisticLife(1, 1).Service(age), 1e-12);
    }

    [Fact]
    public void Every_kind_of_record_together_gives_the_fit_and_its_profile_intervals()
    {
        var fit = Lives.Fit(Lives.Mixed(), new(LifeFamily.LogLogistic));
        Lives.AssertParameters(fit.Distribution, Close.Formula, 3.72880865003, 595.784268688);
        Close.Relative(-41.55011835423, fit.LogLikelihood);
        Lives.AssertInterval(1.8160151869707346, 6.502226796536674, fit.Parameters[0].Estimate.Interval);
        Lives.AssertInterval(158.85094321918018, 462.71284375816884, fit.BLives[1].Age!.Interval);
    }

    // The p-value is from 200,000 samples.
    [Fact]
    public void Anderson_Darling_is_its_only_test()
    {
        var tests = LifeEstimator.Test(Lives.CuttingPlate, LifeFamily.LogLogistic, new(simulations: 9999))[0].Tests;
        Close.Relative(0.32474856130638585, Assert.Single(tests).Outcome!.Statistic, Close.Solver);
        Close.Absolute(0.4689, tests[0].Outcome!.PValue, Close.Simulated);
    }

    [Fact]
    public void Age_replacement_matches_quadrature()
    {
        var best = LifePolicyOptimizer.Best(Part, new(new(null, 1, 5)))!;
        Close.Relative(497.433550174, best.Age, Close.BestAge);
        Close.Relative(0.0027454165969, best.CostRate);
    }

    // With a shape of 2 the mean is π/2, and the cost dips to 5.1516 at the age 0.4388.
    [Fact]
    public void A_dip_that_costs_more_than_running_to_failure_is_not_advised()
    {
        var (life, costs) = (new LogLogisticLife(2, 1), new Costs(null, 1, 8));
        Close.Relative(5.151625626275902, LifePolicyOptimizer.Evaluate(life, new(0.43883572872677995), costs).CostRate);
        var optimum = LifePolicyOptimizer.Optimize(life, new(costs));
        Assert.Equal((null, null), (optimum.Best!.Age, optimum.BlockReplacement!.Outcome.Age));
        Close.Relative(16 / Math.PI, optimum.Best.CostRate);
    }

    [Fact]
    public void Moments_that_do_not_exist_are_absent()
    {
        LifeStudy Study(params double[] lives) =>
            LifeStudy.Run(Lives.Of(lives), new() { Fit = new(LifeFamily.LogLogistic), Problem = new(new(null, 1, 5)) });

        var withoutVariance = Study(2, 6, 10, 17, 50).Fit.Families[0].Fit!;
        Assert.InRange(withoutVariance.Parameters[0].Estimate.Value, 1, 2);
        Assert.Equal((null, null), (withoutVariance.StandardDeviation, withoutVariance.Mean!.Interval!.Upper));

        var withoutMean = Study(0.1, 2, 10, 50, 1000);
        Assert.Null(withoutMean.Fit.Families[0].Fit!.Mean);
        Assert.Equal((null, null), (withoutMean.Policy!.MeanLife, withoutMean.Policy.Best!.Age));
        Assert.Single(withoutMean.Notices, notice => notice.Code == "NO_MEAN_LIFE");
    }

    // Far above its scale the life is a Pareto one, whatever the scale, so the likelihood levels off as that falls.
    [Fact]
    public void Late_entrants_that_fit_the_tail_alone_have_no_maximum()
    {
        LifeRecord[] records = [Failure(101, 1, 100), Failure(120, 1, 100), Failure(1e4, 1, 1e3), Failure(1e5, 1, 1e3)];
        var fit = LifeEstimator.MaximumLikelihood(new([.. records]), LifeFamily.LogLogistic);
        Assert.Equal("NO_FINITE_MAXIMUM", fit.NoAnswer?.Code);
    }

    [Fact]
    public void Late_entry_does_not_trap_the_fit_on_a_lower_hill()
    {
        var sample = Lives.Of(
            [],
            Failure(10_009.148, 1, 7214.7441),
            Suspension(10_002.637, 1, 2445.929),
            FailureWithin(0, 9996.0056, 229, 3378.0958),
            FailureWithin(3759.4663, 9999.1695, 1, 9215.9796),
            Failure(9963.3265, 1, 8529.5217));
        var fitted = LifeEstimator.MaximumLikelihood(sample, LifeFamily.LogLogistic).Distribution;
        Close.Relative(1336.78, fitted?.Parameters[0].Value, 1e-4);
    }
}
