using Reliability.Core.Advice;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>What a study of repairable systems should find out. Without a problem it gives the fit and the tests.</summary>
public sealed record RepairableStudyOptions
{
    /// <summary>What the systems have in common, or null to let the tests choose.</summary>
    public FleetModel? FleetModel { get; init; }

    public InferenceOptions Inference { get; init; } = InferenceOptions.Default;

    public ReplacementProblem? Problem { get; init; }

    /// <summary>The level of the best age's interval and of the region behind the worst excess cost; 0.9 by default.</summary>
    public double? DecisionConfidence { get; init; }

    public IReadOnlyList<double> RateAges { get; init; } = [];

    /// <summary>The operating time to forecast for, from each system's present age.</summary>
    public double? ForecastPeriod { get; init; }

    public bool IncludeMeanCumulativeFunction { get; init; }

    public bool IncludeCharts { get; init; }

    /// <summary>Whether a study of repair processes weighs all the plausible models for advice.</summary>
    internal bool Advises { get; init; }
}

/// <summary>The failures expected of one system in the forecast period.</summary>
public sealed record SystemForecast(string System, double ExpectedFailures);

/// <summary>A whole analysis of repairable systems: fit, test, choose the model, optimize.</summary>
/// <param name="Recommendations">One for each of the fit's models, in the same order. Empty without a problem.</param>
/// <param name="SystemTrends">Empty for a fleet of one, whose tests are the pooled ones.</param>
public sealed record RepairableStudy(
    IReadOnlyList<Recommendation> Recommendations,
    PowerLawFit Fit,
    TrendTests PooledTrend,
    IReadOnlyList<TrendTests> SystemTrends,
    PowerLawFitTests FitTests,
    FailureForecast? Forecast,
    IReadOnlyList<SystemForecast> SystemForecasts,
    IReadOnlyList<MeanCumulativePoint> MeanCumulativeFunction,
    RepairableCharts? Charts,
    IReadOnlyList<Notice> Notices)
{
    /// <summary>Empty unless it was asked for and there are recommendations.</summary>
    internal IReadOnlyList<PolicyAdvice> Advice { get; init; } = [];

    public static RepairableStudy Run(Fleet fleet, RepairableStudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        double level = InferenceOptions.CheckedLevel(options.DecisionConfidence ?? Certainty.DefaultLevel, "decisionConfidence");
        if (options is { DecisionConfidence: not null, Problem: null })
        {
            throw Certainty.LevelWithoutDecision();
        }

        double? period = options.ForecastPeriod is { } given ? Require.Positive(given, "forecastPeriod") : null;
        PowerLawFit fit = null!;
        PowerLawFitTests fitTests = null!;
        TrendTests trend = null!;
        Curve? observed = null;
        var (model, inference, hasCharts) = (options.FleetModel, options.Inference, options.IncludeCharts);
        Work.Together(
            fleet.Systems.Count,
            cancellationToken,
            () => fit = PowerLawEstimator.Fit(fleet, model, inference, options.RateAges, cancellationToken),
            () => fitTests = PowerLawFitTests.Of(fleet, inference, cancellationToken),
            () => trend = TrendTests.Pooled(fleet, inference),
            () => observed = hasCharts ? RepairableCharts.Steps(fleet, inference, cancellationToken) : null);
        Notice[] onEnds = [.. NoticesOnEnds(fleet, fit, trend)];
        var recommendations = options.Problem is { } problem ? Recommendation.ForEachModel(fit, fitTests, problem, level, onEnds, cancellationToken) : [];
        SystemForecast[] forecasts = period is { } ahead
            ? [.. fit.Systems.Where(system => system.ModelIndex is not null)
                .Select(system => new SystemForecast(system.Name, fit.Models[system.ModelIndex!.Value].PowerLaw.ExpectedFailures(system.EndAge, ahead)))]
            : [];

        List<Notice> notices = [.. fit.Notices, .. onEnds, .. recommendations.SelectMany(each => PolicyOptimizer.NoticesOn(options.Problem!, each.Best)).Distinct()];
        if (options.Problem?.Costs is { } costs && fit.Models.Count > 0)
        {
            double soonest = fit.Models.Min(each => each.PowerLaw.MeanTimeToFirstFailure);
            notices.AddRange(costs.OnDiscountRate(soonest));
        }

        if (recommendations.Any(each => each.Best.Age > fleet.GreatestAge))
        {
            notices.Add(new("AGE_BEYOND_DATA", "The best age lies past the greatest age observed, so it rests on the power law holding beyond the data."));
        }

        if (options.IncludeMeanCumulativeFunction)
        {
            notices.AddRange(Repairable.MeanCumulativeFunction.NoticesOn(fleet));
        }

        return new(
            recommendations,
            fit,
            trend,
            TrendTests.OfEach(fleet, options.Inference, cancellationToken),
            fitTests,
            forecasts.Length > 0 ? FailureForecast.OfMean(forecasts.Sum(each => each.ExpectedFailures), period!.Value, "forecastPeriod") : null,
            forecasts,
            options.IncludeMeanCumulativeFunction ? Repairable.MeanCumulativeFunction.Of(fleet, options.Inference.Confidence, cancellationToken) : [],
            observed is null ? null : RepairableCharts.Of(observed, fit, recommendations, options, cancellationToken),
            notices);
    }

    // Records that stop at a date, but are taken to end at each last failure, lose every quiet stretch before that date, and
    // the identical model then finds wear in a constant rate. The trend tests are conditional on the ends, and do not.
    private static IEnumerable<Notice> NoticesOnEnds(Fleet fleet, PowerLawFit fit, TrendTests trend)
    {
        bool trendShown = trend.MilHdbk189.Outcome is { Rejected: true } outcome && outcome.Statistic < outcome.DegreesOfFreedom[0];
        trendShown |= fleet.HasCountedFailures && trend.Laplace.Outcome is { Rejected: true, Statistic: > 0 };
        if (fit is { FleetModel: FleetModel.Identical, Models: [{ Beta.Interval.Lower: > 1 }] } && !trendShown && fleet.Systems.Count(system => system.HasNoStatedEnd) > 1)
        {
            yield return new("WEAR_OUT_RESTS_ON_ENDS", "The fit's wear-out may come only from ending each record at its last failure: the trend test does not show it. Give the end of observation.");
        }
    }
}
