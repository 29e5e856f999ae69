using CsCheck;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>
/// The maxima, profiles and dips are SciPy's, by Nelder–Mead on the likelihood as it is written in print.
/// </summary>
public class RichFamilyTests
{
    private const double Profile = 1e-6;

    private static readonly LifeRecord[] Awkward =
    [
        LifeRecord.FailureWithin(0, 150, 2),
        LifeRecord.FailureWithin(700, 900, 3, 300),
        LifeRecord.Suspension(800, 4, 250),
    ];

    /// <summary>Two populations, stopped at 1,100, with intervals and late entry.</summary>
    internal static LifeSample TwoKinds =>
        new([.. Stopped([.. Lives.Even(4, 200, 15), .. Lives.Even(5, 1000, 45)]), .. Awkward]);

    [Fact]
    public void A_mixture_has_its_maximum_and_its_profiles()
    {
        var fit = Lives.Fit(TwoKinds, new(LifeFamily.WeibullMixture, bLifePercents: [50]));
        Lives.AssertParameters(fit.Distribution, Profile, 0.27124656, 3.8096763, 191.296745, 5.1960682, 996.562526);
        Close.Relative(-377.1665431605205, fit.LogLikelihood);
        Lives.AssertInterval(0.1711955015, 0.389540968, fit.Parameters[0].Estimate.Interval, Profile);
        Lives.AssertInterval(2.43199473, 5.4626313273, fit.Parameters[1].Estimate.Interval, Profile);
        Lives.AssertInterval(710.2176555583, 906.5277695919, fit.BLives[0].Age!.Interval, Profile);
        Assert.Equal(HazardTrend.Waves, fit.HazardTrend);
    }

    [Fact]
    public void Competing_risks_have_their_maximum_and_a_bathtub()
    {
        var fit = Lives.Fit(TwoKinds, new(LifeFamily.WeibullCompeting));
        Lives.AssertParameters(fit.Distribution, Profile, 0.89269034, 1801.6057, 6.9728292, 1051.15747);
        Close.Relative(-388.46304387268987, fit.LogLikelihood);
        Lives.AssertInterval(4.6676117991, 10.7763926427, fit.Parameters[2].Estimate.Interval, Profile);
        Assert.Equal(HazardTrend.Bathtub, fit.HazardTrend);
    }

    [Fact]
    public void A_limited_population_has_its_maximum_and_no_life_past_its_share()
    {
        var sample = Lives.Of(Lives.Even(2, 200, 20), [LifeRecord.Suspension(1100, 60), .. Awkward]);
        var fit = Lives.Fit(sample, new(LifeFamily.WeibullLimited));
        Lives.AssertParameters(fit.Distribution, Profile, 0.29551032, 1.2018542, 254.264996);
        Close.Relative(-186.78096032057047, fit.LogLikelihood);
        Lives.AssertInterval(0.2055449222, 0.397515067, fit.Parameters[0].Estimate.Interval, Profile);
        Assert.Equal((null, null), (fit.Mean, fit.BLives[2].Age));
    }

    [Fact]
    public void A_threshold_is_the_local_maximum_of_its_profile()
    {
        var sample = LifeSample.OfFailures(Lives.Even(2.5, 300, 60).Select(age => 500 + age));
        var fit = Lives.Fit(sample, new(LifeFamily.Weibull3));
        Lives.AssertParameters(fit.Distribution, Profile, 2.4047765756, 287.2576693132, 511.32543067754375);
        Close.Relative(-367.46156710164496, fit.LogLikelihood);
        Lives.AssertInterval(333.56698359259497, 542.7490507805513, fit.Parameters[2].Estimate.Interval, Profile);
    }

    [Theory]
    [InlineData(LifeFamily.Weibull3, 2, 0, "NO_THRESHOLD_SHOWN")]
    [InlineData(LifeFamily.WeibullLimited, 0, 1, "NO_LIMIT_SHOWN")]
    public void At_its_edge_a_family_is_the_Weibull_and_is_never_firm(
        LifeFamily family, int index, double edge, string code)
    {
        // Unbounded, the threshold would be −113.
        var sample = new LifeSample([.. Stopped(Lives.Even(2, 700, 60).Select(age => 100 + age)), .. Awkward]);
        var study = LifeStudy.Run(sample, new() { Fit = new(family), Problem = new(new(null, 1, 10)) });
        var fit = study.Fit.Families[0].Fit!;
        Assert.Equal(edge, fit.Parameters[index].Estimate.Value);
        Close.Relative(
            LifeEstimator.MaximumLikelihood(sample, LifeFamily.Weibull).LogLikelihood!.Value, fit.LogLikelihood);
        Assert.Contains(code, study.Notices.Select(notice => notice.Code));
        Assert.Equal(Verdict.Tentative, study.Certainty!.Verdict);
    }

    [Fact]
    public void A_threshold_that_runs_to_the_first_failure_is_no_answer() => Assert.Equal(
        "NO_FINITE_MAXIMUM",
        LifeEstimator.MaximumLikelihood(LifeSample.OfFailures(Lives.Even(0.6, 100, 30)), LifeFamily.Weibull3)
            .NoAnswer?.Code);

    [Theory]
    [InlineData(LifeFamily.WeibullMixture)]
    [InlineData(LifeFamily.WeibullCompeting)]
    public void Plain_lives_with_a_close_pair_never_give_a_spike(LifeFamily family) => Gen.ULong.Holds(20, seed =>
    {
        var drawn = Lives.Draw(new WeibullLife(2, 100), 30, seed).Records;
        var sample = new LifeSample([.. drawn, LifeRecord.Failure(drawn.Max(each => each.Lower) * (1 + 1e-9))]);
        var fit = LifeEstimator.MaximumLikelihood(sample, family);
        Assert.True(fit.Distribution?.Parts.All(part => ((WeibullLife)part).Shape < 100)
            ?? fit.NoAnswer!.Code == "NO_FINITE_MAXIMUM");
    });

    [Theory]
    [InlineData(LifeFamily.WeibullMixture)]
    [InlineData(LifeFamily.WeibullCompeting)]
    [InlineData(LifeFamily.WeibullLimited)]
    public void Exact_derivatives_agree_with_differences_of_the_general_likelihood(LifeFamily family) =>
        Gen.Double[-0.9, -0.1].Array[5].Holds(10, drawn =>
        {
            var form = FamilyForm.Of(family);
            var axis = form.AxisOf(TwoKinds);
            var positions = AxisSample.Of(TwoKinds, axis);
            double[] point = [.. form.Coordinates.Select((each, index) => (each.Logarithmic ? -4 : 1) * drawn[index])];
            var exact = form.LikelihoodOf(positions, axis, default).Expand(point);
            var differenced = new LifeLikelihood(form, positions, axis, default).Expand(point);
            Close.Relative(differenced.Value, exact.Value);
            Assert.All(differenced.Gradient.Zip(exact.Gradient), pair => Close.Absolute(pair.First, pair.Second, 1e-4));
            Assert.All(differenced.Hessian.Zip(exact.Hessian), pair => Close.Absolute(pair.First, pair.Second, 1e-2));
        });

    [Fact]
    public void All_families_take_a_rich_one_only_when_it_wins_by_its_margin()
    {
        static LifeFamily? Chosen(LifeSample sample, bool all) =>
            LifeEstimator.Fit(sample, new() { AllFamilies = all }, Lives.Quick).Choice?.Family;

        Assert.Equal(LifeFamily.WeibullMixture, Chosen(TwoKinds, all: true));
        Assert.True(Chosen(TwoKinds, all: false) <= LifeFamily.Lognormal);
        Assert.Equal(LifeFamily.Weibull, Chosen(LifeSample.OfFailures(Lives.Even(2, 100, 60)), all: true));

        // The mixture fits these far better, but 29 failures are too few for it.
        var few = LifeSample.OfFailures([.. Lives.Even(8, 200, 10), .. Lives.Even(8, 1000, 19)]);
        Assert.NotEqual(LifeFamily.WeibullMixture, Chosen(few, all: true));
    }

    [Theory]
    [InlineData(15, 945.3368685853576, 0.005567557529565991, 188.42437591714105, 0.00671242618835757)]
    [InlineData(25, 167.81699512170428, 0.007497125040695089, 926.8968419636793, 0.008649120613607337)]
    public void The_best_age_of_a_mixture_jumps_between_its_dips_as_the_cost_ratio_moves(
        double atFailure, double age, double rate, double otherAge, double otherRate)
    {
        var life = new WeibullMixtureLife(0.2, 5, 300, 6, 1500);
        var optimum = LifePolicyOptimizer.Optimize(life, new(new(null, 1, atFailure)));
        Close.Relative(age, optimum.Best!.Age, Close.BestAge);
        Close.Relative(rate, optimum.Best.CostRate);
        var other = Assert.Single(optimum.OtherDips).Policy.Outcome;
        Close.Relative(otherAge, other.Age, Close.BestAge);
        Close.Relative(otherRate, other.CostRate);
    }

    [Fact]
    public void No_age_on_a_fine_grid_beats_the_optimum_of_any_mixture() =>
        Gen.Select(
            Gen.Double[0.01, 0.6], Properties.LogUniform(0.5, 40).Array[2], Properties.LogUniform(2, 100).Array[2])
            .Holds(30, drawn =>
            {
                var (share, shapes, ratios) = drawn;
                var life = new WeibullMixtureLife(share, shapes[0], 1, shapes[1], ratios[0]);
                var problem = new LifeProblem(new(null, 1, ratios[1]));
                var cycles = LifeCycles.Of(life, problem.Kind);
                double least = Enumerable.Range(-1000, 2500).Min(step => cycles.Rate(Math.Exp(step / 250.0), problem));
                Assert.InRange(LifePolicyOptimizer.Best(life, problem)!.CostRate!.Value, 0, least * (1 + 2e-9));
            });

    // Nothing fails before the threshold, so replacing there costs 1/50.
    [Theory]
    [InlineData(0.8)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void The_best_age_can_be_the_threshold_itself(double shape)
    {
        var optimum = LifePolicyOptimizer.Optimize(new Weibull3Life(shape, 100, 50), new(new(null, 1, 40)));
        Assert.Equal(50, optimum.Best!.Age);
        Close.Relative(0.02, optimum.Best.CostRate);
        Close.Relative(50 / 1.01, optimum.NearOptimalAges[0].Lower);
    }

    [Fact]
    public void A_limited_population_is_not_replaced_but_shows_its_dip_which_wins_when_discounted()
    {
        var life = new WeibullLimitedLife(0.95, 4, 10);
        var plain = LifePolicyOptimizer.Optimize(life, new(new(null, 1, 10)));
        Assert.Equal((null, 0), (plain.Best!.Age, plain.Best.CostRate));
        Assert.InRange(Assert.Single(plain.OtherDips).Policy.Outcome.Age!.Value, 4, 5);
        var discounted = LifePolicyOptimizer.Best(life, new(new(null, 1, 10) { DiscountRate = 0.1 }))!;
        Close.Relative(4.6550936, discounted.Age, Close.BestAge);
        Close.Relative(0.24416650, discounted.CostRate, Close.Solver);
    }

    [Fact]
    public void A_set_fails_at_the_first_failure_among_its_parts()
    {
        var problem = new LifeProblem(new(null, 1, 5)) { SetSize = 6 };
        var best = LifePolicyOptimizer.Best(new LognormalLife(6.8, 0.4), problem)!;
        Close.Relative(335.625388174611, best.Age, Close.BestAge);
        Close.Relative(0.00348444800398664, best.CostRate);
        var ofWeibull = LifePolicyOptimizer.Optimize(new WeibullLife(2, 600), problem).SetLife;
        Lives.AssertParameters(ofWeibull, Close.Formula, 2, 600 / Math.Sqrt(6));
    }

    [Theory]
    [InlineData(LifeFamily.Weibull)]
    [InlineData(LifeFamily.WeibullMixture)]
    public void A_one_sided_bound_is_that_end_of_the_wider_interval(LifeFamily family)
    {
        Interval B10(double level, BoundSide? side) =>
            LifeEstimator.Fit(TwoKinds, new(family) { Bounds = side }, new(level))
            .Families[0].Fit!.BLives[1].Age!.Interval!;

        var both = B10(0.8, null);
        var (lower, upper) = (B10(0.9, BoundSide.Lower), B10(0.9, BoundSide.Upper));
        Close.Relative(both.Lower!.Value, lower.Lower, Close.Solver);
        Close.Relative(both.Upper!.Value, upper.Upper, Close.Solver);
        Assert.Equal((null, null, 0.9, BoundSide.Lower), (lower.Upper, upper.Lower, lower.Level, lower.Side));
    }

    private static IEnumerable<LifeRecord> Stopped(IEnumerable<double> lives) =>
        lives.Select(age => age <= 1100 ? LifeRecord.Failure(age) : LifeRecord.Suspension(1100));
}
