using Reliability.Core.Advice;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using static Reliability.Core.Tests.Advice.Advising;

namespace Reliability.Core.Tests.Advice;

/// <summary>The quick prices of advice against the exact cycles, which share no code with them.</summary>
public class PricingTests
{
    private static readonly double Beta = RepairTable.Stepped(2.5);
    private static readonly AgeGrid Grid = new(0.01, 200, 0.04, 1000, []);

    public static TheoryData<double?, int?> Policies => new()
    {
        { 300, null }, { 1700, null }, { 900, 1 }, { null, 1 }, { 2500, 4 }, { null, 6 }, { 5000, 50 },
    };

    [Theory]
    [MemberData(nameof(Policies))]
    public void Minimal_repair_with_durations_and_discounting(double? age, int? limit)
    {
        foreach (double rate in new[] { 0, 3e-4 })
        {
            var (costs, durations) = (new Costs(2, 5, 9) { DiscountRate = rate }, new Durations(10, 20, 50));
            var exact = PolicyEvaluator.Evaluate(new(Beta, 1000), new(age, limit), costs, durations);
            var quick = Outcome(Restoration.Minimal, new(limit), age, new([], Objective.Cost, costs, durations));

            Near(exact.CostRate!.Value, quick.CostRate, 0.003);
            Near(1 - exact.Availability!.Value, 1 - quick.Availability, 0.003);
            Near(exact.CycleLength!.Value, quick.CycleLength, 0.003);
        }
    }

    [Theory]
    [InlineData("Perfect", 0)]
    [InlineData("Kijima1", 0.2)]
    [InlineData("Kijima2", 0.6)]
    [InlineData("Kijima2", 0.95)]
    public void Repairs_that_restore(string repair, double q)
    {
        var (restoration, costs) = (new Restoration(Enum.Parse<RepairModel>(repair), q), new Costs(4, 1));
        var exact = new RepairProcess(new PowerIntensity(Beta, 1000), restoration)
            .Cycles(MeshGrade.Scout, Work.Unlimited);
        (double? Age, int? Limit, double Share)[] policies =
            [(400, null, 0.005), (1500, null, 0.01), (3000, 3, 0.01), (null, 5, 0.01), (20_000, null, 0.1)];
        foreach (var (age, limit, share) in policies)
        {
            var quick = Outcome(restoration, new(limit), age, new([], Objective.Cost, costs, null));
            Near(exact.WithLimit(limit).Priced(age, costs.With(default)).Rate, quick.CostRate, share);
        }
    }

    [Theory]
    [InlineData(400.0, 0)]
    [InlineData(1500.0, 0)]
    [InlineData(6000.0, 0)]
    [InlineData(700.0, 3e-4)]
    [InlineData(null, 0)]
    public void Block_replacement(double? interval, double rate)
    {
        var costs = new Costs(null, 1, 6) { DiscountRate = rate };
        var policy = new LifePolicy(interval, LifePolicyKind.BlockReplacement);
        var exact = LifePolicyOptimizer.Evaluate(new WeibullLife(Beta, 1000), policy, costs);
        var quick = Outcome(Restoration.Minimal, new(null, true), interval, new([], Objective.Cost, costs, null));
        Near(exact.CostRate!.Value, quick.CostRate, 0.003);
    }

    [Fact]
    public void Overhauls_by_hand()
    {
        // Each leaves 40% of the wear, so the intervals of 800 start at 0, 320 and 448.
        double[] starts = [0, 0.32, 0.448];
        double failures = starts.Sum(start => Math.Pow(start + 0.8, Beta) - Math.Pow(start, Beta));
        var decision = new Decision([], Objective.Cost, new(3, 10), null) { Overhaul = new(2, null) };
        var restoration = new Restoration(RepairModel.Minimal, 1, OverhaulModel.Whole, 0.6);

        var quick = Outcome(restoration, new(null) { Overhauls = 2 }, 800, decision);

        Near(((3 * failures) + 10 + 4) / 2400, quick.CostRate, 0.001);
    }

    private static PolicyOutcome Outcome(Restoration restoration, PolicyKind kind, double? age, Decision decision)
    {
        double[] hazards = Array.ConvertAll(Grid.Ages.Values, each => Math.Pow(each, Beta));
        var draw = new Draw([], _ => hazards) { Restoration = restoration, Beta = Beta, Weight = 1 };
        return new Outcomes(Grid, decision, new(Grid)).Of(new(kind, Grid.PlaceOf(age)), [new(draw, hazards, [1])]);
    }
}
