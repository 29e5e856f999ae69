using Reliability.Core.Advice;
using Reliability.Core.Factors;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using static Reliability.Core.Tests.Advice.Advising;

namespace Reliability.Core.Tests.Advice;

public class LifeAdviceTests
{
    // SciPy's optimum for a Weibull of shape 2.5 and scale 1000, at these costs.
    private const double BestAge = 493.05;
    private const double BestRate = 0.00346204;

    private static readonly LifeProblem Problem = new(new(null, 1, 5));

    [Theory]
    [InlineData("exact")]
    [InlineData("censored")]
    [InlineData("late")]
    [InlineData("inspected")]
    [InlineData("each at its own inspections")]
    [InlineData("rounded")]
    public void Many_lives_give_the_true_optimum(string seen)
    {
        var random = new Random(3);
        LifeRecord? Record(double life, double draw) => seen switch
        {
            "censored" when life > 1500 * draw => LifeRecord.Suspension(1500 * draw),
            "late" => life > 600 * draw ? LifeRecord.Failure(life, 1, 600 * draw) : null,
            "inspected" => LifeRecord.FailureWithin(250 * Math.Floor(life / 250), 250 * Math.Ceiling(life / 250)),
            "each at its own inspections" =>
                LifeRecord.FailureWithin(Math.Max(0, life - (200 * draw)), life + (200 * (1 - draw))),
            "rounded" => LifeRecord.Failure(200 * Math.Max(1, Math.Round(life / 200))),
            _ => LifeRecord.Failure(life),
        };
        var records = Weibull(1500, 2.5).Select(life => Record(life, random.NextDouble())).OfType<LifeRecord>();

        var advice = Of(new LifeSample([.. records]), Problem);

        Near(BestAge, advice.Best.Age, 0.05);
        Near(BestRate, advice.Best.CostRate, 0.04);
        Assert.Equal((Verdict.Firm, "Weibull"), (advice.Certainty.Verdict, advice.Models[0].Name));
        Assert.Equal(500, advice.RoundAge);

        // Running to failure costs 5 / (1000 Γ(1.4)).
        Near(0.0056353 - BestRate, advice.Saving!.Amount.Value, 0.06);
    }

    [Fact]
    public void Sets_blocks_availability_and_discounting_give_their_own_optima()
    {
        LifeProblem[] problems =
        [
            new(new(null, 1, 5)) { SetSize = 6 },
            new(new(null, 1, 8), kind: LifePolicyKind.BlockReplacement),
            new(null, new(0, 8, 48), Objective.Availability),
            new(new(null, 1, 5) { DiscountRate = 0.002 }, new(0, 5, 20)),
        ];
        foreach (var problem in problems)
        {
            var exact = LifePolicyOptimizer.Best(new WeibullLife(2.5, 1000), problem)!;
            var advice = Of(LifeSample.OfFailures(Weibull(1000, 2.5)), problem).Best;
            Near(exact.Age!.Value, advice.Age, 0.02);
            Near(exact.CostRate ?? (1 - exact.Availability!.Value), advice.CostRate ?? (1 - advice.Availability), 0.02);
            Assert.Equal(exact.FailureLimit, advice.FailureLimit);
        }
    }

    [Theory]
    [InlineData(1.2)]
    [InlineData(30)]
    [InlineData(400)]
    public void Any_steepness_gives_an_age_that_costs_little_more_than_the_best(double shape)
    {
        var (truth, problem) = (new WeibullLife(shape, 1000), new LifeProblem(new(null, 1, 200)));

        double? age = Of(LifeSample.OfFailures(Weibull(600, shape)), problem).Best.Age;

        double? cost = LifePolicyOptimizer.Evaluate(truth, new(age), problem.Costs).CostRate;
        Near(LifePolicyOptimizer.Best(truth, problem)!.CostRate!.Value, cost, 0.005);
    }

    [Fact]
    public void Four_failures_are_no_evidence_of_a_constant_hazard()
    {
        var advice = Of(LifeSample.OfFailures([1650, 2700, 3550, 4600]), new(new(null, 100, 2000)));

        Assert.Equal(Verdict.Tentative, advice.Certainty.Verdict);
        Near(1105, advice.Best.Age, 0.2);
        Assert.Contains(advice.Remedies, remedy => remedy.Code == "RECORD_MORE_FAILURES");
    }

    [Theory]
    [InlineData(8, Verdict.Tentative)]
    [InlineData(300, Verdict.DoNotReplace)]
    public void A_constant_hazard_takes_many_failures_to_show(int failures, Verdict verdict)
    {
        var advice = Of(LifeSample.OfFailures(Weibull(failures, 1)), new(new(null, 1, 30)));
        Assert.Equal(verdict, advice.Certainty.Verdict);
    }

    [Fact]
    public void Lives_cut_short_by_replacement_ask_for_some_to_run_longer()
    {
        var records = Weibull(30, 2.2)
            .Select(life => life < 400 ? LifeRecord.Failure(life) : LifeRecord.Suspension(400));
        var advice = Of(new LifeSample([.. records]), new(new(null, 1, 10)));

        Assert.Equal(Verdict.Tentative, advice.Certainty.Verdict);
        Assert.Contains(advice.Remedies, remedy => remedy.Code == "RUN_SOME_LONGER");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Early_failures_do_not_hide_wear(bool modesAreRecorded)
    {
        var random = new Random(5);
        var lives = Weibull(300, 10, 5300)
            .Select(wear => (Wear: wear, Leak: 12_000 * Math.Pow(random.Exponential(), 1 / 0.56))).ToList();
        var sample = new LifeSample([.. lives.Select(each => LifeRecord.Failure(Math.Min(each.Wear, each.Leak)))])
        {
            Modes = modesAreRecorded ? lives.ConvertAll(each => each.Wear < each.Leak ? "wear" : "leak") : null,
        };

        var advice = Of(sample, new(new(null, 100, 1000)));

        Near(3900, advice.Best.Age, 0.08);
        Assert.Equal(modesAreRecorded ? ["leak", "wear"] : [""], advice.Models.Select(model => model.Mode).Distinct());
    }

    [Fact]
    public void A_factor_stretches_the_advice_and_a_rare_level_widens_its_interval()
    {
        double[] lives = [.. Weibull(300, 2.5), .. Weibull(6, 2.5, 3000)];
        FactorValue Make(int record) => new("make", record < 300 ? "A" : "B");
        var sample = new LifeSample([.. lives.Select(life => LifeRecord.Failure(life))])
        {
            Factors = new([.. lives.Select((_, record) => (FactorValue[])[Make(record)])], "records"),
        };
        PolicyAdvice For(int record) => Of(sample, Problem, new() { At = [Make(record)] });
        static double Width(PolicyAdvice each) =>
            Math.Log(each.Certainty.BestAge!.Upper!.Value / each.Certainty.BestAge.Lower!.Value);

        Near(BestAge, For(0).Best.Age, 0.05);
        Near(3 * BestAge, For(300).Best.Age, 0.1);

        // Six lives give the logarithm of the scale a standard error of 1 / (2.5 √6), and 90% spans 3.29 of them.
        Near(0.54, Width(For(300)), 0.15);
    }

    [Fact]
    public void The_unit_and_the_order_of_the_records_change_nothing()
    {
        Properties.LogUniform(1e-6, 1e6).Holds(6, unit =>
        {
            var random = new Random((int)Math.Log(unit));
            double[] lives = [.. Enumerable.Range(0, 14).Select(_ => Math.Sqrt(random.Exponential()))];
            var one = Of(LifeSample.OfFailures(lives), Problem);
            var other = Of(LifeSample.OfFailures(lives.Reverse().Select(life => life * unit)), Problem);

            Near(one.Best.CostRate!.Value / unit, other.Best.CostRate, 1e-6);
            Assert.Equal(one.Certainty.Reason, other.Certainty.Reason);
        });
    }

    [Fact]
    public void A_named_family_gets_its_own_optimum()
    {
        var advice = Of(LifeSample.OfFailures(Weibull(40, 2.5)), Problem, new(LifeFamily.Exponential));
        Assert.Equal((null, Verdict.DoNotReplace, 0), (advice.Best.Age, advice.Certainty.Verdict, advice.Models.Count));
    }
}
