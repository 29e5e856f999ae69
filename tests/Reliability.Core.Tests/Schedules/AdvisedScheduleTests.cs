using Reliability.Core.Advice;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Rcm;

namespace Reliability.Core.Tests.Schedules;

public sealed class AdvisedScheduleTests
{
    private static readonly MaintainedPart Seal = new(new("Seal")) { PlannedCost = 100, FailureCost = 2000 };

    [Fact]
    public void Averaged_lives_have_the_mean_reliability_and_the_mean_rate()
    {
        (double Weight, WeibullLife Life)[] lives = [(0.7, new(3, 100)), (0.3, new(1.2, 300))];
        var advice = new PolicyAdvice(new(40, 1), new(Verdict.Firm, "", 0.9))
        {
            Lives = [.. lives.Select(each => new WeighedLife(
                each.Weight, ages => Array.ConvertAll(ages, age => Math.Pow(age / each.Life.Scale, each.Life.Shape))))],
        };
        var averaged = WeighedLives.Averaged(advice, new(lives[0].Life, 1), 1)!;
        Assert.All(
            [1, 20, 55, 130.0],
            age => Close.Relative(
                lives.Sum(each => each.Weight * each.Life.FailureProbability(age)),
                averaged.FailureChance(age),
                0.003));
        Close.Relative(lives.Sum(each => each.Weight / each.Life.Mean), 1 / averaged.Mean, 0.003);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(300.0)]
    public void With_a_long_log_the_plan_costs_what_a_simulated_plant_pays(double? stopCost)
    {
        var lives = Enumerable.Range(0, 600).Select(index => 100 * Math.Pow(-Math.Log((index + 0.5) / 600), 1 / 3.0));
        var plan = Plan(LifeSample.OfFailures(lives), new(stopCost));
        var events = new SimulatedPlant(
            [Seal with { Shape = 3, ScaleDays = 100 }], plan.Schedule!.Machines[0], stopCost ?? 0, 5).Run(365 * 10_000);
        Close.Relative(events.Sum(each => each.Cost) / 10_000, plan.Schedule.YearlyCost!.Planned, 0.02);
        Assert.False(plan.Schedule.Task("Seal").Tentative);
    }

    // Each of the two lives has a constant hazard, so no block pays under either.
    [Fact]
    public void Blocks_do_not_pay_merely_because_lives_were_averaged()
    {
        static WeighedLife Constant(double mean) => new(0.5, ages => Array.ConvertAll(ages, age => age / mean));

        var advice = new PolicyAdvice(new(1000, 1), new(Verdict.Tentative, "", 0.9))
        {
            Lives = [Constant(100), Constant(5000)],
        };
        var life = WeighedLives.Averaged(advice, new(new ExponentialLife(300), 1), 1);
        var component = JoinedComponent.Join([Seal], [], [], default)[0];
        var evidence = new ComponentEvidence(component, LifeClock.CalendarDays, new(), default);
        Assert.Null(new Remedies(evidence, life, 1, 1, isCredited: true).Replace(1000, null, inBlocks: true));
    }

    [Fact]
    public void Few_failures_give_the_advised_age_tentatively_where_the_fit_gives_none()
    {
        var plan = Plan(LifeSample.OfFailures([1650, 2250, 3400, 4100]), null);
        var task = plan.Schedule!.Task("Seal");
        Assert.Null(plan.Components[0].Tasks[0].Interval);
        Assert.Equal(
            (TaskKind.TimeDirected, true, plan.Components[0].Advice!.Best.Age),
            (task.Kind, task.Tentative, task.ExactIntervalDays));
    }

    [Fact]
    public void Advice_never_takes_the_place_of_a_task_for_safety()
    {
        var plan = Plan(
            LifeSample.OfFailures([1650, 2250, 3400, 4100]), null, Seal, Modes.Answered("Seal", "YYYNNNNY"));
        Assert.Equal(TaskKind.Redesign, plan.Schedule!.Task("Seal").Kind);
    }

    [Fact]
    public void The_modes_of_the_log_say_what_share_an_inspection_prevents()
    {
        var random = new SeededRandom(2);
        var sample = new LifeSample(
            [.. Enumerable.Range(0, 200).Select(_ => LifeRecord.Failure(400 * random.NextExponential()))])
        {
            Modes = [.. Enumerable.Range(0, 200).Select(index => index % 4 == 0 ? "Crack" : "Pitting")],
        };
        var plan = Plan(
            sample,
            null,
            Seal with { WarningDays = 30, InspectionCost = 5 },
            Modes.Answered("Seal", "YNYNNYNY", "pitting"),
            Modes.Answered("Seal", "YNYNNNNY", "Crack"));
        var tasks = plan.Schedule!.Machines[0].Tasks;
        double failures = 365 / plan.Components[0].Mttf!.Value;
        Close.Relative((365 * 5 / 30.0) + (0.75 * failures * 100), tasks[0].YearlyCost, 0.03);
        Close.Relative(0.25 * failures * 2000, tasks[1].YearlyCost, 0.03);
    }

    private static MaintenancePlan Plan(
        LifeSample lives, ScheduleOptions? options, MaintainedPart? part = null, params FailureMode[] modes) =>
        MaintenancePlan.Run(
            new([new("Seal", lives)], [part ?? Seal], modes, LifeClock.CalendarDays),
            new() { Schedule = options ?? ScheduleOptions.Default, Advises = true });
}
