using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>Fits life distributions, tests them, and chooses among them.</summary>
public static class LifeEstimator
{
    /// <summary>One family's maximum-likelihood estimate alone: no intervals, no tests and no sorting.</summary>
    public static PointFit MaximumLikelihood(LifeSample sample, LifeFamily family, CancellationToken cancellationToken = default)
    {
        var (fit, noAnswer) = LikelihoodFit.Of(sample, new LifeFitOptions(family).Forms[0], cancellationToken);
        return new(fit?.Distribution, fit?.LogLikelihood, noAnswer);
    }

    /// <summary>Fits and tests each family asked for. One that cannot be fitted says why and does not stop the rest.</summary>
    public static LifeEstimation Fit(
        LifeSample sample, LifeFitOptions? options = null, InferenceOptions? inference = null, bool includeCharts = false, CancellationToken cancellationToken = default) =>
        FitAndChoose(sample, options ?? LifeFitOptions.Default, inference ?? InferenceOptions.Default, includeCharts, cancellationToken).Estimation;

    /// <summary>The goodness-of-fit tests of one family, or of the four that are fitted by default.</summary>
    public static IReadOnlyList<FamilyTests> Test(LifeSample sample, LifeFamily? family = null, InferenceOptions? inference = null, CancellationToken cancellationToken = default) =>
    [
        .. new LifeFitOptions(family).Forms.Select(form => new FamilyTests(
            form.Family, FittedFamily.TestsOf(sample, form, LikelihoodFit.Of(sample, form, cancellationToken).Fit, inference ?? InferenceOptions.Default, cancellationToken))),
    ];

    internal static (LifeEstimation Estimation, IReadOnlyList<FittedFamily> Ranked) FitAndChoose(
        LifeSample sample, LifeFitOptions options, InferenceOptions inference, bool includeCharts, CancellationToken cancellationToken)
    {
        var (ranked, choice) = FamilyRanking.Of([.. options.Forms.Select(form => new FittedFamily(sample, form, options, inference, cancellationToken))], options.Method);
        var chosen = choice is null ? null : ranked[0];
        var estimation = new LifeEstimation(LifeSummary.Of(sample), options.WeibullShape is null ? options.Method : LifeFitMethod.MaximumLikelihood, [.. ranked.Select(each => each.Describe(options))])
        {
            Choice = choice,
            NoAnswer = chosen is null ? ranked[0].NoAnswer : null,
            KaplanMeier = KaplanMeier.Of(sample, inference.Confidence),
            Charts = includeCharts && chosen is not null ? LifeFitCharts.Of(sample, chosen) : null,
            Notices = chosen is null ? [] : [.. FitNotices.Of(sample, chosen, options)],
        };
        return (estimation, ranked);
    }
}
