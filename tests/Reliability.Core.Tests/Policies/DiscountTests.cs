using CsCheck;
using Reliability.Core.Grids;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Tests.Lifetimes;

namespace Reliability.Core.Tests.Policies;

public class DiscountTests
{
    private static readonly PowerLaw Pump = new(2, 1000);

    // SciPy's quadrature and bounded minimizer.
    [Theory]
    [InlineData(LifeFamily.Weibull, 532.6586503794632, 0.002808132585301998)]
    [InlineData(LifeFamily.Lognormal, 506.6932065114672, 0.0020222252153753472)]
    public void Age_replacement_has_its_discounted_optimum(LifeFamily family, double age, double rate)
    {
        var problem = new LifeProblem(new(null, 1, 5) { DiscountRate = 0.001 }, new(0, 5, 40));
        var optimum = LifePolicyOptimizer.Optimize(Lives.Named(family), problem, includeCharts: true);
        Close.Relative(age, optimum.Best!.Age, Close.BestAge);
        Close.Relative(rate, optimum.Best.CostRate);
        Close.Relative(1000 * rate, optimum.Best.PresentValue);
        Assert.Null(optimum.BlockReplacement);
    }

    [Fact]
    public void Periodic_replacement_has_its_discounted_optimum()
    {
        var best = PolicyOptimizer.Best(Pump, new(new(1, 3) { DiscountRate = 5e-4 }));
        Close.Relative(2022.4560221921815, best.Age, Close.BestAge);
        Close.Relative(0.002544912042937874, best.CostRate);
        Assert.Null(best.FailureLimit);
    }

    // ∫ e^(−δt) dW = Γ(1 + β)/(δθ)^β.
    [Theory]
    [InlineData(0.5, 0.886226925452758)]
    [InlineData(3, 6)]
    [InlineData(12, 479_001_600)]
    public void Repairs_for_ever_have_a_finite_present_value(double beta, double gamma) => Close.Relative(
        7 * gamma / Math.Pow(0.2, beta),
        PolicyEvaluator.Evaluate(new(beta, 1000), new(null, null), new(7, 1) { DiscountRate = 2e-4 }).PresentValue);

    [Theory]
    [InlineData(1500.0, 3, 0)]
    [InlineData(1500.0, 3, 200)]
    [InlineData(null, 4, 200)]
    [InlineData(2500.0, null, 200)]
    public void A_policy_with_both_limits_matches_a_simulated_machine(double? age, int? limit, double repairTime)
    {
        const double Rate = 5e-4;
        const int Runs = 40_000;
        var random = new SeededRandom(5);
        double total = 0;
        for (int run = 0; run < Runs; run++)
        {
            for (var (time, now, failures) = (0.0, 0.0, 0); time < 12 / Rate;)
            {
                double next = 1000 * Math.Sqrt(Pump.ExpectedFailures(now) + random.NextExponential());
                var (cost, takes) = next > age ? (3.0, 100.0) : ++failures == limit ? (3.5, 400.0) : (1.0, repairTime);
                time += Math.Min(next, age ?? next) - now;
                total += cost * Math.Exp(-Rate * time);
                (time, now, failures) = cost == 1 ? (time + takes, next, failures) : (time + takes, 0, 0);
            }
        }

        var costs = new Costs(1, 3, 3.5) { DiscountRate = Rate };
        var outcome = PolicyEvaluator.Evaluate(Pump, new(age, limit), costs, new(repairTime, 100, 400));
        Close.Relative(total / Runs, outcome.PresentValue, Close.Simulated);
    }

    [Fact]
    public void No_cell_of_the_sweep_beats_the_discounted_optimum() =>
        Gen.Select(Gen.Double[0.8, 4], Gen.Double[0.5, 1.2], Gen.Bool).Holds(12, drawn =>
        {
            var (model, costs) =
                (new PowerLaw(drawn.Item1, 1), new Costs(1, 3, 4 * drawn.Item2) { DiscountRate = 0.3 });
            var durations = drawn.Item3 ? new Durations(0.05, 0.1, 0.3) : null;
            double[] ages = [.. Enumerable.Range(1, 400).Select(step => step / 50.0)];
            double[] cells = new double[12 * ages.Length];
            new PowerLawKernel(model, new(1, 12), costs, durations).Fill(ages, 0, 12, cells, default);
            Assert.InRange(
                PolicyOptimizer.Best(model, new(costs, durations)).CostRate!.Value, 0, cells.Min() * (1 + 2e-9));
            Close.Relative(
                PolicyEvaluator.Evaluate(model, new(ages[99], 3), costs, durations).CostRate!.Value, cells[899]);
        });

    // A constant hazard fails at 1/mean under any block, so the rate is c_r/mean + c_p·δ/(e^(δT) − 1).
    [Fact]
    public void Block_replacement_has_its_closed_form_for_a_constant_hazard()
    {
        var (costs, policy) =
            (new Costs(null, 1, 5) { DiscountRate = 0.002 }, new LifePolicy(700, LifePolicyKind.BlockReplacement));
        var outcome = LifePolicyOptimizer.Evaluate(new ExponentialLife(300), policy, costs);
        Close.Relative((5.0 / 300) + (0.002 / (Math.Exp(1.4) - 1)), outcome.CostRate, Close.Solver);
        Assert.Equal("costs.discountRate", Assert.Throws<InvalidInputException>(
            () => LifePolicyOptimizer.Evaluate(new ExponentialLife(300), policy, costs, new(0, 1, 2))).Field);
    }

    [Theory]
    [InlineData(LifePolicyKind.AgeReplacement)]
    [InlineData(LifePolicyKind.BlockReplacement)]
    public void A_vanishing_rate_gives_the_long_run_answer_and_a_huge_one_a_warning(LifePolicyKind kind)
    {
        LifePolicyOptimum Optimum(double rate) =>
            LifePolicyOptimizer.Optimize(
                new GammaLife(5, 200), new(new(null, 1, 9) { DiscountRate = rate }, kind: kind));

        Close.Relative(Optimum(0).Best!.Age!.Value, Optimum(1e-12).Best!.Age, Close.BestAge);
        Close.Relative(Optimum(0).Best!.CostRate!.Value, Optimum(1e-12).Best!.CostRate, Close.Solver);
        Assert.Contains("DISCOUNT_RATE_HIGH", Optimum(0.05).Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void A_search_among_countless_failure_limits_is_refused_unless_they_come_too_late_to_count()
    {
        ReplacementProblem Problem(double rate) => new(new(1, 5, 5.5) { DiscountRate = rate }, fixedAge: 1e6);

        var refusal = Assert.Throws<InvalidInputException>(() => PolicyOptimizer.Best(Pump, Problem(1e-6)));
        Assert.Equal("problem.costs.discountRate", refusal.Field);
        var best = PolicyOptimizer.Best(Pump, Problem(0.004));
        double[] rates =
        [
            .. Enumerable.Range(1, 60)
                .Select(limit => PolicyEvaluator.Evaluate(Pump, new(1e6, limit), Problem(0.004).Costs).CostRate!.Value),
        ];
        Close.Relative(rates.Min(), best.CostRate, Close.Solver);
    }

    [Fact]
    public void A_rate_lost_in_rounding_prices_a_steep_model_with_durations_as_no_rate_does()
    {
        PolicyOutcome Best(double rate) => PolicyOptimizer.Optimize(
            new(42, 38), new(new(38, 2.7, 0.7) { DiscountRate = rate }, new(1, 830, 0.8))).Best;

        Close.Relative(Best(0).CostRate!.Value, Best(4e-60).CostRate, Close.Solver);
    }
}
