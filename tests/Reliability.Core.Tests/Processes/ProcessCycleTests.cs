using System.Runtime.InteropServices;
using CsCheck;
using Reliability.Core.Grids;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics.Vectors;
using Reliability.Core.Policies;
using Reliability.Core.Processes;

namespace Reliability.Core.Tests.Processes;

public class ProcessCycleTests
{
    private const double OnMesh = 3e-6;

    private static readonly Costs Costs = new(1, 3, 4);
    private static readonly Durations Durations = new(10, 20, 90);
    private static readonly PowerIntensity Power = new(2.5, 1000);
    private static readonly LogLinearIntensity Growing = new(0.0004, 0.001);
    private static readonly Machine Wearing = Machine.PowerLaw(2.5, 1000);
    private static readonly Machine Ageing = Machine.LogLinear(0.0004, 0.001);

    private static readonly Dictionary<string, (RepairProcess Process, Machine Machine)> Models = new()
    {
        ["perfect"] = (new(Power, new(RepairModel.Perfect, 0)), Wearing with { Q = 0 }),
        ["Kijima I"] = (new(Power, new(RepairModel.Kijima1, 0.3)), Wearing with { Q = 0.3 }),
        ["Kijima II"] = (new(Power, new(RepairModel.Kijima2, 0.8)), Wearing with { Q = 0.8, RepairsAll = true }),
        ["Kijima I, improving"] = (
            new(new PowerIntensity(0.8, 1000), new(RepairModel.Kijima1, 0.4)),
            Machine.PowerLaw(0.8, 1000) with { Q = 0.4 }),
        ["Kijima I, frailty"] = (
            new(Power, new(RepairModel.Kijima1, 0.3), 0.25), Wearing with { Q = 0.3, FrailtyShape = 4 }),
        ["Kijima I, log-linear"] = (new(Growing, new(RepairModel.Kijima1, 0.5)), Ageing with { Q = 0.5 }),
        ["Kijima II, log-linear, frailty"] = (
            new(Growing, new(RepairModel.Kijima2, 0.6), 0.25),
            Ageing with { Q = 0.6, RepairsAll = true, FrailtyShape = 4 }),
        ["log-linear"] = (new(Growing, Restoration.Minimal), Ageing),
        ["frailty"] = (new(Power, Restoration.Minimal, 0.5), Wearing with { FrailtyShape = 2 }),
        ["bathtub"] = (
            new(new BathtubIntensity(new(0.5, 2000), new(4, 1500)), Restoration.Minimal),
            Machine.Bathtub(0.5, 2000, 4, 1500)),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_kind_of_policy_costs_what_a_simulated_machine_does(string name)
    {
        var (process, machine) = Models[name];
        var policies = Policies(process);
        foreach (var (age, limit) in new (double?, int?)[] { (1500, 2), (1800, null), (null, 3) })
        {
            var (repairs, atFailure, time) = machine.Cycles(age, limit, 30_000);
            double length = time + (10 * repairs) + (20 * (1 - atFailure)) + (90 * atFailure);
            var outcome = policies.Evaluate(new(age, limit), Costs, Durations).Outcome;
            Close.Relative((repairs + 3 + atFailure) / length, outcome.CostRate, Close.Simulated);
            Close.Relative(time / length, outcome.Availability, Close.Simulated);
        }
    }

    [Fact]
    public void With_q_at_1_both_meshes_give_the_closed_form_of_minimal_repair() =>
        Gen.Select(Gen.Double[1.1, 4], Gen.Double[0.05, 6], Gen.Int[1, 7], Gen.Bool).Holds(16, each =>
        {
            var (beta, expected, limit, isSecond) = each;
            var repairs = new Restoration(isSecond ? RepairModel.Kijima2 : RepairModel.Kijima1, 1);
            var mesh = new MeshCycles(new(new PowerIntensity(beta, 50), repairs), MeshGrade.Exact, Work.Unlimited);
            double age = 50 * Math.Pow(expected, 1 / beta);
            foreach (var policy in new Policy[] { new(age, limit), new(age, null), new(null, limit) })
            {
                var closed = PolicyEvaluator.Evaluate(new(beta, 50), policy, Costs, Durations);
                var meshed = PolicyEvaluator.Outcome(mesh, policy.Age, policy.FailureLimit, Costs, Durations);
                Close.Relative(closed.CostRate!.Value, meshed.CostRate, OnMesh);
            }
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_q_at_0_no_limit_is_block_replacement_and_a_limit_of_1_is_age_replacement(bool isSecond)
    {
        // The least q keeps Kijima II on its own recursion.
        var policies = Policies(new(Power, isSecond ? new(RepairModel.Kijima2, 1e-12) : new(RepairModel.Kijima1, 0)));
        double? OfLife(LifePolicyKind kind) =>
            LifePolicyOptimizer.Evaluate(new WeibullLife(2.5, 1000), new(1700, kind), new(null, 1, 5)).CostRate;
        double? Rate(int? limit) => policies.Evaluate(new(1700, limit), new(5, 1, 5), null).Outcome.CostRate;
        Close.Relative(OfLife(LifePolicyKind.BlockReplacement)!.Value, Rate(null), OnMesh);
        Close.Relative(OfLife(LifePolicyKind.AgeReplacement)!.Value, Rate(1), OnMesh);
    }

    [Fact]
    public void The_quadrature_of_minimal_repair_gives_the_closed_form_of_the_power_law() =>
        Gen.Select(Properties.LogUniform(0.2, 30), Properties.LogUniform(0.3, 3), Gen.Int[1, 300]).Holds(40, each =>
        {
            var (beta, share, limit) = each;
            var cycles = new MinimalCycles(new(new PowerIntensity(beta, 50), Restoration.Minimal), Work.Unlimited);
            foreach (double? age in new double?[] { 50 * Math.Pow(share * limit, 1 / beta), null })
            {
                double closed = PolicyEvaluator.Evaluate(new(beta, 50), new(age, limit), Costs).CostRate!.Value;
                Close.Relative(closed, PolicyEvaluator.Outcome(cycles, age, limit, Costs, null).CostRate);
            }
        });

    // The answers are from an independent recursion in Python, which was held to a simulation.
    [Theory]
    [InlineData(1, 2.5, 0, 5, 1, 6, 478.413, null, 3.643524)]
    [InlineData(1, 2.5, 0, 1, 3, 4, null, null, 1.12706)]
    [InlineData(1, 2.5, 0.3, 1, 3, 4, 2694.55, null, 2.664054)]
    [InlineData(1, 3, 0.5, 1, 3, 3, null, 3, 2.836112)]
    [InlineData(1, 8, 0.03, 1, 1, 2, 4315.18, null, 1.235839)]
    [InlineData(1, 0.7, 0.4, 1, 3, 4, null, null, 0)]
    [InlineData(2, 2.5, 0.8, 1, 2, 2.5, 1672.87, 2, 2.67866)]
    [InlineData(2, 2.5, 0.3, 1, 5, 6, null, null, 1.550912)]
    public void The_search_finds_the_global_optimum(
        int kind, double beta, double q, double repair, double planned, double last, double? age, int? n, double rate)
    {
        var repairs = new Restoration(kind == 1 ? RepairModel.Kijima1 : RepairModel.Kijima2, q);
        var optimum = Optimize(new(new PowerIntensity(beta, 1000), repairs), new(new(repair, planned, last)));
        Assert.Equal((age is null, n), (optimum.Best.Age is null, optimum.Best.FailureLimit));
        Close.Relative(age ?? 0, optimum.Best.Age ?? 0, 1e-4);
        Close.Relative(rate / 1000, optimum.Best.CostRate, 1e-5);
        Assert.Empty(optimum.Notices);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_cell_of_a_grid_is_more_available_than_the_optimum(string name)
    {
        var process = Models[name].Process;
        var problem = new ReplacementProblem(null, new(10, 25, 30), Objective.Availability);
        var model = Policies(process).Model;
        double best = 1 - PolicySearch.Best(model, problem, default).Rate;
        var cells = (GridMetric.Availability, (Costs?)null, problem.Durations);
        double[] grid = Cells(
            ProcessKernels.Sweep(process, new(1, 8), AgeAxis.EvenlySpaced(50, 50, 70), null, cells, Work.Unlimited));
        Assert.InRange(grid.Max(), 0.9, best + 1e-7);
    }

    [Fact]
    public void A_frailty_makes_a_failure_limit_pay_and_a_wide_one_caps_the_age()
    {
        var problem = new ReplacementProblem(new(1, 3.5, 4.5));
        var best = Optimize(new(new PowerIntensity(2, 1000), Restoration.Minimal, 0.5), problem).Best;
        Assert.Equal((null, 4), (best.Age, best.FailureLimit));
        Close.Relative(0.003086799, best.CostRate, 1e-6);

        var wide = new RepairProcess(new PowerIntensity(2, 1000), Restoration.Minimal, 2.5);
        var capped = new ProcessPolicies(wide, 5000, MeshGrade.Exact, Work.Unlimited).Optimize(problem, null, null, 1);
        Assert.Equal(5000, capped.Best.Age);
        Assert.Contains(capped.Notices, notice => notice.Code == "AGE_CAPPED");
    }

    [Fact]
    public void A_limit_that_is_never_reached_leaves_the_best_age_as_it_is()
    {
        var process = Models["log-linear"].Process;
        Close.Relative(1936.94, Optimize(process, new(Costs, fixedFailureLimit: 1_000_000)).Best.Age, 1e-5);
    }

    // Renewals at the N-th failure cost (N + 3)/(N μ E[z^(−1/β)]), which falls for ever: within 1% from N = 296 on.
    [Fact]
    public void A_cost_that_falls_for_ever_with_the_limit_gets_the_first_limit_near_its_least()
    {
        var optimum = Optimize(new(Power, new(RepairModel.Perfect, 0), 0.5), new(Costs));
        Assert.Null(optimum.Best.Age);
        Assert.InRange(optimum.Best.FailureLimit!.Value, 295, 300);
        Assert.Contains(optimum.Notices, notice => notice.Code == "NO_BEST_LIMIT");
    }

    [Fact]
    public void A_rate_that_dies_away_is_never_worth_a_replacement()
    {
        foreach (var repairs in new[] { Restoration.Minimal, new(RepairModel.Kijima2, 0.5) })
        {
            var best = Optimize(new(new LogLinearIntensity(0.001, -0.002), repairs), new(Costs)).Best;
            Assert.Equal((null, null, 0), (best.Age, best.FailureLimit, best.CostRate));
        }
    }

    [Fact]
    public void The_optimum_follows_the_unit_of_time() => Properties.LogUniform(1e-30, 1e30).Holds(4, unit =>
    {
        var best = Optimize(new(new PowerIntensity(2.5, 1000 * unit), new(RepairModel.Kijima1, 0.3)), new(Costs)).Best;
        Close.Relative(2694.55 * unit, best.Age, 1e-4);
    });

    [Theory]
    [InlineData("Kijima I")]
    [InlineData("Kijima II")]
    [InlineData("bathtub")]
    public void A_cell_is_the_same_in_any_slice_and_agrees_with_its_policy(string name)
    {
        var process = Models[name].Process;
        double[] ages = [1e9, 3, 700, 2500, 40, 9000];
        Sweep Of(GridSlice? slice) => ProcessKernels.Sweep(
            process, new(2, 6), AgeAxis.Listed(ages), slice, (GridMetric.CostRate, Costs, Durations), Work.Unlimited);

        double[] whole = Cells(Of(null));
        Assert.Equal([.. whole[14..16], .. whole[20..22]], Cells(Of(new(2, 2, 2, 2))));
        var policies = Policies(process);
        foreach (var (index, cell) in whole.Index())
        {
            var policy = new Policy(ages[index % ages.Length], 2 + (index / ages.Length));
            Close.Relative(policies.Evaluate(policy, Costs, Durations).Outcome.CostRate!.Value, cell, OnMesh);
        }
    }

    [Fact]
    public void Every_vector_width_gives_the_same_chances()
    {
        static double[] Chances<T>()
            where T : struct, ILanes<T>
        {
            double[] chances = new double[2 * 51 * 16];
            KijimaOne<T>.Solve(Power, 0.3, 90, 50, 16, chances.AsSpan(0, 51 * 16), Work.Unlimited);
            KijimaTwo<T>.Solve(Growing, 0.9, 90, 50, 16, chances.AsSpan(51 * 16), Work.Unlimited);
            return chances;
        }

        double[] widest = Chances<Lanes512>();
        Assert.All(widest.Zip(Chances<Lanes256>()), pair => Close.Absolute(pair.First, pair.Second, 1e-13));
        Assert.All(widest.Zip(Chances<Lanes128>()), pair => Close.Absolute(pair.First, pair.Second, 1e-13));
    }

    [Fact]
    public void An_age_with_more_failures_than_a_mesh_can_follow_is_refused()
    {
        var policies = Policies(Models["Kijima I"].Process);
        var refusal = Assert.Throws<InvalidInputException>(() => policies.Evaluate(new(1e7, null), Costs, null));
        Assert.Equal("policy.age", refusal.Field);
    }

    private static ProcessPolicies Policies(RepairProcess process) =>
        new(process, null, MeshGrade.Exact, Work.Unlimited);

    private static PolicyOptimum Optimize(RepairProcess process, ReplacementProblem problem) =>
        Policies(process).Optimize(problem, null, null, 1);

    private static double[] Cells(Sweep sweep) => [.. sweep.TilesAsync(1).ToBlockingEnumerable()
        .SelectMany(tile => MemoryMarshal.Cast<byte, double>(tile.Values.Span).ToArray())];
}
