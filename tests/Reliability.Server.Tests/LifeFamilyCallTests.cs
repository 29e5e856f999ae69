using Google.Protobuf;
using Grpc.Core;
using Reliability.Client;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests;

/// <summary>Every family of the contract, through each call that takes one.</summary>
public class LifeFamilyCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    // A few early failures and many late ones, in which every family finds its maximum.
    private static readonly double[] Lives =
    [
        560, 585, 610, 630, 650, 675, 705, 745, 800, 980, 1015, 1040, 1060, 1075, 1090, 1100, 1115, 1125, 1140, 1170,
    ];

    private readonly ReliabilityClient client = server.Client;

    public static TheoryData<LifeFamily> Families =>
        [.. Enum.GetValues<LifeFamily>().Skip(1).Except([LifeFamily.Modes])];

    public static TheoryData<LifeFamily> OnlyByName =>
        [.. Enum.GetValues<LifeFamily>().Where(family => family is > LifeFamily.Lognormal and not LifeFamily.Modes)];

    private static Costs Costs => new() { PlannedReplacement = 1, FailureReplacement = 5 };

    [Theory]
    [MemberData(nameof(Families))]
    public async Task A_fit_names_its_parameters_as_its_message_does_and_can_be_passed_on(LifeFamily family)
    {
        var study = await client.Studies.AnalyzeLifeAsync(Study(family, Lives));
        var fit = Assert.Single(study.Fit.Families).Fit;
        Assert.Equal((family, $"{family}"), (study.Fit.Choice.Family, $"{fit.Distribution.FamilyCase}"));
        var message = ParametersOf(fit.Distribution);
        Assert.Equal(
            message.Descriptor.Fields.InDeclarationOrder().Select(each => (each.Name, each.Accessor.GetValue(message))),
            fit.Parameters.Select(each => (each.Name, (object)each.Estimate.Value)));

        var optimum = await client.Optimization.OptimizeLifePolicyAsync(
            new() { Distribution = fit.Distribution, Problem = new() { Costs = Costs } });
        Close.Relative(study.Best.CostRate, optimum.Best.CostRate);

        using var sweep = client.Optimization.Sweep(new()
        {
            LifeGrid = new() { Distribution = fit.Distribution },
            AgeList = new() { Ages = { study.Alternatives.Target.Age.Value } },
            Costs = Costs,
        });
        var tile = (await sweep.ResponseStream.ReadAllAsync().ToListAsync())[0].Tile;
        Close.Relative(study.Alternatives.Target.Outcome.CostRate, tile.AsDoubles()[0]);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public async Task Repair_times_tests_and_plans_take_it(LifeFamily family)
    {
        var request = Study(family, Lives);
        (request.FitOnly, request.Problem) = (true, null);
        var fitted = (await client.Studies.AnalyzeLifeAsync(request)).Fit.Families[0];
        var tests = await client.HypothesisTests.TestLifeFitAsync(
            new() { Records = { request.Records }, Family = family, Inference = request.Inference });
        Assert.Equal(fitted.Tests, tests.Families[0].Tests);

        var plan = await client.Studies.PlanMaintenanceAsync(new()
        {
            Histories = { new ComponentHistory { Component = "Seal", Records = { request.Records } } },
            Clock = new() { UnitsPerYear = 365 },
            FitOptions = request.FitOptions,
            Inference = request.Inference,
        });
        Assert.Equal(fitted.Fit, plan.Components[0].Life.Fit);
        Close.Relative(fitted.Fit.Mean.Value, plan.Components[0].Mttf, 0.01);
    }

    [Theory]
    [InlineData(LifeFamily.Gamma)]
    [InlineData(LifeFamily.LogLogistic)]
    [InlineData(LifeFamily.WeibullLimited)]
    public async Task Lives_over_many_powers_of_ten_are_answered(LifeFamily family)
    {
        var study = await client.Studies.AnalyzeLifeAsync(Study(family, [0.001, 0.3, 10, 400, 90_000]));
        Assert.Equal(HazardTrend.Falling, study.Fit.Families[0].Fit.HazardTrend);
        Assert.Equal((false, Verdict.DoNotReplace), (study.Best.HasAge, study.Certainty.Verdict));
        Assert.NotEmpty(study.PolicyCurves.BlockReplacement.Values);
    }

    [Theory]
    [MemberData(nameof(OnlyByName))]
    public async Task Rank_regression_is_refused(LifeFamily family)
    {
        var request = Study(family, Lives);
        request.FitOptions.Method = LifeFitMethod.RankRegression;
        string problem = await Refusal(
            "fit_options.method", async () => await client.Studies.AnalyzeLifeAsync(request));
        Assert.Contains("must be maximum likelihood", problem);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public async Task Each_bad_parameter_is_named(LifeFamily family)
    {
        var fitted = (await client.Studies.AnalyzeLifeAsync(Study(family, Lives))).Fit.Families[0].Fit.Distribution;
        string name = LifeDistribution.Descriptor.Fields[(int)fitted.FamilyCase].Name;
        foreach (var field in ParametersOf(fitted).Descriptor.Fields.InDeclarationOrder())
        {
            var request = new EvaluateLifePolicyRequest { Distribution = fitted.Clone() };
            field.Accessor.SetValue(ParametersOf(request.Distribution), double.NaN);
            await Refusal(
                $"distribution.{name}.{field.Name}",
                async () => await client.Optimization.EvaluateLifePolicyAsync(request));
        }
    }

    private static IMessage ParametersOf(LifeDistribution life) =>
        (IMessage)LifeDistribution.Descriptor.Fields[(int)life.FamilyCase].Accessor.GetValue(life);

    private static AnalyzeLifeRequest Study(LifeFamily family, double[] lives) => new()
    {
        Records = { lives.Select(age => new LifeRecord { FailureAge = age }) },
        FitOptions = new() { Family = family, Ages = { 0, 300 } },
        Problem = new() { Costs = Costs },
        Inference = new() { Simulations = 99 },
        IncludeCharts = true,
    };
}
