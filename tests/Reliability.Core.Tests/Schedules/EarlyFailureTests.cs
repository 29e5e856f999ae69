using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Rcm;

namespace Reliability.Core.Tests.Schedules;

/// <summary>
/// A part with faults of fitting, and later wear. By SciPy, 90% reach 21.6 days, and replacing then gives 3.3 times
/// the failures of never replacing. Replacing at 616.7 days gives the fewest.
/// </summary>
public sealed class EarlyFailureTests
{
    private const double Safest = 616.6983;

    private static readonly WeibullCompetingLife Life = new(0.4, 6000, 6, 1000);

    [Fact]
    public void A_limit_is_moved_past_the_early_failures() =>
        Close.Relative(Safest, AgeLimit.Of(Life, 0.9)!.Age, 1e-6);

    [Fact]
    public void The_life_without_its_wear_is_called_an_extrapolation()
    {
        var notices = LifeEstimator.Fit(ByMode(Life), inference: new(simulations: 99)).Notices;
        Assert.StartsWith("Without \"Wear\"", Assert.Single(notices, each => each.Code == "EXTRAPOLATION").Message);
    }

    [Fact]
    public void A_target_age_among_the_early_failures_has_a_notice()
    {
        Assert.Contains(LifePolicyOptimizer.Optimize(Life, new()).Notices, each => each.Code == "NO_WEAR_OUT");
        Assert.Empty(LifePolicyOptimizer.Optimize(Life, new(targetReliability: 0.6)).Notices);
    }

    // A weak share of 30% hides the wear from the one fit. SciPy puts the fewest failures at 663.6 days.
    [Theory]
    [InlineData("YYYYYNNY", TaskKind.Redesign)]
    [InlineData("YYYYYYNY", TaskKind.ConditionDirected)]
    [InlineData("YY??????", null)]
    public void A_threat_to_safety_keeps_its_task_and_gains_the_replacement_that_the_advice_finds(
        string answers, TaskKind? kept)
    {
        static IEnumerable<double> Lives(int count, WeibullLife life) =>
            Enumerable.Range(0, count).Select(index => life.Quantile((index + 0.5) / count));

        var sample = LifeSample.OfFailures([.. Lives(30, new(0.7, 10)), .. Lives(70, new(6, 1000))]);
        var plan = Plan(sample, 2000, Modes.Answered("Seal", answers));
        var tasks = plan.Schedule!.Machines[0].Tasks;
        Assert.Equal(
            kept is null ? [TaskKind.TimeDirected] : [kept, TaskKind.TimeDirected], tasks.Select(task => task.Kind));
        Close.Relative(663.6, tasks[^1].ExactIntervalDays, 0.1);
        Assert.True(plan.Schedule.YearlyCost!.SavingOnRunToFailure > 0);
    }

    [Theory]
    [InlineData("YYYYYNNY", 2000.0)]
    [InlineData("YNYYYNNY", null)]
    public void With_modes_the_limit_is_past_the_early_failures(string answers, double? failureCost)
    {
        var plan = Plan(ByMode(Life), failureCost, Modes.Answered("Seal", answers));
        Close.Relative(Safest, plan.Components[0].Tasks[0].IntervalDays, 0.1);
        Close.Relative(Safest, plan.Schedule!.Task("Seal").ExactIntervalDays, 0.1);
    }

    [Fact]
    public void No_age_serves_where_only_the_early_failures_threaten_safety()
    {
        var plan = Plan(
            ByMode(Life),
            2000,
            Modes.Answered("Seal", "YYYYYNNY", "Fitting"),
            Modes.Answered("Seal", "YNYYYNNY", "Wear"));
        var tasks = plan.Schedule!.Machines[0].Tasks;
        Assert.Equal([TaskKind.Redesign, TaskKind.TimeDirected], tasks.Select(task => task.Kind));
        Assert.Equal(plan.Components[0].Advice!.Best.Age, tasks[1].ExactIntervalDays);
    }

    // By SciPy, no age gives even 2% fewer failures than never replacing.
    [Fact]
    public void Wear_that_early_failures_outweigh_is_replaced_only_for_safety()
    {
        var sample = ByMode(new(0.25, 30, 6, 1000));
        FailureMode[] modes =
            [Modes.Answered("Seal", "YYYYYNNY", "Wear"), Modes.Answered("Seal", "YNYNNNNY", "Fitting")];
        Assert.Equal(TaskKind.RunToFailure, Plan(sample, null).Schedule!.Task("Seal").Kind);
        var task = Plan(sample, null, modes).Schedule!.Machines[0].Tasks[0];
        Close.Relative(1000 * Math.Pow(-Math.Log(0.9), 1 / 6.0), task.ExactIntervalDays, 0.25);
    }

    private static LifeSample ByMode(WeibullCompetingLife life)
    {
        var random = new SeededRandom(1);
        var lives = Enumerable.Range(0, 100).Select(_ => (
            Early: life.First.AgeAtHazard(random.NextExponential()),
            Wear: life.Second.AgeAtHazard(random.NextExponential()))).ToList();
        return new([.. lives.Select(each => LifeRecord.Failure(Math.Min(each.Early, each.Wear)))])
        {
            Modes = lives.ConvertAll(each => each.Early < each.Wear ? "Fitting" : "Wear"),
        };
    }

    private static MaintenancePlan Plan(LifeSample sample, double? failureCost, params FailureMode[] modes)
    {
        var part = new MaintainedPart(new("Seal")) { PlannedCost = 100, FailureCost = failureCost };
        return MaintenancePlan.Run(
            new([new("Seal", sample)], [part], modes, LifeClock.CalendarDays),
            new() { Advises = true, Inference = new(simulations: 99) });
    }
}
