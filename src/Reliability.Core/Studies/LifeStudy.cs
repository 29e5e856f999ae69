using Reliability.Core.Advice;
using Reliability.Core.Forecasts;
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

    /// <summary>How far to look ahead for the parts in service, if at all.</summary>
    internal ForecastOptions? Forecast { get; init; }

    /// <summary>Whether to weigh all the plausible models for advice.</summary>
    internal bool Advises { get; init; }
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

    /// <summary>The fit that was chosen.</summary>
    internal ILifeFit? Model { get; init; }

    internal LifeForecast? Forecast { get; init; }

    internal IReadOnlyList<ModeRemoval> ModeRemovals { get; init; } = [];

    /// <summary>One, if it was asked for and there is a best policy.</summary>
    internal IReadOnlyList<PolicyAdvice> Advice { get; init; } = [];

    /// <summary>From the lives of a part to its replacement policy, and how sure that is.</summary>
    public static LifeStudy Run(LifeSample sample, LifeStudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        if (options.DecisionConfidence is not null && options.Problem?.Objective is null && options.Forecast is null)
        {
            throw Certainty.LevelWithoutDecision();
        }

        if (options is { Forecast: not null, Problem: not { SetSize: 1, Kind: LifePolicyKind.AgeReplacement } })
        {
            throw new InvalidInputException(
                "forecast", "needs single parts that are replaced by age: not sets, block replacement or repair times");
        }

        var sufficiency = DataSufficiency.Test(sample, options.Sufficiency, options.Inference);
        var (fit, ranked) = LifeEstimator.FitAndChoose(sample, options.Fit, options.Inference, options.IncludeCharts, cancellationToken);

        // Rows that are grouped by a factor would pass its effect off as a trend.
        var adjusted = sample.Factors is null || fit.Choice is null ? sample : ranked[0].Sample;
        var trend = options.InOrder ? LifeTrend.Test(adjusted, options.Inference) : null;
        List<Notice> notices = [.. TrendNotices(trend), .. fit.Notices];
        if (fit.Choice is null || options.Problem is not { } problem)
        {
            return new(fit, trend, sufficiency, null, null, notices);
        }

        var chosen = ranked[0];
        var policy = LifePolicyOptimizer.Optimize(chosen.Distribution!, problem, options.IncludeCharts);
        if (policy.Target is { } target)
        {
            var age = chosen.Positive(life =>
                LifePolicyOptimizer.TargetAge(SetLife.Of(life, problem.SetSize), problem));
            policy = policy with { Target = target with { Age = age! } };
        }

        notices.AddRange(policy.Notices.Except(fit.Notices));
        if ((policy.Best is null ? policy.Target?.Age.Value : policy.Best.Age) > chosen.Sample.GreatestAge)
        {
            string oldest = Invariant($"{chosen.Sample.GreatestAge:G6}");
            notices.Add(new(
                "AGE_BEYOND_DATA",
                $"The replacement age lies past the oldest age in the data, {oldest}: "
                    + "no part has yet been seen to reach it."));
        }

        var certainty = new LifeCertainty(sample, ranked, problem, options, cancellationToken);
        var shape = certainty.WeibullShape();
        var verdict = policy.Best is null ? null : certainty.Of(policy, fit, shape?.Interval, trend);
        LifeStudy study = new(fit, trend, sufficiency, policy, verdict, notices)
        {
            WeibullShape = shape,
            Model = chosen.Model,
            ModeRemovals = [.. ModeRemoval.Of(chosen.Distribution!, problem, policy.Best)],
        };
        var work = new Work(null, null, cancellationToken);
        study = options.Advises ? LifeStudyAdvice.Add(study, chosen, options, work) : study;
        return options.Forecast is { } span
            ? study.WithForecast(new(sample, chosen, span, cancellationToken), options)
            : study;
    }

    // The budget is for the policy that the reader is told to follow.
    private LifeStudy WithForecast(LifeForecaster forecaster, LifeStudyOptions options)
    {
        double? fitted = Policy!.Best?.Age, age = Advice is [var advice] ? advice.Best.Age : fitted;
        double level = options.DecisionConfidence ?? Certainty.DefaultLevel;
        var forecast = forecaster.Forecast(age, options.Problem!.Costs, level, options.Inference.Seed);
        List<Notice> notices = [.. Notices, .. forecast.Notices];
        if (age is not null && fitted is null)
        {
            notices.Add(new(
                "FORECAST_WITHOUT_WEAR",
                "The forecast follows the advised age under the one fitted life, by which replacing does not pay. "
                    + "If the advice is right, there will be fewer failures."));
        }

        return this with { Forecast = forecast, Notices = notices };
    }

    private static IEnumerable<Notice> TrendNotices(TestResult? trend) => trend?.Outcome is { Rejected: true } outcome
        ? [new(
            "LIVES_TREND",
            $"Successive lives grow {(outcome.Statistic > 0 ? "shorter" : "longer")} ({outcome.InWords}), "
                + "so one life distribution misleads. Analyze them as a repairable system.")]
        : [];
}
