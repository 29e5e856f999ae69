using Grpc.Core;
using Reliability.Client;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests.Repairable;

public class RepairableCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static readonly SystemHistory[] Impellers =
    [
        .. ExampleHistories.Of("impellers").Select(system => new SystemHistory
        {
            Name = system.Name, FailureAges = { system.Failures }, Windows = { new ObservationWindow { End = system.End } },
        }),
    ];

    private static readonly ReplacementProblem Problem = new() { Costs = new() { Repair = 1_250_000, PlannedReplacement = 208_333.333 } };

    private ReliabilityClient Client => server.Client;

    [Fact]
    public async Task A_study_gives_the_policy_and_the_same_answer_each_time()
    {
        var request = new AnalyzeRepairableRequest { Systems = { Impellers }, Problem = Problem, IncludeCharts = true, ForecastPeriod = 1000 };
        var study = await Client.Studies.AnalyzeRepairableAsync(request);
        var best = study.Recommendations.Single().Best;
        Close.Relative(908.016996908, best.Age, Close.BestAge);
        Assert.Equal((false, false, Verdict.Firm), (best.HasFailureLimit, best.HasAvailability, study.Recommendations[0].Certainty.Verdict));
        Close.Relative(Expected(31000) - Expected(30000) + Expected(7400) - Expected(6400), study.Forecast.ExpectedFailures);
        Assert.Equal(study, await Client.Studies.AnalyzeRepairableAsync(request));

        static double Expected(double age) => Math.Pow(age / 1792.38037144, 1.44536687314);
    }

    [Fact]
    public async Task Each_single_call_gives_its_part_of_the_study()
    {
        var study = await Client.Studies.AnalyzeRepairableAsync(new() { Systems = { Impellers }, IncludeMeanCumulativeFunction = true });
        Assert.Empty(study.Recommendations);
        Assert.Equal(study.Fit, (await Client.Estimation.FitPowerLawAsync(new() { Systems = { Impellers } })).Fit);
        Assert.Equal(study.MeanCumulativeFunction, (await Client.Estimation.EstimateMeanCumulativeFunctionAsync(new() { Systems = { Impellers } })).Points);
        Assert.Equal(study.FitTests, (await Client.HypothesisTests.TestPowerLawFitAsync(new() { Systems = { Impellers } })).Tests);
        Assert.Equal(study.Fit.Comparison, (await Client.HypothesisTests.CompareSystemsAsync(new() { Systems = { Impellers } })).Comparison);
        var trend = await Client.HypothesisTests.TestTrendAsync(new() { Systems = { Impellers } });
        Assert.Equal(study.SystemTrends, trend.Systems);
        Close.Relative(0.0181014726629, trend.Systems[0].Laplace.Outcome.PValue);
    }

    [Fact]
    public async Task A_given_model_is_evaluated_optimized_and_forecast()
    {
        var model = new PowerLaw { Beta = 2, Theta = 1000 };
        var costs = new Costs { Repair = 1, PlannedReplacement = 5, FailureReplacement = 5 };
        var best = (await Client.Optimization.OptimizePolicyAsync(new() { PowerLaw = model, Problem = new() { Costs = costs } })).Best;
        Assert.Equal((false, 4), (best.HasAge, best.FailureLimit));
        Close.Relative(0.004126643811092161, best.CostRate);
        Close.Relative(0.0045, (await Client.Optimization.EvaluatePolicyAsync(new() { PowerLaw = model, Policy = new() { Age = 2000 }, Costs = costs })).Outcome.CostRate);
        Close.Relative(3, (await Client.Estimation.ForecastFailuresAsync(new() { PowerLaw = model, Age = 1000, Period = 1000 })).Forecast.ExpectedFailures);
    }

    [Fact]
    public async Task Too_few_failures_is_an_answer_and_not_an_error()
    {
        var study = await Client.Studies.AnalyzeRepairableAsync(new() { Systems = { new SystemHistory { FailureAges = { 5 } } }, Problem = Problem });
        Assert.Equal(("NO_FINITE_MAXIMUM", "TOO_FEW_FAILURES"), (study.Fit.NoAnswer.Code, study.PooledTrend.Laplace.NoAnswer.Code));
    }

    [Fact]
    public async Task Bad_input_is_refused_with_the_path_of_its_field()
    {
        Task Study(AnalyzeRepairableRequest request) => Client.Studies.AnalyzeRepairableAsync(request).ResponseAsync;
        SystemHistory late = new() { FailureAges = { 5, 12 }, Windows = { new ObservationWindow { End = 10 } } };

        await Refusal("systems", () => Study(new()));
        Assert.EndsWith("10, but is 12", await Refusal("systems[2].failure_ages[1]", () => Study(new() { Systems = { Impellers, late } })));
        await Refusal("systems[0].failure_ages[0]", () => Study(new() { Systems = { new SystemHistory { FailureAges = { double.PositiveInfinity } } } }));
        await Refusal("fleet_model", () => Study(new() { Systems = { Impellers }, FleetModel = (FleetModel)9 }));
        await Refusal("problem.costs.planned_replacement", () => Study(new() { Systems = { Impellers }, Problem = new() { Costs = new() { Repair = 1 } } }));
        await Refusal("problem.costs.repair", () => Study(new() { Systems = { Impellers }, Problem = new() { Costs = new() { Repair = -1, PlannedReplacement = 1 } } }));
        await Refusal("inference.confidence", () => Study(new() { Systems = { Impellers }, Inference = new() { Confidence = 95 } }));
        await Refusal("power_law.beta", () => Client.Optimization.OptimizePolicyAsync(new() { PowerLaw = new() { Beta = double.NaN, Theta = 1 }, Problem = Problem }).ResponseAsync);
    }

    [Fact]
    public async Task A_fleet_stream_answers_every_id_and_goes_on_after_a_bad_item()
    {
        var studies = Enumerable.Range(1, 300).Select(id => new AnalyzeFleetRequest
        {
            Id = $"{id}",
            Repairable = new() { Systems = { new SystemHistory { FailureAges = { id == 7 ? -1 : 1, id + 1.0 } } } },
        }).Append(new() { Id = "empty" });
        var answers = await Client.AnalyzeFleetAsync(studies).ToDictionaryAsync(answer => answer.Id);

        Assert.Equal(301, answers.Count);
        Assert.Equal(((int)StatusCode.InvalidArgument, "repairable.systems[0].failure_ages[0]"), (answers["7"].Error.Code, answers["7"].Error.Field));
        Assert.Equal("study", answers["empty"].Error.Field);
        Assert.All(Enumerable.Range(8, 293), id => Close.Relative(2 / Math.Log(id + 1), answers[$"{id}"].Repairable.Fit.Models[0].Beta.Value));
    }
}
