using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Tests.Operation;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests;

/// <summary>Modes, factors, sets, discounting and forecasts through the contract.</summary>
public class LifeModelCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static readonly double[] Early = [40, 95, 180, 330, 520, 790];
    private static readonly double[] Late = [610, 680, 720, 760, 810, 870];

    private readonly ReliabilityClient client = server.Client;

    public static TheoryData<string, Action<AnalyzeLifeRequest>> Faults => new()
    {
        { "records[12].mode", request => request.Records[12].Mode = "leak" },
        { "records[0].taken_out", request => request.Records[0].TakenOut = true },
        { "records[1].factors", request => request.Records[0].Factors.Add(Maker("A")) },
        { "fit_options.at", request => request.FitOptions.At.Add(Maker("A")) },
        { "fit_options.family", request => request.FitOptions.Family = LifeFamily.Modes },
        { "fit_options.all_families", request => request.FitOptions.AllFamilies = true },
        { "fit_options.bounds", request => request.FitOptions.Bounds = (BoundSide)9 },
        { "problem.set_size", request => request.Problem.SetSize = 0 },
        { "problem.costs.discount_rate", request => request.Problem.Costs.DiscountRate = -1 },
        { "forecast.span", request => request.Forecast = new() },
        { "forecast.period", request => request.Forecast = new() { Span = 100, Period = 0.01 } },
        { "forecast", request => (request.Forecast, request.Problem.SetSize) = (new() { Span = 100 }, 2) },
    };

    [Fact]
    public async Task A_fit_of_modes_can_be_passed_on_as_a_discounted_set()
    {
        var request = Study((record, isLate) => record.Mode = record.HasFailureAge ? isLate ? "wear" : "leak" : "");
        (request.Problem.SetSize, request.Problem.Costs.DiscountRate) = (2, 1e-4);
        var study = await client.Studies.AnalyzeLifeAsync(request);
        var life = Assert.Single(study.Fit.Families).Fit.Distribution;
        Assert.Equal(["leak", "wear"], life.Modes.Modes.Select(mode => mode.Name));
        Assert.Equal(study.Fit.Modes[1].Fit.Fit.Distribution.Weibull, life.Modes.Modes[1].Weibull);

        var optimum =
            await client.Optimization.OptimizeLifePolicyAsync(new() { Distribution = life, Problem = request.Problem });
        Close.Relative(study.Best.PresentValue, optimum.Best.CostRate / 1e-4);
        var policy = new LifePolicy { Age = study.Best.Age };
        var outcome = await client.Optimization.EvaluateLifePolicyAsync(
            new() { Distribution = life, Policy = policy, Costs = request.Problem.Costs, SetSize = 2 });
        Close.Relative(study.Best.CostRate, outcome.Outcome.CostRate);
        using var sweep = client.Optimization.Sweep(new()
        {
            LifeGrid = new() { Distribution = life, SetSize = 2 },
            AgeList = new() { Ages = { study.Best.Age } },
            Costs = request.Problem.Costs,
        });
        Close.Relative(
            study.Best.CostRate, (await sweep.ResponseStream.ReadAllAsync().ToListAsync())[0].Tile.AsDoubles()[0]);
    }

    // For constant hazards the life ratio is that of the times run for each failure.
    [Fact]
    public async Task Factors_give_life_ratios_and_a_forecast_of_named_parts()
    {
        var request = Study((record, isLate) => record.Factors.Add(Maker(isLate ? "B" : "A")));
        request.FitOptions = new() { Family = LifeFamily.Exponential, At = { Maker("b") }, Bounds = BoundSide.Lower };
        request.Forecast = new() { Span = 100 };
        var study = await client.Studies.AnalyzeLifeAsync(request);
        double meanOfB = (Late.Sum() + 1500) / 6;
        var ratio = Assert.Single(study.Fit.Factors).Terms[0].LifeRatio;
        Close.Relative(meanOfB / Early.Average(), ratio.Value);
        Assert.Equal(
            (BoundSide.Lower, false, "B"), (ratio.Interval.Side, ratio.Interval.HasUpper, study.Fit.At[0].Level));
        Assert.Equal("P-7", Assert.Single(study.Forecast.Parts).Name);
        Close.Relative(3 * 100 / meanOfB, study.Forecast.Budget.Total.Failures.Value, 1e-6);

        await Refusal("records[0].factors", async () =>
            await client.HypothesisTests.TestLifeFitAsync(new() { Records = { request.Records } }));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_field_that_breaks_a_rule_is_named(string field, Action<AnalyzeLifeRequest> spoil)
    {
        var request = Study((_, _) => { });
        spoil(request);
        await Refusal(field, async () => await client.Studies.AnalyzeLifeAsync(request));
    }

    [Fact]
    public async Task Dear_models_and_discounted_cells_are_admitted_by_their_work()
    {
        await using var limited =
            await ConfiguredServer.StartAsync("Limits:SimulatedRecords=10000", "Limits:SweepCells=1000");
        var (strict, request) = (limited.Connect(), Study((_, _) => { }));
        Assert.NotNull((await strict.Studies.AnalyzeLifeAsync(request)).Best);
        request.Forecast = new() { Span = 100 };
        var refusal =
            await Assert.ThrowsAsync<RpcException>(async () => await strict.Studies.AnalyzeLifeAsync(request));
        Assert.Contains("Limits:SimulatedRecords", refusal.Status.Detail);

        async Task<int> Sweep(double rate) => (await strict.Optimization.Sweep(new()
        {
            LifeGrid = new() { Distribution = new() { Exponential = new() { Mean = 1 } } },
            AgeRange = new() { First = 1, Step = 1, Count = 100 },
            Costs = new() { PlannedReplacement = 1, FailureReplacement = 5, DiscountRate = rate },
        }).ResponseStream.ReadAllAsync().ToListAsync()).Count;

        Assert.Equal(2, await Sweep(0));
        Assert.Contains("Limits:SweepCells", (await Assert.ThrowsAsync<RpcException>(() => Sweep(0.1))).Status.Detail);
    }

    private static FactorValue Maker(string level) => new() { Factor = "maker", Level = level };

    private static AnalyzeLifeRequest Study(Action<LifeRecord, bool> label)
    {
        var request = new AnalyzeLifeRequest
        {
            Records =
            {
                Early.Concat(Late).Select(age => new LifeRecord { FailureAge = age }),
                new LifeRecord { SuspensionAge = 500, Count = 3, Name = "P-7" },
            },
            FitOptions = new() { Family = LifeFamily.Weibull },
            Problem = new() { Costs = new() { PlannedReplacement = 1, FailureReplacement = 10 } },
            Inference = new() { Simulations = 99 },
            IncludeCharts = true,
        };
        foreach (var (row, record) in request.Records.Index())
        {
            label(record, row >= Early.Length);
        }

        return request;
    }
}
