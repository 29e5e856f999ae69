using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using static Reliability.Core.Lifetimes.LifeRecord;

namespace Reliability.Core.Tests.Lifetimes;

public class LifeHypothesisTests
{
    // From 400,000 samples in NumPy.
    [Fact]
    public void Lilliefors_null_distribution_matches_an_independent_simulation()
    {
        var outcome = LifeEstimator.Test(Lives.Example("hplc-lifetimes", "D2 lamp"), LifeFamily.Lognormal)[0].Tests[0].Outcome!;
        Close.Absolute(0.0204, outcome.PValue, Close.Simulated);
        Close.Absolute(0.2260, outcome.UpperCriticalValue, Close.Simulated);
    }

    [Fact]
    public void Anderson_Darling_matches_SciPy()
    {
        var weibull = AndersonDarlingOf(Lives.CuttingPlate, LifeFamily.Weibull, new(simulations: 9999));
        Close.Relative(0.29559421241182804, weibull.Statistic, Close.Solver);
        Close.Absolute(0.6345, weibull.PValue, Close.Simulated);
        Close.Relative(4.379186489991021, AndersonDarlingOf(Lives.CuttingPlate, LifeFamily.Exponential, Lives.Quick).Statistic);
    }

    [Fact]
    public void Under_censoring_Anderson_Darling_keeps_its_level_and_rejects_the_wrong_family()
    {
        int Rejections(LifeFamily family, int samples) => Enumerable.Range(1, samples).Count(seed =>
            AndersonDarlingOf(Lives.Draw(new WeibullLife(3, 1000), 40, (ulong)seed, 2000), family, new(significance: 0.1, seed: 1000 + (ulong)seed, simulations: 99)).Rejected);

        Assert.InRange(Rejections(LifeFamily.Weibull, 200), 10, 32);
        Assert.Equal(20, Rejections(LifeFamily.Exponential, 20));
    }

    [Fact]
    public void A_test_that_does_not_hold_for_the_censoring_says_so()
    {
        Assert.All(LifeEstimator.Test(Lives.Mixed()).SelectMany(family => family.Tests), test => Assert.Equal("CENSORING_NOT_SUPPORTED", test.NoAnswer!.Code));
        Assert.Equal("CENSORING_NOT_SUPPORTED", DataSufficiency.Test(Lives.Mixed()).NoAnswer!.Code);
        Assert.Equal("CENSORING_NOT_SUPPORTED", LifeTrend.Test(Lives.Mixed()).NoAnswer!.Code);
        Assert.NotNull(LifeEstimator.Test(Lives.Of([1, 2, 4, 7], Suspension(3)), LifeFamily.Weibull, Lives.Quick)[0].Tests[0].NoAnswer);
        Assert.NotNull(LifeEstimator.Test(Lives.Of([1, 2, 4, 7], Suspension(7)), LifeFamily.Weibull, Lives.Quick)[0].Tests[0].Outcome);
    }

    // From R: the correlation of position with the martingale residuals of the null Cox model, times √(n − 1).
    [Fact]
    public void The_trend_statistic_is_positive_when_lives_grow_shorter()
    {
        LifeRecord[] records = [Failure(90), Failure(70), Suspension(85), Failure(60), Failure(40), Failure(55), Failure(30), Suspension(20)];
        Close.Relative(1.81751247998, LifeTrend.Test(new([.. records])).Outcome!.Statistic);
        Close.Relative(-1.81751247998, LifeTrend.Test(new([.. records.Reverse()])).Outcome!.Statistic);
    }

    [Theory]
    [InlineData(LifeFamily.Weibull)]
    [InlineData(LifeFamily.Lognormal)]
    [InlineData(LifeFamily.Normal)]
    public void A_large_sample_finds_its_own_family(LifeFamily family)
    {
        var choice = LifeEstimator.Fit(Lives.Draw(Lives.Named(family), 4000, 7, 4000), inference: Lives.Quick).Choice!;
        Assert.Equal(family, choice.Family);
        Assert.Empty(choice.CloseFamilies);
    }

    [Fact]
    public void A_small_sample_says_which_families_cannot_be_told_apart()
    {
        var choice = LifeEstimator.Fit(Lives.CuttingPlate).Choice!;
        Assert.Equal([LifeFamily.Normal], choice.CloseFamilies);
        Assert.Equal("The Weibull has the lowest AICc. The data cannot tell it from the normal.", choice.Reason);
    }

    private static TestOutcome AndersonDarlingOf(LifeSample sample, LifeFamily family, InferenceOptions options) => LifeEstimator.Test(sample, family, options)[0].Tests[1].Outcome!;
}
