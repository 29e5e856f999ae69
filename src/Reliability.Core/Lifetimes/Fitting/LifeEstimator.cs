using Reliability.Core.Factors;
using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>Fits life distributions, tests them, and chooses among them.</summary>
public static class LifeEstimator
{
    private const int MostSteps = 1000;

    // With fewer records, a family takes less time than another thread takes to start on it.
    private const int RecordsForAllCores = 200;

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
        .. from form in new LifeFitOptions(family).Forms
           let fit = LikelihoodFit.Of(sample, form, cancellationToken).Fit
           select FittedFamily.TestsOf(sample, form, fit, inference ?? InferenceOptions.Default, cancellationToken),
    ];

    internal static (LifeEstimation Estimation, IReadOnlyList<FittedFamily> Ranked) FitAndChoose(
        LifeSample sample, LifeFitOptions options, InferenceOptions inference, bool includeCharts, CancellationToken cancellationToken)
    {
        var forms = options.FormsFor(sample);
        var conditions = ConditionsOf(sample, options);
        var (ranked, choice, noAnswer) = sample.Modes is null
            ? ByFamily(Each<FamilyForm, FittedFamily>(
                [.. forms], form => new(sample, form, options, inference, cancellationToken)))
            : ByMode(FittedMode.Together(sample, options, inference, cancellationToken));
        var method = options.WeibullShape is null ? options.Method : LifeFitMethod.MaximumLikelihood;
        var seen = choice is null ? sample : ranked[0].Sample;
        var steps = seen.Spans.Length > 0 ? Turnbull.Of(seen, cancellationToken) : [];
        var described = Each<FittedFamily, FamilyFit>([.. ranked], each => each.Describe());
        var estimation = new LifeEstimation(LifeSummary.Of(sample), method, described)
        {
            Choice = choice,
            NoAnswer = noAnswer,
            KaplanMeier = KaplanMeier.Of(seen, inference.Confidence),
            Turnbull = Thinning.Of(steps, MostSteps),
        };
        if (choice is null)
        {
            return (estimation, ranked);
        }

        var (chosen, design) = (ranked[0], sample.Factors);
        var doubts = design is null ? [] : FactorEffects.Doubts(design, chosen, inference, cancellationToken);
        estimation = estimation with
        {
            Charts = includeCharts ? LifeFitCharts.Of(seen, chosen, estimation.Turnbull) : null,
            Modes = [.. chosen.Modes.Select((mode, index) => mode.Describe((ModesLife)chosen.Distribution!, index))],
            Factors = design is null ? [] : FactorEffects.Of(design, chosen, inference, cancellationToken),
            At = conditions?.Values ?? [],
            Notices = [.. FitNotices.Of(seen, chosen, options), .. conditions?.Notices ?? [], .. doubts],
        };
        return (estimation, ranked);

        TResult[] Each<T, TResult>(T[] families, Func<T, TResult> work)
        {
            if (sample.Records.Length < RecordsForAllCores)
            {
                return Array.ConvertAll(families, family => work(family));
            }

            var results = new TResult[families.Length];
            new Work(null, null, cancellationToken).InParallel(results.Length, at => results[at] = work(families[at]));
            return results;
        }

        Ranking ByFamily(FittedFamily[] candidates)
        {
            var (order, best) = FamilyRanking.Of(candidates, options.Method);
            return new(order, best, best is null ? order[0].NoAnswer : null);
        }
    }

    private static Ranking ByMode((FittedFamily? Fit, NoAnswer? NoAnswer) modes)
    {
        const string Reason = "Each failure mode has a fit of its own, and a part fails by the first that strikes.";
        return modes.Fit is { } fit
            ? new([fit], new(LifeFamily.Modes, Reason, []), null)
            : new([], null, modes.NoAnswer);
    }

    private static Conditions? ConditionsOf(LifeSample sample, LifeFitOptions options)
    {
        try
        {
            return sample.Factors?.At(options.At);
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.Within("fitOptions");
        }
    }

    private readonly record struct Ranking(
        IReadOnlyList<FittedFamily> Ranked, FamilyChoice? Choice, NoAnswer? NoAnswer);
}
