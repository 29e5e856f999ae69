using Reliability.Core.Cycles;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>The best (T, N) policy, and the others that a decision is weighed against.</summary>
public sealed record PolicyOptimum(PolicyOutcome Best, PolicyAlternatives Alternatives, IReadOnlyList<Notice> Notices)
{
    internal OverhaulPlan? OverhaulPlan { get; init; }
}

/// <summary>The policies that the best one is weighed against.</summary>
/// <param name="ByFailureLimit">The best policy for each of the first few N. Empty when N is fixed.</param>
/// <param name="AtEachFailure">Replacing at each failure and never before.</param>
/// <param name="RepairCostRateNow">When nothing should be replaced: what repairs cost for each unit of time at the present age.</param>
public sealed record PolicyAlternatives(
    IReadOnlyList<PolicyOutcome> ByFailureLimit,
    IReadOnlyList<NearOptimalAges> NearOptimalAges,
    PolicyComparison AtEachFailure,
    PolicyComparison? Present,
    double? RepairCostRateNow);

/// <summary>Finds the best (T, N) policy for a power-law process. With N fixed at 1 this is Weibull age replacement.</summary>
public static class PolicyOptimizer
{
    internal const string FixedAgeCostly = "FIXED_AGE_COSTLY";

    private const int ListedLimits = 5;

    /// <summary>The best policy alone.</summary>
    public static PolicyOutcome Best(PowerLaw model, ReplacementProblem problem) =>
        Outcome(model, problem, PolicySearch.Best(model, problem, default));

    public static PolicyOptimum Optimize(PowerLaw model, ReplacementProblem problem, double? presentAge = null) =>
        OptimumOf(model, problem, presentAge, forBands: null, default);

    /// <summary>The same for any repair model.</summary>
    /// <param name="forBands">The model in a quicker form, which will do for the ages that are nearly as good.</param>
    internal static PolicyOptimum OptimumOf(
        ICycleModel model,
        ReplacementProblem problem,
        double? presentAge,
        ICycleModel? forBands,
        CancellationToken cancellation)
    {
        Policy.CheckedAge(presentAge, nameof(presentAge));
        var found = PolicySearch.Best(model, problem, cancellation);
        var best = Outcome(model, problem, found);
        PolicyComparison Beside(double? age, int? limit) =>
            PolicyComparison.Of(PolicyEvaluator.Outcome(model, age, limit, problem.Costs, problem.Durations), best);

        var byLimit = Enumerable.Range(1, problem.FixedFailureLimit is null ? ListedLimits : 0)
            .Select(limit => Outcome(model, problem, PolicySearch.BestWith(model, problem, limit)));
        bool neverReplaced = best is { Age: null, FailureLimit: null };
        var alternatives = new PolicyAlternatives(
            [.. byLimit],
            neverReplaced || problem.FixedAge is not null || found.Rate == 0
                ? []
                : Bands(forBands ?? model, problem, found),
            Beside(null, 1),
            problem.PresentPolicy is { } present ? Beside(present.Age, present.FailureLimit) : null,
            neverReplaced && presentAge is { } now && problem.Costs?.Repair is { } repair
                ? Elementary.IfFinite(repair / ((1 / model.Rocof(now)) + problem.Downtime.Repair))
                : null);
        var onRate = problem.Costs is { DiscountRate: > 0 } costs
            ? costs.OnDiscountRate(model.WithLimit(null).AgeAtFailures(Math.Log(2)))
            : [];
        var onFixedAge = NoticesOnFixedAge(model, problem, found, cancellation);
        return new(best, alternatives, [.. NoticesOn(problem, best), .. onFixedAge, .. onRate]);
    }

    /// <summary>A notice when the age that the caller fixed is over 5% worse than the best one.</summary>
    private static IEnumerable<Notice> NoticesOnFixedAge(
        ICycleModel model, ReplacementProblem problem, Candidate withFixedAge, CancellationToken cancellation)
    {
        if (problem.FixedAge is null)
        {
            return [];
        }

        var free = new ReplacementProblem(
            problem.Costs, problem.Durations, problem.Objective, fixedFailureLimit: problem.FixedFailureLimit);
        return withFixedAge.Rate > 1.05 * PolicySearch.Best(model, free, cancellation).Rate
            ? [new(FixedAgeCostly, "The age that was fixed does over 5% worse than the best policy. Leave it free to see that one.")]
            : [];
    }

    private static PolicyOutcome Outcome(ICycleModel model, ReplacementProblem problem, Candidate policy) =>
        PolicyEvaluator.Outcome(model, policy.Age, policy.FailureLimit, problem.Costs, problem.Durations);

    private static NearOptimalAges[] Bands(ICycleModel model, ReplacementProblem problem, Candidate best)
    {
        var curve = model.WithLimit(best.FailureLimit);
        double LateAge(int limit) => Math.Min(1e200, curve.AgeAtFailures(Math.Pow(Math.Sqrt(limit) + 6, 2)));

        double bestAge = best.Age ?? LateAge(best.FailureLimit!.Value);
        double step = Math.Log(curve.AgeAtFailures(Math.Exp(0.1)) / curve.AgeAtFailures(1));
        return NearOptimalAges.Around(age => curve.Priced(age, problem.Tariff).Rate, bestAge, best.Rate, step);
    }

    internal static IEnumerable<Notice> NoticesOn(ReplacementProblem problem, PolicyOutcome best) => NoticesOn(problem.Objective, problem.Costs, problem.Durations, best);

    internal static IEnumerable<Notice> NoticesOn(Objective objective, Costs? costs, Durations? durations, PolicyOutcome best)
    {
        if (objective == Objective.Cost && (best.Availability < 0.5 || best.CostRate * durations?.PlannedReplacement > costs?.PlannedReplacement))
        {
            yield return new("DOWNTIME_LOOKS_CHEAP", "At these costs the system is cheaper stopped than running. Add the lost production to each cost.");
        }
    }
}
