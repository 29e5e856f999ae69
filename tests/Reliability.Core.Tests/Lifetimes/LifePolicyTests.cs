using CsCheck;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;

namespace Reliability.Core.Tests.Lifetimes;

public class LifePolicyTests
{
    private static readonly Costs Costs = new(null, 1, 5);
    private static readonly Durations Durations = new(0, 8, 48);
    private static readonly WeibullLife Part = new(2.5, 1000);

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(1e5)]
    [InlineData(1e-40)]
    public void Age_and_block_replacement_are_the_same_in_any_unit(double scale)
    {
        var optimum = LifePolicyOptimizer.Optimize(new WeibullLife(2.5, scale), new(Costs));
        double unit = scale / 1000;
        AssertBest(493.046958 * unit, 0.00346204274 / unit, optimum.Best);
        Close.Absolute(478.4 * unit, optimum.BlockReplacement!.Outcome.Age, 0.1 * unit);
        Close.Relative(0.00364352365 / unit, optimum.BlockReplacement.Outcome.CostRate, 1e-8);
        Close.Relative(1 - (0.00346204274 * 887.2638175 / 5), optimum.RunToFailure.SavingShare, 1e-8);
    }

    [Fact]
    public void Durations_move_the_optimum_and_availability_has_its_own()
    {
        AssertBest(494.4484, 0.00335999362, LifePolicyOptimizer.Best(Part, new(Costs, Durations)));
        var available = LifePolicyOptimizer.Best(Part, new(null, Durations, Objective.Availability))!;
        Close.Relative(450.083, available.Age, Close.BestAge);
        Close.Relative(0.970689759, available.Availability);
    }

    // From mpmath, by quadrature.
    [Fact]
    public void Other_families_match_quadrature()
    {
        AssertBest(592.782912053, 0.0023197370082, LifePolicyOptimizer.Best(new NormalLife(1000, 300), new(Costs)));
        AssertBest(593.458455165, 0.00227479433865, LifePolicyOptimizer.Best(new NormalLife(1000, 300), new(Costs, Durations)));
        AssertBest(69.4529893215, 0.0336324832092, LifePolicyOptimizer.Best(new NormalLife(100, 60), new(Costs)));
        AssertBest(480.155854643, 0.0025953902571, LifePolicyOptimizer.Best(new LognormalLife(6.8, 0.4), new(Costs)));
        AssertBest(480.783765462, 0.00254013109047, LifePolicyOptimizer.Best(new LognormalLife(6.8, 0.4), new(Costs, Durations)));
    }

    [Fact]
    public void A_life_that_hardly_varies_is_replaced_just_before_its_end() =>
        Assert.InRange(LifePolicyOptimizer.Best(new NormalLife(1, 1e-9), new(Costs))!.Age ?? 0, 1 - 1e-8, 1 - 4e-9);

    [Fact]
    public void A_falling_hazard_runs_to_failure()
    {
        var optimum = LifePolicyOptimizer.Optimize(new WeibullLife(0.8, 1000), new(Costs));
        Assert.Equal((null, 1, null), (optimum.Best!.Age, optimum.Best.FailureLimit, optimum.BlockReplacement!.Outcome.Age));
        Close.Relative(5 / 1133.0030963, optimum.Best.CostRate);
    }

    [Fact]
    public void No_age_on_a_fine_grid_beats_the_optimum()
    {
        Gen.Select(Gen.Int[0, 2], Gen.Double[0.03, 1.03], Properties.LogUniform(1, 200)).Holds(30, drawn =>
        {
            var (trial, spread, atFailure) = drawn;
            LifeDistribution life = (trial % 3) switch { 0 => new LognormalLife(0, spread), 1 => new NormalLife(1, spread), _ => new WeibullLife(1 / spread, 1) };
            var problem = new LifeProblem(new(null, 1, atFailure));
            foreach (var cycles in Enum.GetValues<LifePolicyKind>().Select(kind => LifeCycles.Of(life, kind)))
            {
                Assert.True(cycles.Rate(cycles.BestAge(problem), problem) <= Enumerable.Range(1, 800).Min(step => cycles.Rate(step / 200.0, problem)) * (1 + 2e-9), $"Trial {trial}");
            }
        });
    }

    [Fact]
    public void The_renewal_function_matches_known_values()
    {
        Close.Relative(0.7025071, new RenewalFunction(Part).At(1000), Close.Solver);
        Close.Relative(1.8439076, new RenewalFunction(Part).At(2000), Close.Solver);
        Assert.All(new[] { 1e-6, 3, 700, 9000, 1e6 }, time => Close.Relative(time / 1000, new RenewalFunction(new ExponentialLife(1000)).At(time), Close.Solver));

        // The k-th failure of a narrow normal life is itself normal.
        Assert.All(new[] { 195.0, 1010, 9050 }, time => Close.Relative(
            Enumerable.Range(1, 200).Sum(k => Quantiles.NormalUpperTail(((100 * k) - time) / (10 * Math.Sqrt(k)))), new RenewalFunction(new NormalLife(100, 10)).At(time), 1e-5));
    }

    [Theory]
    [InlineData(LifePolicyKind.AgeReplacement)]
    [InlineData(LifePolicyKind.BlockReplacement)]
    public void The_formulas_match_a_simulated_machine(LifePolicyKind kind)
    {
        var random = new SeededRandom(2);
        foreach (var life in new LifeDistribution[] { new WeibullLife(0.6, 500), new NormalLife(500, 400), new LognormalLife(6, 0.8) })
        {
            double cost = 0, up = 0, down = 0, left = 900;
            for (int part = 0; part < 300_000; part++)
            {
                double lasts = life.AgeAtServiceHazard(random.NextExponential());
                bool fails = lasts < left;
                (cost, up, down) = (cost + (fails ? 5 : 1), up + Math.Min(lasts, left), down + (fails ? 48 : 8));
                left = fails && kind == LifePolicyKind.BlockReplacement ? left - lasts : 900;
            }

            var outcome = LifePolicyOptimizer.Evaluate(life, new(900, kind), Costs, Durations);
            Close.Relative(cost / (up + down), outcome.CostRate, Close.Simulated);
            Close.Relative(down / (up + down), 1 - outcome.Availability, Close.Simulated);
        }
    }

    [Fact]
    public void A_price_alone_gives_the_target_age_and_never_run_to_failure()
    {
        var optimum = LifePolicyOptimizer.Optimize(new ExponentialLife(1000), new(partPrice: 50, targetReliability: 0.8));
        Assert.Null(optimum.Best);
        Close.Relative(-1000 * Math.Log(0.8), optimum.Target!.Age.Value);
        Close.Relative(50 / 200.0, optimum.Target.PartCostRate);
        Close.Relative(1 - Math.Exp(-1), optimum.FailureProbabilityAtMeanLife);
        Assert.Equal(["NO_WEAR_OUT", "FAILURE_COST_UNKNOWN"], optimum.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void The_bands_end_where_the_cost_is_one_and_five_percent_higher()
    {
        var life = new LognormalLife(6.8, 0.4);
        var optimum = LifePolicyOptimizer.Optimize(life, new(Costs, kind: LifePolicyKind.BlockReplacement));
        Assert.Equal(2, optimum.NearOptimalAges.Count);
        Assert.All(optimum.NearOptimalAges, band => Assert.All(new[] { band.Lower, band.Upper }, age => Close.Relative(
            optimum.Best!.CostRate!.Value * (1 + band.Tolerance), LifePolicyOptimizer.Evaluate(life, new(age, LifePolicyKind.BlockReplacement), Costs).CostRate)));
    }

    [Fact]
    public void Repairs_that_could_not_be_used_are_refused()
    {
        Assert.Equal("costs.repair", Assert.Throws<InvalidInputException>(() => new LifeProblem(new(2, 1, 5))).Field);
        Assert.Equal("durations.repair", Assert.Throws<InvalidInputException>(() => new LifeProblem(Costs, new(3, 1, 1))).Field);
        AssertBest(493.046958, 0.00346204274, LifePolicyOptimizer.Best(Part, new(new(4, 1))));
    }

    private static void AssertBest(double age, double costRate, PolicyOutcome? best)
    {
        Close.Relative(age, best?.Age, Close.BestAge);
        Close.Relative(costRate, best?.CostRate, 2e-9);
    }
}
