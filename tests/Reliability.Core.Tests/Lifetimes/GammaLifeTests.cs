using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>Values are from mpmath, and profiles and simulations from SciPy.</summary>
public class GammaLifeTests
{
    private static readonly GammaLife Part = new(4, 250);
    private static readonly Costs Costs = new(null, 1, 5);

    [Fact]
    public void Functions_match_high_precision_values()
    {
        Close.Relative(0.6919374325915, Part.Reliability(700));
        Close.Relative(0.0008899349964992, Part.Density(700));
        Close.Relative(0.001286149519569, Part.Hazard(700));
        Close.Relative(436.1923907062, Part.Quantile(0.1));
        Close.Relative(0.74459927473, Part.ConditionalReliability(700, 200));
    }

    [Theory]
    [InlineData(1000, 900, 0.9994500977342882)]
    [InlineData(5000, 5100, 0.07932888107761896)]
    [InlineData(1e6, 1_001_000, 0.15865521363165971)]
    public void A_large_shape_keeps_its_digits(double shape, double age, double reliability) =>
        Close.Relative(reliability, new GammaLife(shape, 1).Reliability(age), 1e-11);

    [Fact]
    public void The_hazard_tends_to_one_over_the_scale_where_reliability_underflows()
    {
        var life = new GammaLife(2.5, 10);
        Close.Relative(-1988.8825792749566, life.LogReliability(20_000));
        Close.Relative(0.09992503749061798, life.Hazard(20_000));
        Close.Relative(0.1, life.Hazard(1e15));
        Close.Relative(0.1, life.Hazard(1e100));
    }

    [Fact]
    public void Every_kind_of_record_together_gives_the_fit_and_its_profile_intervals()
    {
        var fit = Lives.Fit(Lives.Mixed(), new(LifeFamily.Gamma));
        Lives.AssertParameters(fit.Distribution, Close.Solver, 5.5703797781, 114.651268677);
        Close.Relative(-41.45611014566, fit.LogLikelihood);
        Lives.AssertInterval(1.564803866532295, 14.21312906756895, fit.Parameters[0].Estimate.Interval);
        Lives.AssertInterval(130.06609193848658, 456.1495138901351, fit.BLives[1].Age!.Interval);
    }

    // The p-value is from 200,000 samples.
    [Fact]
    public void Anderson_Darling_is_its_only_test()
    {
        var tests = LifeEstimator.Test(Lives.CuttingPlate, LifeFamily.Gamma, new(simulations: 9999))[0].Tests;
        var test = Assert.Single(tests);
        Close.Relative(0.30653570842998334, test.Outcome!.Statistic, Close.Solver);
        Close.Absolute(0.5969, test.Outcome.PValue, Close.Simulated);
    }

    // The j-th failure of a gamma life is gamma itself, which gives the renewal function.
    [Fact]
    public void Age_and_block_replacement_match_their_closed_forms()
    {
        var optimum = LifePolicyOptimizer.Optimize(Part, new(Costs));
        Close.Relative(489.196676391, optimum.Best!.Age, Close.BestAge);
        Close.Relative(0.00326470474393, optimum.Best.CostRate);
        Close.Relative(470.267658086, optimum.BlockReplacement!.Outcome.Age, Close.BestAge);
        Close.Relative(0.00343234609233, optimum.BlockReplacement.Outcome.CostRate, Close.Solver);
    }

    // An age limit pays only if the final hazard times the mean, which is the shape, tops c_r/(c_r − c_p).
    [Fact]
    public void A_hazard_that_levels_off_too_low_runs_to_failure()
    {
        var best = LifePolicyOptimizer.Best(new GammaLife(1.2, 100), new(Costs))!;
        Assert.Null(best.Age);
        Close.Relative(5 / 120.0, best.CostRate);
    }

    [Fact]
    public void A_study_gives_the_profile_interval_of_the_best_age()
    {
        var sample = Lives.Of([310, 145, 420, 260, 515, 190, 380, 610, 275], Suspension(195));
        var study = LifeStudy.Run(sample, new() { Fit = new(LifeFamily.Gamma), Problem = new(Costs) });
        Close.Relative(175.7035586843946, study.Policy!.Best!.Age, Close.BestAge);
        Lives.AssertInterval(136.1953523176643, 221.84173104648033, study.Certainty!.BestAge, Close.BestAge);
    }

    [Fact]
    public void Lives_closer_than_the_steepest_shape_have_no_fit() => Assert.Equal(
        "NO_FINITE_MAXIMUM",
        LifeEstimator.MaximumLikelihood(Lives.Of([1000, 1000.001, 1000.002]), LifeFamily.Gamma).NoAnswer?.Code);
}
