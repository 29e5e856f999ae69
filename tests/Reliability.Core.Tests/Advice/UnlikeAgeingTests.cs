using Reliability.Core.Factors;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;
using static Reliability.Core.Tests.Advice.Advising;

namespace Reliability.Core.Tests.Advice;

public class UnlikeAgeingTests
{
    private static readonly ReplacementProblem Problem = new(new(1, 4));

    private readonly Random random = new(3);

    // Half of the systems wear out. The others fail about as often, and wear out too or have a constant rate.
    [Theory]
    [InlineData(2.5, true, Verdict.Firm)]
    [InlineData(1, true, Verdict.Tentative)]
    [InlineData(1, false, Verdict.Tentative)]
    public void A_factor_that_changes_how_systems_age_keeps_the_advice_from_being_firm(
        double otherShape, bool hasLevels, Verdict expected)
    {
        FactorValue Site(int half) => hasLevels ? new("site", $"{half}") : new("site", half);
        double[] Ages(int half) =>
            half == 0 ? Failures(random, 2.5, 3000) : Failures(random, otherShape, 3000, ratio: 3 * (3.5 - otherShape));
        var fleet = FleetOf(20, name => Watched(name, Ages(name % 2), 3000).With([], [Site(name % 2)]));

        var certainty = Of(fleet, Problem, more => more with { At = [Site(1)] }).Advice.Single().Certainty;

        Assert.Equal(expected, certainty.Verdict);
        Assert.Equal(expected == Verdict.Tentative, certainty.Reason.Contains("age in different ways"));
    }

    [Fact]
    public void Repaired_systems_claim_no_saving_against_replacing_at_each_failure()
    {
        var young = FleetOf(40, name => Watched(name, Failures(random, 2, 1500), 1500));
        var advice = Of(young, Problem).Advice.Single();
        Assert.True(advice.Best.Age > 1500);
        Assert.Null(advice.Saving);
    }

    [Fact]
    public void Lives_that_are_grouped_by_a_factor_show_no_trend()
    {
        double[] lives = Weibull(40, 2.5);
        random.Shuffle(lives);
        double[] both = [.. lives.Select(life => 3 * life), .. lives.Reverse()];
        LifeRecord[] records = [.. both.Select(life => LifeRecord.Failure(life))];
        FactorValue[][] makes = [.. both.Select((_, at) => (FactorValue[])[new("make", at < 40 ? "A" : "B")])];
        var inOrder = new LifeStudyOptions { InOrder = true, Inference = new(simulations: 99) };

        Assert.True(LifeStudy.Run(new([.. records]), inOrder).Trend!.Rejected);
        Assert.False(LifeStudy.Run(new([.. records]) { Factors = new(makes, "records") }, inOrder).Trend!.Rejected);
    }
}
