using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>The age that a given share of the parts reach, and what replacing at that age yields.</summary>
/// <param name="PartCostRate">What the parts alone then cost for each unit of time, when only their price is known.</param>
public sealed record ReliabilityTarget(double Reliability, Estimate Age, PolicyOutcome Outcome, double? PartCostRate);

/// <summary>The objective (cost rate or availability) against the age limit, under each kind of policy.</summary>
public sealed record LifePolicyCurves(Objective Objective, Curve AgeReplacement, Curve BlockReplacement, double RunToFailure);

/// <summary>The best policy for a replaced part, and the others that a decision is weighed against.</summary>
public sealed record LifePolicyOptimum(PolicyComparison RunToFailure)
{
    /// <summary>The best policy of the kind asked for; it has no age when running to failure is best. Nothing without an objective.</summary>
    public PolicyOutcome? Best { get; init; }

    public PolicyComparison? AgeReplacement { get; init; }

    public PolicyComparison? BlockReplacement { get; init; }

    public PolicyComparison? Present { get; init; }

    public IReadOnlyList<NearOptimalAges> NearOptimalAges { get; init; } = [];

    /// <summary>The other ages that do better than those around them, under age replacement.</summary>
    internal IReadOnlyList<CostDip> OtherDips { get; init; } = [];

    /// <summary>The life of a set of several parts, where that is a Weibull.</summary>
    public LifeDistribution? SetLife { get; init; }

    /// <summary>Nothing when the age is out of range.</summary>
    public ReliabilityTarget? Target { get; init; }

    public double? MeanLife { get; init; }

    /// <summary>The chance that a part fails before the mean life: why that is a poor replacement age.</summary>
    public double? FailureProbabilityAtMeanLife { get; init; }

    public LifePolicyCurves? Curves { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];
}

/// <summary>Age replacement, block replacement and running to failure, for any life distribution.</summary>
public static class LifePolicyOptimizer
{
    private const int CurveSteps = 160;

    public static PolicyOutcome Evaluate(LifeDistribution life, LifePolicy policy, Costs? costs, Durations? durations = null)
    {
        LifeProblem.RequireNoRepairs(costs, durations);
        return LifeCycles.Of(life, policy.Kind).Outcome(policy.Age, costs, durations);
    }

    /// <summary>The best policy alone; nothing when the problem has no objective.</summary>
    public static PolicyOutcome? Best(LifeDistribution life, LifeProblem problem) =>
        Best(LifeCycles.Of(SetLife.Of(life, problem.SetSize), problem.Kind), problem);

    public static LifePolicyOptimum Optimize(LifeDistribution life, LifeProblem problem, bool includeCharts = false)
    {
        life = SetLife.Of(life, problem.SetSize);
        var byAge = LifeCycles.Of(life, LifePolicyKind.AgeReplacement);
        bool isBlock = problem.Kind == LifePolicyKind.BlockReplacement;
        var byBlock = problem.CanPriceBlocks ? LifeCycles.Of(life, LifePolicyKind.BlockReplacement) : null;
        var (ageBest, blockBest) = (Best(byAge, problem), byBlock is null ? null : Best(byBlock, problem));
        var (cycles, best) = isBlock ? (byBlock!, blockBest) : (byAge, ageBest);
        bool dipsAgain = !life.IsSimple || life.HazardTrend == HazardTrend.RisingThenFalling;
        var dips = best is not null && dipsAgain ? new CostDips(cycles, problem, best) : null;
        CostDip[] others = isBlock || dips is null ? [] : [.. dips.Others()];
        double AgeOf(CostDip dip) => dip.Policy.Outcome.Age!.Value;
        PolicyComparison? Beside(PolicyOutcome? other) => other is null ? null : best is null ? new(other, null, null) : PolicyComparison.Of(other, best);

        double? mean = Elementary.IfFinite(life.ServiceMean);
        return new(Beside(byAge.Outcome(null, problem.Costs, problem.Durations))!)
        {
            Best = best,
            AgeReplacement = Beside(ageBest),
            BlockReplacement = Beside(blockBest),
            Present = Beside(problem.PresentPolicy is { } present ? Evaluate(life, present, problem.Costs, problem.Durations) : null),
            NearOptimalAges = best?.Age is not { } age ? []
                : life.IsSimple ? AroundOnlyDip(life, cycles, problem, age)
                : dips!.Around(age),
            OtherDips = others,
            SetLife = problem.SetSize > 1 && life is WeibullLife { IsInRange: true } ? life : null,
            Target = Target(life, byAge, problem),
            MeanLife = mean,
            FailureProbabilityAtMeanLife = mean is { } at ? life.ServiceFailureProbability(at) : null,
            Curves = includeCharts && best is not null
                ? Curves(life, byAge, byBlock, problem, ageBest!.Age, blockBest?.Age, [.. others.Select(AgeOf)])
                : null,
            Notices = [.. FitNotices.OnMean(life), .. NoticesOn(life, problem, best)],
        };
    }

    internal static double TargetAge(LifeDistribution life, LifeProblem problem) => life.AgeAtServiceHazard(-Math.Log(problem.TargetReliability));

    private static NearOptimalAges[] AroundOnlyDip(
        LifeDistribution life, LifeCycles cycles, LifeProblem problem, double age)
    {
        double firstStep = 0.1 / Math.Max(1, age * life.Hazard(age) / life.ServiceHazard(age));
        return NearOptimalAges.Around(other => cycles.Rate(other, problem), age, cycles.Rate(age, problem), firstStep);
    }

    private static PolicyOutcome? Best(LifeCycles cycles, LifeProblem problem) =>
        problem.Objective is null ? null : cycles.Outcome(cycles.BestAge(problem), problem.Costs, problem.Durations);

    private static ReliabilityTarget? Target(LifeDistribution life, LifeCycles byAge, LifeProblem problem)
    {
        if (TargetAge(life, problem) is not (> 1e-200 and < 1e200 and var age))
        {
            return null;
        }

        var outcome = byAge.Outcome(age, problem.Costs, problem.Durations);
        return new(problem.TargetReliability, new(age, null), outcome, problem.PartPrice / outcome.CycleLength);
    }

    // From well before the best age, where the curves are steep, to where nearly every part has failed.
    private static LifePolicyCurves? Curves(
        LifeDistribution life,
        LifeCycles byAge,
        LifeCycles? byBlock,
        LifeProblem problem,
        double? bestAge,
        double? bestBlock,
        double[] otherDips)
    {
        double median = life.AgeAtServiceHazard(Math.Log(2));
        double centre = bestAge
            ?? (double.IsFinite(median) ? median : life.Parts.First().AgeAtServiceHazard(Math.Log(2)));
        double[] shown =
            [centre, .. life.IsSimple ? [] : otherDips.Where(age => age > centre / 30 && age < 30 * centre)];
        double end = Math.Clamp(life.AgeAtServiceHazard(4), 1.3 * shown.Max(), 5 * shown.Max());
        double start = shown.Min() / 5;
        double[] ages = [.. Enumerable.Range(0, CurveSteps + 1).Select(step => double.Lerp(start, end, (double)step / CurveSteps)).Union([centre, bestBlock ?? centre]).Order()];
        double Value(LifeCycles cycles, double? age) => problem.Objective == Objective.Cost ? cycles.Rate(age, problem) : 1 - cycles.Rate(age, problem);
        Curve Sampled(LifeCycles? cycles) => cycles is null ? new([], []) : Curve.Of(ages, age => Value(cycles, age));
        return start > 1e-200 && end < 1e200
            ? new(problem.Objective!.Value, Sampled(byAge), Sampled(byBlock), Value(byAge, null))
            : null;
    }

    private static IEnumerable<Notice> NoticesOn(LifeDistribution life, LifeProblem problem, PolicyOutcome? best)
    {
        if (best is null && life.HazardTrend is HazardTrend.Falling or HazardTrend.Constant)
        {
            yield return new("NO_WEAR_OUT", "With this life a new part is no better than an old one, so replacing at the target age prevents no failures.");
        }

        if (best is null && life.HazardTrend is HazardTrend.Bathtub or HazardTrend.Waves
            && TargetAge(life, problem) is var age
            && life.ServiceFailureProbability(age) * life.ServiceMean > life.Service(age))
        {
            yield return new(
                "NO_WEAR_OUT",
                "The target age lies among the early failures, so replacing there causes more than it prevents. "
                    + "Give the costs to find a later age.");
        }

        foreach (var notice in problem.Costs?.OnDiscountRate(life.AgeAtServiceHazard(Math.Log(2))) ?? [])
        {
            yield return notice;
        }

        if (best is null && problem.PartPrice is not null)
        {
            yield return new("FAILURE_COST_UNKNOWN", "A part's price alone cannot show whether replacing early pays. Give the cost of a replacement at a failure, lost production included.");
        }

        foreach (var notice in best is null || problem.Objective is not { } objective ? [] : PolicyOptimizer.NoticesOn(objective, problem.Costs, problem.Durations, best))
        {
            yield return notice;
        }
    }
}
