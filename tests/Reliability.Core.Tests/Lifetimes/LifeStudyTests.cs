using System.Text.Json;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Lifetimes;

public class LifeStudyTests
{
    private static readonly LifeStudyOptions Priced = new() { Problem = new(new(null, 1, 5)), Inference = Lives.Quick };

    // From SciPy: the best age profiled directly, and the excess on 4,000 points of the region's edge.
    [Fact]
    public void The_cutting_plate_is_a_firm_finding()
    {
        var study = LifeStudy.Run(Lives.CuttingPlate, Priced with { Fit = new(LifeFamily.Weibull) });
        Close.Relative(20.113740048030337, study.Policy!.Best!.Age, Close.BestAge);
        Assert.Equal(Verdict.Firm, study.Certainty!.Verdict);
        Lives.AssertInterval(17.203103526001282, 23.126722779427407, study.Certainty.BestAge, Close.BestAge);
        Close.Relative(0.0034790469230879945, study.Certainty.WorstExcessCost, 1e-5);
        Lives.AssertInterval(14.647775182389358, 26.187219989049694, study.Policy.Target!.Age.Interval);
    }

    [Fact]
    public void Families_that_cannot_be_told_apart_all_widen_the_interval()
    {
        LifeStudy Heater(LifeFamily? family) => LifeStudy.Run(Lives.Example("wrapper-lifetimes", "Heater"), Priced with { Fit = new(family) });
        var study = Heater(null);
        var choice = study.Fit.Choice!;
        Interval[] each = [.. choice.CloseFamilies.Prepend(choice.Family).Select(family => Heater(family).Certainty!.BestAge!)];
        Lives.AssertInterval(each.Min(one => one.Lower!.Value), each.Max(one => one.Upper!.Value), study.Certainty!.BestAge);
        Assert.NotEqual(each[0], study.Certainty.BestAge);
    }

    [Fact]
    public void Two_close_failures_do_not_show_wear_out()
    {
        var study = LifeStudy.Run(Lives.Of([356, 369]), Priced);
        Assert.Equal((false, Verdict.Tentative), (study.ShowsWearOut, study.Certainty!.Verdict));
    }

    [Fact]
    public void Advice_to_run_to_failure_owns_up_to_a_rejected_fit() =>
        Assert.Contains("rejects the exponential fit, so do not rely on it", LifeStudy.Run(Lives.Of([5, 5, 5, 5, 5]), Priced).Certainty!.Reason);

    [Fact]
    public void Weak_wear_out_is_tentative_and_open_above()
    {
        var certainty = LifeStudy.Run(Lives.Of([12, 35, 48, 90, 130, 210]), Priced with { Fit = new(LifeFamily.Weibull) }).Certainty!;
        Assert.Equal(Verdict.Tentative, certainty.Verdict);
        Assert.StartsWith("The data do not show wear-out", certainty.Reason);
        Assert.True(certainty.BestAge is { Lower: > 0, Upper: null });
    }

    [Fact]
    public void An_exponential_chosen_for_simplicity_admits_that_wear_out_is_possible()
    {
        var study = LifeStudy.Run(Lives.Of([12, 35, 48, 90, 130, 210]), Priced);
        Assert.Equal((LifeFamily.Exponential, Verdict.DoNotReplace), (study.Fit.Choice!.Family, study.Certainty!.Verdict));
        Assert.True(study.Certainty.WorstExcessCost > 0);
    }

    [Fact]
    public void A_trend_in_lives_in_order_makes_the_answer_tentative()
    {
        var shrinking = LifeSample.OfFailures(Lives.CuttingPlate.Failures.Values.OrderDescending());
        Assert.Null(LifeStudy.Run(shrinking, Priced).Trend);
        var study = LifeStudy.Run(shrinking, Priced with { InOrder = true });
        Assert.Equal(Verdict.Tentative, study.Certainty!.Verdict);
        Assert.Contains("shorter", study.Notices.Single(notice => notice.Code == "LIVES_TREND").Message);
    }

    [Fact]
    public void Availability_reports_the_worst_loss_in_place_of_a_cost()
    {
        var certainty = LifeStudy.Run(Lives.CuttingPlate, Priced with { Problem = new(null, new(0, 0.1, 1), Objective.Availability) }).Certainty!;
        Assert.True(certainty is { WorstExcessCost: null, WorstAvailabilityLoss: > 0 and < 0.01 });
    }

    [Fact]
    public void No_awkward_sample_puts_NaN_or_infinity_in_a_study()
    {
        var random = new SeededRandom(23);
        for (int trial = 0; trial < 40; trial++)
        {
            double unit = Math.Pow(10, random.Next(-6, 12)), spread = Math.Pow(10, (4 * random.NextDouble()) - 3);
            var sample = new LifeSample([.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => LifeIntervalTests.Awkward(random, unit, spread))]);
            var fit = new LifeFitOptions(trial % 5 < 4 ? (LifeFamily)(trial % 5) : null, ages: [0, unit], missionTime: unit);
            var study = LifeStudy.Run(sample, Priced with { Fit = fit, InOrder = true, IncludeCharts = true });

            // The serializer refuses NaN and infinity. A distribution's own moments may overflow, and are not sent.
            var sent = study with { Fit = study.Fit with { Families = [] } };
            var figures = study.Fit.Families.Select(each => new { each.Tests, each.Fit?.AtAges, each.Fit?.Aicc, each.Fit?.IndexOfFit });
            Assert.True(Record.Exception(() => JsonSerializer.Serialize(new { sent, figures })) is null, $"Trial {trial}");
        }
    }
}
