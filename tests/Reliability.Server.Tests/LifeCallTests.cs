using Grpc.Core;
using Reliability.Client;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests;

public class LifeCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private readonly ReliabilityClient client = server.Client;

    private static LifeDistribution Part => new() { Weibull = new() { Shape = 2.5, Scale = 1000 } };

    private static Costs Costs => new() { PlannedReplacement = 1, FailureReplacement = 5 };

    private static IEnumerable<LifeRecord> Valve => Failures(301, 284, 421, 347, 321);

    [Fact]
    public async Task A_life_whose_spread_is_lost_in_rounding_still_gets_its_block_curve()
    {
        var response = await server.Client.Optimization.OptimizeLifePolicyAsync(new()
        {
            Distribution = new() { Normal = new() { Mean = 64486060723888720, StandardDeviation = 785.5383631892216 } },
            Problem = new() { Costs = new() { PlannedReplacement = 46, FailureReplacement = 3 } },
            IncludeCharts = true,
        });
        Close.Relative(3 / 64486060723888720.0, response.Best.CostRate);
    }

    [Fact]
    public async Task Every_kind_of_record_reaches_the_fit()
    {
        LifeRecord[] records =
        [
            new() { FailureAge = 310 }, new() { FailureAge = 455, EntryAge = 100 }, new() { FailureAge = 520, Count = 2 }, new() { FailureAge = 790, EntryAge = 400 },
            new() { SuspensionAge = 600, Count = 3 }, new() { SuspensionAge = 900, EntryAge = 250 }, new() { FailureInterval = new() { Upper = 350 } },
            new() { FailureInterval = new() { Lower = 400, Upper = 700 }, Count = 2 }, new() { FailureInterval = new() { Lower = 650, Upper = 1100 }, EntryAge = 300 },
        ];
        var fit = (await client.Estimation.FitLifeAsync(new() { Records = { records } })).Fit;
        Assert.Equal((13, 9, 4, 4, 4), (fit.Summary.Parts, fit.Summary.Failures, fit.Summary.IntervalFailures, fit.Summary.Suspensions, fit.Summary.LateEntries));
        Assert.Equal(LifeFamily.Weibull, fit.Choice.Family);
        Close.Relative(2.69390287005, fit.Families[0].Fit.Distribution.Weibull.Shape);
        Close.Relative(0.447808307345, fit.Families[1].Fit.Distribution.Lognormal.Sigma);
        Close.Relative(252.807642262, fit.Families[2].Fit.Distribution.Normal.StandardDeviation);
        Close.Relative(703.944796424, fit.Families[3].Fit.Distribution.Exponential.Mean);
        Assert.Null(fit.Charts);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-4)]
    [InlineData(double.NaN)]
    public async Task A_bad_life_gets_the_same_error_from_every_call(double age)
    {
        var records = Failures(5, 7, age).ToList();
        Func<Task>[] calls =
        [
            async () => await client.Estimation.FitLifeAsync(new() { Records = { records } }),
            async () => await client.HypothesisTests.TestLifeFitAsync(new() { Records = { records } }),
            async () => await client.HypothesisTests.TestLifeTrendAsync(new() { Records = { records } }),
            async () => await client.HypothesisTests.TestDataSufficiencyAsync(new() { Records = { records } }),
            async () => await client.Studies.AnalyzeLifeAsync(new() { Records = { records } }),
        ];
        string[] problems = await Task.WhenAll(calls.Select(call => Refusal("records[2].failure_age", call)));
        Assert.Contains("above 0", Assert.Single(problems.Distinct()));
    }

    [Fact]
    public async Task Other_bad_input_names_its_field()
    {
        Task Study(string field, AnalyzeLifeRequest request) => Refusal(field, async () => await client.Studies.AnalyzeLifeAsync(request));
        await Study("records", new());
        await Study("records[0].observation", new() { Records = { new LifeRecord() } });
        await Study("records[0].count", new() { Records = { new LifeRecord { FailureAge = 1, Count = 0 } } });
        await Study("fit_options.family", new() { Records = { Valve }, FitOptions = new() { Family = (LifeFamily)9 } });
        await Study("fit_options.b_life_percents[1]", new() { Records = { Valve }, FitOptions = new() { BLifePercents = { 10, 100 } } });
        await Study("problem.costs.failure_replacement", new() { Records = { Valve }, Problem = new() { Costs = new() { PlannedReplacement = 1 }, Objective = Objective.Cost } });
        await Study("problem", new() { Records = { Valve }, FitOnly = true, Problem = new() });
        await Refusal("distribution.normal.standard_deviation", async () => await client.Optimization.OptimizeLifePolicyAsync(new() { Distribution = new() { Normal = new() { Mean = 5 } } }));
    }

    [Fact]
    public async Task The_tests_answer_on_their_own()
    {
        var families = (await client.HypothesisTests.TestLifeFitAsync(new() { Records = { Valve }, Family = LifeFamily.Exponential })).Families;
        Close.Relative(0.08030575567878155, Assert.Single(families).Tests[0].Outcome.Statistic);
        var trend = (await client.HypothesisTests.TestLifeTrendAsync(new() { Records = { Failures(90, 80, 70, 60, 50, 40, 30, 20) }, Significance = 0.1 })).Trend.Outcome;
        Assert.True(trend is { Rejected: true, Statistic: > 0, Significance: 0.1 });
        var enough = await client.HypothesisTests.TestDataSufficiencyAsync(new() { Records = { Failures(9, 11) }, Sufficiency = new() { StandardErrors = 2 } });
        Close.Relative(16, enough.Sufficiency.Outcome.RequiredCount);
    }

    [Fact]
    public async Task Weibull_age_replacement_is_the_policy_with_a_failure_limit_of_one()
    {
        var life = await client.Optimization.OptimizeLifePolicyAsync(new() { Distribution = Part, Problem = new() { Costs = Costs }, IncludeCharts = true });
        var system = await client.Optimization.OptimizePolicyAsync(new() { PowerLaw = new() { Beta = 2.5, Theta = 1000 }, Problem = new() { Costs = Costs, FixedFailureLimit = 1 } });
        Close.Relative(493.046958, life.Best.Age, Close.BestAge);
        Assert.Equal(system.Best, life.Best);
        Assert.Equal(life.Best.CostRate, life.PolicyCurves.AgeReplacement.Values.Min());
        Assert.Equal(life.Alternatives.BlockReplacement.Outcome.CostRate, life.PolicyCurves.BlockReplacement.Values.Min());
    }

    [Theory]
    [InlineData(LifePolicyKind.AgeReplacement, GridMetric.CostRate)]
    [InlineData(LifePolicyKind.AgeReplacement, GridMetric.CycleLength)]
    [InlineData(LifePolicyKind.BlockReplacement, GridMetric.CostRate)]
    [InlineData(LifePolicyKind.BlockReplacement, GridMetric.Availability)]
    public async Task A_sweep_holds_what_each_policy_yields(LifePolicyKind kind, GridMetric metric)
    {
        var durations = new Durations { PlannedReplacement = 8, FailureReplacement = 48 };
        foreach (var life in new[] { Part, new() { Lognormal = new() { Mu = 6.8, Sigma = 0.4 } } })
        {
            var request = new SweepRequest
            {
                LifeGrid = new() { Distribution = life, Kind = kind },
                AgeRange = new() { First = 100, Step = 400, Count = 4 },
                Metric = metric,
                Costs = metric == GridMetric.CostRate ? Costs : null,
                Durations = durations,
            };
            using var call = client.Optimization.Sweep(request);
            double[] cells = (await call.ResponseStream.ReadAllAsync().ToListAsync())[0].Tile.AsDoubles().ToArray();
            var outcome = (await client.Optimization.EvaluateLifePolicyAsync(new() { Distribution = life, Policy = new() { Age = 900, Kind = kind }, Costs = Costs, Durations = durations })).Outcome;
            Close.Relative(metric switch { GridMetric.CostRate => outcome.CostRate, GridMetric.Availability => outcome.Availability, _ => outcome.CycleLength }, cells[2]);
        }
    }

    [Fact]
    public async Task The_fleet_stream_carries_life_studies_past_a_bad_one()
    {
        var study = new AnalyzeLifeRequest { Records = { Valve }, Problem = new() { Costs = Costs }, IncludeCharts = true };
        var answers = await client.AnalyzeFleetAsync([new() { Id = "bad", Life = new() { Records = { Failures(-1) } } }, new() { Id = "good", Life = study }]).ToDictionaryAsync(answer => answer.Id);
        Assert.Equal("life.records[0].failure_age", answers["bad"].Error.Field);
        Assert.Equal(await client.Studies.AnalyzeLifeAsync(study), answers["good"].Life);
        Assert.Equal(5, answers["good"].Life.Fit.Charts.ProbabilityPlot.Points.Count);
        Assert.NotEmpty(answers["good"].Life.PolicyCurves.BlockReplacement.Ages);
    }

    private static IEnumerable<LifeRecord> Failures(params double[] ages) => ages.Select(age => new LifeRecord { FailureAge = age });
}
