using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Repairable;
using static Reliability.Core.Processes.RepairModel;
using static Reliability.Core.Tests.Processes.ProcessStudies;

namespace Reliability.Core.Tests.Processes;

public class ProcessStudyTests
{
    private const IntensityForm Power = IntensityForm.PowerLaw;

    private static readonly Machine Wearing = Machine.PowerLaw(2.5, 1);
    private static readonly ReplacementProblem ImpellerCosts = new(new(1_250_000, 208_333.333));

    // The figures for the impellers are from an independent search and bootstrap in Python.
    [Fact]
    public void The_impellers_keep_minimal_repair_and_the_released_answer_when_the_data_choose()
    {
        var study = Impellers.Study(new(null, Power), new() { Problem = ImpellerCosts });
        var test = study.Choice!.Tests.MinimalRepair!.Outcome!;
        Close.Absolute(5.2240, test.Statistic, 1e-4);
        Close.Absolute(0.09, test.PValue, 0.03);
        Assert.Null(study.Model);
        Close.Relative(908.017, study.Study.Recommendations[0].Best.Age, 1e-6);
        double[] regrets = [0, 0.027, 0.057, 0.0002];
        Assert.All(regrets.Zip(study.Choice.Candidates), pair => Close.Absolute(pair.First, pair.Second.Regret, 5e-4));
    }

    [Fact]
    public void A_named_model_gives_its_own_optimum_with_an_interval_around_it()
    {
        var study = Impellers.Study(new(Kijima1, Power), Quick with { Problem = ImpellerCosts });
        var (best, certainty, _) = Assert.Single(study.Study.Recommendations);
        Close.Relative(593.565, best.Age, 1e-4);
        Close.Relative(772.7332, best.CostRate, 1e-6);
        Close.Relative(0.0366499, study.Model!.Details.Q!.Interval!.Lower, 1e-5);
        Close.Relative(0.494565, study.Model.Details.Q.Interval.Upper, 1e-5);
        Assert.InRange(best.Age!.Value, certainty.BestAge!.Lower!.Value + 50, certainty.BestAge.Upper!.Value - 50);
    }

    [Fact]
    public void The_uncertainty_of_a_decision_agrees_with_that_of_the_plain_power_law()
    {
        var plain = RepairableStudy.Run(Impellers, new() { Problem = ImpellerCosts }).Recommendations[0];
        var uncertainty = new ProcessUncertainty(
            Impellers.Fit(new(Minimal, Power))!, [], ImpellerCosts, Work.Unlimited);
        var interval = uncertainty.BestAge(plain.Best.Age, 0.9)!;
        Close.Relative(plain.Certainty.BestAge!.Lower!.Value, interval.Lower, 1e-3);
        Close.Relative(plain.Certainty.BestAge.Upper!.Value, interval.Upper, 1e-3);
        Close.Relative(plain.Certainty.WorstExcessCost!.Value, uncertainty.WorstExcess(plain.Best, 0.9), 0.01);
    }

    [Theory]
    [InlineData("Perfect repair, power law")]
    [InlineData("Kijima I, power law")]
    [InlineData("Kijima II, power law")]
    [InlineData("Minimal repair, log-linear")]
    [InlineData("Minimal repair, bathtub")]
    [InlineData("Kijima I, power law, frailty")]
    public void Plenty_of_records_lead_to_the_model_that_made_them(string name)
    {
        var (machine, end, wishes) = name switch
        {
            "Perfect repair, power law" => (Wearing with { Q = 0 }, 10, new ModelWishes(null, Power)),
            "Kijima I, power law" => (Wearing with { Q = 0.2 }, 8, new(null, Power)),
            "Kijima II, power law" => (Wearing with { Q = 0.6, RepairsAll = true }, 8, new(null, Power)),
            "Minimal repair, log-linear" => (Machine.LogLinear(0.3, 1), 4, new(Minimal, null)),
            "Minimal repair, bathtub" => (Machine.Bathtub(0.4, 0.05, 5, 1.3), 2, new(null, null)),
            _ => (Wearing with { Q = 0.2, FrailtyShape = 2 }, 5, new(null, Power)),
        };
        Assert.Equal(name, Simulated(machine, 15, end).Study(wishes).Model?.Details.Name);
    }

    [Fact]
    public void A_machine_that_fails_five_times_as_often_is_named_a_bad_actor()
    {
        var bad = Fleets.Watched("bad", 2, [.. Wearing.Failures(new(2), 2, 5)]);
        var ranking = new Fleet([.. Simulated(Wearing, 20, 2).Systems, bad]).Study(new(Minimal, Power, Frailty: true))
            .Model!.Details.Ranking;
        Assert.Equal("bad", Assert.Single(ranking, each => each.IsBadActor).System);
        Assert.True(ranking[0].IsBadActor);
    }

    [Fact]
    public void Repeat_orders_are_detected_and_make_the_advice_tentative()
    {
        var clean = Simulated(Wearing, 8, 2.5);
        var repeated = new Fleet(clean.Systems.Select(system => Fleets.Watched(
            system.Name, 2.6, [.. system.FailureAges, .. system.FailureAges.Take(4).Select(age => age + 0.002)])));
        var study = repeated.Study(new(Minimal, Power, Frailty: true), Quick with { Problem = new(new(1, 1)) });
        Assert.Null(RepeatOrders.In(clean));
        Assert.Contains("REPEAT_ORDERS", study.Codes());
        Assert.Equal(Verdict.Tentative, study.Study.Recommendations[0].Certainty.Verdict);
    }

    [Fact]
    public void A_rival_maximum_on_the_other_side_of_a_constant_rate_is_named()
    {
        var studies = Enumerable.Range(1, 40).Select(seed => Simulated(Machine.PowerLaw(1, 1), 1, 15, seed))
            .Where(fleet => fleet.Fit(new(Kijima1, Power)) is { } fit
                && fit.Rivals.Any(peak => (peak.Point[0] - 1) * (fit.Top.Point[0] - 1) < 0));
        var study = studies.First().Study(new(Kijima1, Power));
        Assert.Contains("RIVAL_MAXIMUM", study.Codes());
        Assert.InRange(study.Model!.LogLikelihood - study.Choice!.Rivals[0].LogLikelihood!.Value, 0, 1.92);
    }

    [Fact]
    public void A_forecast_goes_on_from_each_system_as_it_is_now()
    {
        var process = new RepairProcess(new PowerIntensity(2.5, 1), new(Kijima1, 0.3), 0.5);
        var machine = Wearing with { Q = 0.3, FrailtyShape = 2 };
        var (repairs, _, _) = machine.Cycles(2, null, 100_000);
        var fresh = ProcessForecast.Of(process, 0, null, 2, Work.Unlimited);
        Close.Relative(repairs, fresh.ExpectedFailures, Close.Simulated);
        Close.Relative(1 - Math.Pow(1 + (0.5 * Math.Pow(2, 2.5)), -2), fresh.ProbabilityOfAny);
        Close.Absolute(1 - fresh.ProbabilityOfAny, fresh.Probabilities[0], 0.005);

        // Over a moment, the failures expected are the rate at the virtual age.
        var study = Impellers.Study(new(Kijima1, Power), Quick with { ForecastPeriod = 0.1 });
        var system = Impellers.Systems[0];
        double age = (0.089928972 * system.FailureAges[^1]) + system.End - system.FailureAges[^1];
        double rate = new PowerLaw(1.943872, 1316.4727).Rocof(age);
        Close.Relative(0.1 * rate, study.Study.SystemForecasts[0].ExpectedFailures, 1e-3);
    }

    [Fact]
    public void A_study_that_has_no_answer_says_why()
    {
        var few = new Fleet([Fleets.Watched("", 100, 20, 55, 70, 90)]);
        static SystemHistory Of(string name, string maker, params double[] failures) =>
            Fleets.Watched(name, 100, failures).With([], [new("maker", maker)]);
        var makers = new Fleet([Of("A", "Acme", 20, 50, 80), Of("B", "Birch")]);
        Assert.Equal("TOO_FEW_FAILURES", few.Study(new(Kijima1, Power)).Study.Fit.NoAnswer?.Code);
        Assert.Equal("TOO_FEW_FAILURES", few.Study(new(Minimal, IntensityForm.Bathtub)).Study.Fit.NoAnswer?.Code);
        Assert.Equal("ONE_SYSTEM", few.Study(new(Minimal, Power, Frailty: true)).Study.Fit.NoAnswer?.Code);
        Assert.Equal("LEVEL_WITHOUT_FAILURES", makers.Study(new(Minimal, Power)).Study.Fit.NoAnswer?.Code);

        var clockwork = new Fleet([Fleets.Watched("", 65, 10, 20, 30, 40, 50, 60)]);
        Assert.Equal("NO_FINITE_MAXIMUM", clockwork.Study(new(Perfect, Power)).Study.Fit.NoAnswer?.Code);
    }

    [Fact]
    public void A_part_that_outruns_the_steps_declared_for_it_is_charged_the_rest()
    {
        long charged = 0;
        var part = new Work(steps => charged = steps, null, default).Prepaid(100);
        part.Spend(80);
        Assert.Equal(0, charged);
        part.Spend(50);
        part.Spend(5);
        Assert.Equal(35, charged);
    }

    [Fact]
    public void A_bootstrap_reports_its_progress_and_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        long furthest = 0;
        void Report(long done, long total)
        {
            Interlocked.Exchange(ref furthest, 100 * done / total);
            if (done >= 10)
            {
                stop.Cancel();
            }
        }

        var options = new ProcessStudyOptions(new(Kijima1, Power), [], null);
        Assert.ThrowsAny<OperationCanceledException>(
            () => ProcessStudy.Run(Impellers, new(), options, new(null, Report, stop.Token)));
        Assert.InRange(furthest, 3, 10);
    }
}
