using Reliability.Core.Cycles;
using Reliability.Core.Processes;
using static System.FormattableString;

namespace Reliability.Core.Policies;

/// <summary>Prices and chooses (T, N) policies for any repair process, and says how far the figures hold.</summary>
internal sealed class ProcessPolicies
{
    // With no records to say how far ages have been seen, they are kept to where an average unit has failed so often.
    private const double FailuresAtCap = 10;

    private readonly RepairProcess process;
    private readonly MeshCycles? mesh;
    private readonly double? cap;
    private readonly Work work;

    /// <param name="oldestAge">The greatest age that has been seen, if that is known.</param>
    public ProcessPolicies(RepairProcess process, double? oldestAge, MeshGrade grade, Work work)
    {
        (this.process, this.work) = (process, work);
        var cycles = process.Cycles(grade, work);
        mesh = cycles as MeshCycles;
        if (process is { HasFrailty: true, HasEndlessLives: true }
            && double.IsFinite(cycles.WithLimit(null).At(null).OperatingTime))
        {
            cap = oldestAge ?? cycles.WithLimit(null).AgeAtFailures(FailuresAtCap);
        }

        Model = cap is { } latest ? new CappedCycles(cycles, mesh?.Scout ?? cycles, latest) : cycles;
    }

    public ICycleModel Model { get; }

    private bool IsPlain => process is { IsMinimal: true, HasFrailty: false };

    public static IEnumerable<Notice> NoticesOnError(double error) => error switch
    {
        <= 1e-6 => [],
        < 0.5 => [new("MESH_ERROR", Invariant($"The finest mesh leaves a relative error of about {error:0.0e0}."))],
        _ => [new("MESH_ERROR", "A cycle holds more failures than a mesh can follow, so its figures are rough.")],
    };

    public static IEnumerable<Notice> NoticesOnOverhauls(RepairProcess process) => process.Restoration.Overhaul is null
        ? []
        : [new("OVERHAULS_STOP", "These policies assume that overhauls stop. Give their cost to plan them too.")];

    public static InvalidInputException OutOfReach(string field, double reach) => new(
        field,
        Invariant($"must stay below about {reach:G3} under this repair model, where a mesh can follow the failures"));

    public PolicyOutcome Outcome(double? age, int? limit, ReplacementProblem problem) =>
        PolicyEvaluator.Outcome(Model, age, limit, problem.Costs, problem.Durations);

    public (PolicyOutcome Outcome, IEnumerable<Notice> Notices) Evaluate(
        Policy policy, Costs? costs, Durations? durations)
    {
        costs?.RequireRepairUpTo(policy.FailureLimit);
        costs?.RequireDiscountable(IsPlain, process.AsPowerLaw is not null, durations, "costs.discountRate");
        double error = RequireInReach(policy.Age, policy.FailureLimit, "policy.age");
        var outcome = PolicyEvaluator.Outcome(Model, policy.Age, policy.FailureLimit, costs, durations);
        return (outcome, NoticesOnError(error).Concat(NoticesOnOverhauls(process)));
    }

    public PolicyOptimum Optimize(ReplacementProblem problem, double? presentAge, OverhaulWork? overhaul, ulong seed)
    {
        problem.Costs?.RequireDiscountable(
            IsPlain && overhaul is null,
            process.AsPowerLaw is not null,
            problem.Durations,
            "problem.costs.discountRate");
        var planner = overhaul is null
            ? null
            : new OverhaulPlanner(process, problem.Costs, problem.Durations, overhaul, seed, work);
        RequireInReach(problem.FixedAge, problem.FixedFailureLimit, "problem.fixedAge");
        RequireInReach(problem.PresentPolicy?.Age, problem.PresentPolicy?.FailureLimit, "problem.presentPolicy.age");
        var forBands = process.HasFrailty ? mesh?.Scout : null;
        var optimum = PolicyOptimizer.OptimumOf(Model, problem, presentAge, forBands, work.Cancellation);
        var best = optimum.Best;
        List<Notice> notices = [.. optimum.Notices];
        notices.AddRange(NoticesOnError(mesh?.Solve(best.Age, best.FailureLimit).Error ?? 0));
        if (mesh is { WasCutShort: true } && problem.FixedAge is null)
        {
            notices.Add(new(
                "SEARCH_CUT_SHORT",
                "The cost still falls at the greatest age that a mesh can reach, so a later age may do better."));
        }

        if (mesh is { HasNoBestLimit: true } && problem.FixedAge is null)
        {
            notices.Add(new(
                "NO_BEST_LIMIT",
                "Any later failure limit saves a little more, by keeping good units longer. This policy is within 1% "
                + "of them all."));
        }

        if (cap is { } latest)
        {
            notices.Add(new("AGE_CAPPED", Invariant(
                $"Units differ too much for a mean life to exist, so ages were tried only up to {latest:G4}.")));
        }

        var plan = planner?.Best(problem.Objective, best);
        notices.AddRange(planner is null ? NoticesOnOverhauls(process) : OverhaulPlanner.NoticesOn(plan));
        return optimum with { Notices = notices, OverhaulPlan = plan };
    }

    public IReadOnlyList<PolicyCurve> Curves(ReplacementProblem problem, PolicyOutcome best) =>
        PolicyCurve.Of(mesh?.Scout ?? Model, problem, best);

    /// <summary>The rate of failures at an age, or nothing past the reach of a mesh.</summary>
    public double? Rocof(double age) =>
        mesh?.Solve(age, null).Error is double.PositiveInfinity ? null : Model.Rocof(age);

    private double RequireInReach(double? age, int? limit, string field)
    {
        double error = age is null ? 0 : mesh?.Solve(age, limit).Error ?? 0;
        if (double.IsFinite(error))
        {
            return error;
        }

        int level = 0;
        while (mesh!.Table(level + 1, limit) is not null)
        {
            level++;
        }

        throw OutOfReach(field, mesh.Horizon(level));
    }
}
