using System.Buffers;
using Google.Protobuf;
using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Limits;
using Reliability.Server.Tests.Operation;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests.Repairable;

/// <summary>The expected figures are from independent fits and recursions in Python.</summary>
public class ProcessCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static RepairProcess Kijima =>
        new() { RepairModel = RepairModel.Kijima1, Beta = 2.5, Theta = 1000, Q = 0.3 };

    private static Costs Costs => new() { Repair = 1, PlannedReplacement = 3 };

    [Fact]
    public async Task A_fitted_process_goes_back_into_the_other_calls_as_it_is()
    {
        var request = Impellers();
        request.Problem = new() { Costs = new() { Repair = 1_250_000, PlannedReplacement = 208_333.333 } };
        var study = await server.Client.Studies.AnalyzeRepairableAsync(request);
        var model = Assert.Single(study.Fit.Models);
        Close.Relative(-468.170388, model.LogLikelihood, 1e-8);
        Close.Relative(0.089928972, model.Details.Q.Value, 1e-5);
        Close.Relative(593.565, study.Recommendations[0].Best.Age, 1e-4);

        var again = await server.Client.Optimization.OptimizePolicyAsync(
            new() { Process = model.Details.Process, Problem = request.Problem });
        var present = await server.Client.Optimization.EvaluatePolicyAsync(
            new() { Process = model.Details.Process, Costs = request.Problem.Costs, Policy = new() { Age = 908 } });
        Assert.Equal(study.Recommendations[0].Best, again.Best);
        Close.Absolute(1.057, present.Outcome.CostRate / again.Best.CostRate, 5e-4);
    }

    [Fact]
    public async Task The_streaming_twin_reports_rising_progress_and_gives_the_same_answer()
    {
        var request = Impellers();
        request.Inference.Simulations = 1999;
        using var call = server.Client.Studies.AnalyzeRepairableStream(new() { Study = request });
        var updates = await call.ResponseStream.ReadAllAsync().ToListAsync();
        long[] done = [.. updates[..^1].Select(update => update.Progress.Done)];
        Assert.NotEmpty(done);
        Assert.Equal(done.Order(), done);
        Assert.Equal(await server.Client.Studies.AnalyzeRepairableAsync(request), updates[^1].Response);
    }

    [Fact]
    public async Task A_sweep_of_a_process_has_the_known_cells_and_says_that_overhauls_stop()
    {
        var request = Sweep();
        request.ProcessGrid.Process.Rho = 0.5;
        var messages = await server.Client.SweepAsync(request).ToListAsync();
        double[] cells = messages[0].Tile.AsDoubles().ToArray();
        Close.Relative(0.003841027, cells[0], 1e-5);
        Close.Relative(0.002897876, cells[3], 1e-5);
        Close.Relative(0.002772911, cells[7], 1e-5);
        Assert.Equal("OVERHAULS_STOP", Assert.Single(messages[^1].Summary.Notices).Code);
    }

    [Fact]
    public async Task A_schedule_of_overhauls_is_priced_and_a_rate_ratio_scales_a_forecast()
    {
        var process = new RepairProcess { Beta = 2.5, Theta = 1000, Rho = 0.7 };
        var priced = await server.Client.Optimization.EvaluatePolicyAsync(new()
        {
            Process = process,
            Costs = new() { Repair = 1, PlannedReplacement = 8 },
            Overhaul = new() { Cost = 1 },
            OverhaulSchedule = new() { OverhaulInterval = 800, Overhauls = 3 },
        });
        Close.Relative(0.005234320, priced.OverhaulPlan.CostRate, 1e-6);

        process.RateRatio = 3;
        var forecast = await server.Client.Estimation.ForecastFailuresAsync(new() { Process = process, Period = 1000 });
        Close.Relative(3, forecast.Forecast.ExpectedFailures);
    }

    [Fact]
    public async Task Parameters_that_do_not_belong_to_a_process_are_refused()
    {
        Task Optimize(Action<OptimizePolicyRequest> change)
        {
            var request = new OptimizePolicyRequest { Process = Kijima, Problem = new() { Costs = Costs } };
            change(request);
            return server.Client.Optimization.OptimizePolicyAsync(request).ResponseAsync;
        }

        await Refusal("process.q", () => Optimize(request => request.Process.ClearQ()));
        await Refusal("process.q", () => Optimize(request => request.Process.Q = 1.2));
        await Refusal("process.growth", () => Optimize(request => request.Process.Growth = 1));
        await Refusal("process.intensity", () => Optimize(request => request.Process.Intensity = Intensity.Bathtub));
        await Refusal(
            "process.repair_model", () => Optimize(request => request.Process.RepairModel = RepairModel.Auto));
        await Refusal("process.rho", () => Optimize(request => request.Problem.Overhaul = new() { Cost = 1 }));
        await Refusal("process", () => Optimize(request => request.PowerLaw = new() { Beta = 2, Theta = 1 }));
    }

    [Fact]
    public async Task Records_that_a_model_cannot_take_are_refused()
    {
        Task Analyze(Action<AnalyzeRepairableRequest> change)
        {
            var request = Impellers();
            change(request);
            return server.Client.Studies.AnalyzeRepairableAsync(request).ResponseAsync;
        }

        var load = new FactorValue { Factor = "load", Number = 5 };
        var counted = new SystemHistory { Name = "C", PeriodCounts = { new PeriodCount { Upper = 9, Count = 2 } } };
        await Refusal(
            "systems[1].overhaul_ages[0]", () => Analyze(request => request.Systems[1].OverhaulAges.Add(1e6)));
        await Refusal(
            "systems", () => Analyze(request => request.Systems.ToList().ForEach(each => each.Factors.Add(load))));
        await Refusal("systems[1].factors", () => Analyze(request => request.Systems[0].Factors.Add(load)));
        await Refusal("systems[2].period_counts", () => Analyze(request => request.Systems.Add(counted)));
        await Refusal("at[0]", () => Analyze(request => request.At.Add(load)));
        await Refusal("fleet_model", () => Analyze(request => request.FleetModel = FleetModel.Separate));
        await Refusal("overhaul_model", () => Analyze(request => request.OverhaulModel = OverhaulModel.Whole));

        var overhauled = Impellers().Systems[0];
        overhauled.OverhaulAges.Add(100);
        await Refusal(
            "systems[0].overhaul_ages",
            () => server.Client.Estimation.FitPowerLawAsync(new() { Systems = { overhauled } }).ResponseAsync);
    }

    [Fact]
    public async Task A_bootstrap_or_a_mesh_is_admitted_by_its_steps_and_never_as_a_small_call()
    {
        await using var limited = await ConfiguredServer.StartAsync("Limits:ModelSteps=20000000");
        var (cheap, dear) = (Impellers(), Impellers());
        dear.Inference.Simulations = 9999;
        Assert.NotNull((await limited.Connect().Studies.AnalyzeRepairableAsync(cheap)).ModelChoice);
        await LimitTests.Refused(
            "ModelSteps", () => limited.Connect().Studies.AnalyzeRepairableAsync(dear).ResponseAsync);

        var fine = Sweep();
        fine.ProcessGrid.Process.Beta = 0.3;
        fine.ProcessGrid.Process.FrailtyVariance = 0.2;
        await LimitTests.Refused("ModelSteps", async () => await limited.Connect().SweepAsync(fine).ToListAsync());

        static bool IsSmall(IMessage request) =>
            new RequestCensus(new ReadOnlySequence<byte>(request.ToByteArray()), request.Descriptor, new()).IsSmall;
        Assert.False(IsSmall(cheap));
        Assert.False(IsSmall(new OptimizePolicyRequest { Process = Kijima }));
        Assert.True(IsSmall(new AnalyzeRepairableRequest(cheap) { RepairModel = RepairModel.Minimal }));
    }

    private static SweepRequest Sweep() => new()
    {
        ProcessGrid = new() { Process = Kijima, FailureLimits = new() { First = 2, Last = 5 } },
        AgeList = new() { Ages = { 1000, 2000 } },
        Costs = Costs,
    };

    private static AnalyzeRepairableRequest Impellers() => new()
    {
        RepairModel = RepairModel.Kijima1,
        Inference = new() { Simulations = 99 },
        Systems =
        {
            ExampleHistories.Of("impellers").Select(system => new SystemHistory
            {
                Name = system.Name,
                FailureAges = { system.Failures },
                Windows = { new ObservationWindow { End = system.End } },
            }),
        },
    };
}
