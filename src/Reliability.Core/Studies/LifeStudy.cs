using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>The choices of a study of replaced parts. Every one has a default.</summary>
public sealed record LifeStudyOptions
{
    public LifeFitOptions Fit { get; init; } = LifeFitOptions.Default;

    public InferenceOptions Inference { get; init; } = InferenceOptions.Default;

    public SufficiencyOptions Sufficiency { get; init; } = SufficiencyOptions.Default;

    /// <summary>Null stops the study at the fit and its tests, for times that are not lives, such as repair times.</summary>
    public LifeProblem? Problem { get; init; } = LifeProblem.WithoutCosts;

    /// <summary>Whether the records are the successive lives of one position, oldest first. They are then tested for a trend.</summary>
    public bool InOrder { get; init; }

    /// <summary>The level of the interval for the best age, and of the region behind the worst excess cost.</summary>
    public double? DecisionConfidence { get; init => field = value is { } level ? InferenceOptions.CheckedLevel(level, "decisionConfidence") : null; }

    public bool IncludeCharts { get; init; }
}

/// <summary>A whole study of one kind of part. Its notices include those of its fit and its policy.</summary>
/// <param name="Trend">Nothing unless the lives are in order.</param>
/// <param name="Policy">Nothing when no family could be fitted.</param>
/// <param name="Certainty">Nothing when there is no best policy.</param>
public sealed record LifeStudy(
    LifeEstimation Fit, TestResult? Trend, DataSufficiency Sufficiency, LifePolicyOptimum? Policy, Certainty? Certainty, IReadOnlyList<Notice> Notices)
{
    /// <summary>The measure of wear-out under any family, with its interval; nothing when the data give none.</summary>
    public Estimate? WeibullShape { get; init; }

    /// <summary>Whether that interval lies above 1, on enough failures for it to be trusted.</summary>
    public bool ShowsWearOut => WeibullShape?.Interval?.Lower > 1 && Fit.Summary.Failures >= FitNotices.FewFailures;

    /// <summary>From the lives of a part to its replacement policy, and how sure that is.</summary>
    public static LifeStudy Run(LifeSample sample, LifeStudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        if (options.DecisionConfidence is not null && options.Problem?.Objective is null)
        {
            throw Certainty.LevelWithoutDecision();
        }

        var trend = options.InOrder ? LifeTrend.Test(sample, options.Inference) : null;
        var sufficiency = DataSufficiency.Test(sample, options.Sufficiency, options.Inference);
        var (fit, ranked) = LifeEstimator.FitAndChoose(sample, options.Fit, options.Inference, options.IncludeCharts, cancellationToken);
        List<Notice> notices = [.. TrendNotices(trend), .. fit.Notices];
        if (fit.Choice is null || options.Problem is not { } problem)
        {
            return new(fit, trend, sufficiency, null, null, notices);
        }

        var chosen = ranked[0];
        var policy = LifePolicyOptimizer.Optimize(chosen.Distribution!, problem, options.IncludeCharts);
        if (policy.Target is { } target)
        {
            policy = policy with { Target = target with { Age = chosen.Positive(life => LifePolicyOptimizer.TargetAge(life, problem))! } };
        }

        notices.AddRange(policy.Notices.Except(fit.Notices));
        if ((policy.Best is null ? policy.Target?.Age.Value : policy.Best.Age) > sample.GreatestAge)
        {
            notices.Add(new("AGE_BEYOND_DATA", Invariant($"The replacement age lies past the oldest age in the data, {sample.GreatestAge:G6}: no part has yet been seen to reach it.")));
        }

        var certainty = new LifeCertainty(sample, ranked, problem, options, cancellationToken);
        var shape = certainty.WeibullShape();
        return new(fit, trend, sufficiency, policy, policy.Best is null ? null : certainty.Of(policy.Best, fit.Choice, shape?.Interval, trend), notices) { WeibullShape = shape };
    }

    private static IEnumerable<Notice> TrendNotices(TestResult? trend) => trend?.Outcome is { Rejected: true } outcome
        ? [new("LIVES_TREND", Invariant($"Successive lives grow {(outcome.Statistic > 0 ? "shorter" : "longer")} ({FitNotices.PValue(outcome)}), so one life distribution misleads. Analyze them as a repairable system."))]
        : [];
}
