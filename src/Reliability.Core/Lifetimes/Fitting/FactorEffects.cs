using Reliability.Core.Factors;
using Reliability.Core.Inference;
using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>What each factor does to the life, and the doubts on that.</summary>
internal static class FactorEffects
{
    private const int LeastFailuresATerm = 5;

    public static FactorEffect[] Of(
        FactorDesign design, FittedFamily chosen, InferenceOptions inference, CancellationToken cancellationToken)
    {
        var fit = (FactorFit)chosen.Model!;
        var region = fit.RegionOf(point => point, chosen.TracedLevel, joint: false);
        FactorTerm Term(Factor factor, int term)
        {
            var interval = chosen.AsAsked(region.Bounds(point => fit.Coefficient(point, term)));
            var coefficient = new Estimate(fit.Coefficient(fit.Point, term), interval);
            return new(factor.TermName(term), coefficient) { LifeRatio = FactorTerm.RatioOf(coefficient) };
        }

        TestResult Test(Factor factor)
        {
            double gain = fit.LogLikelihood!.Value - fit.LogLikelihoodWithout(factor, cancellationToken);
            var outcome = NullDistribution.LikelihoodRatio(gain, factor.TermCount, inference.Significance);
            return new("Likelihood ratio", $"{Names.Quote(factor.Name)} has no effect on the life.", outcome);
        }

        return
        [
            .. design.Factors.Select(factor => new FactorEffect(
                factor.Name,
                factor.ReferenceLevel,
                [.. factor.Terms.Select(term => Term(factor, term))],
                Test(factor))),
        ];
    }

    public static IEnumerable<Notice> Doubts(
        FactorDesign design, FittedFamily chosen, InferenceOptions inference, CancellationToken cancellationToken)
    {
        long failures = chosen.Sample.FailureCount;
        if (failures < LeastFailuresATerm * design.TermCount)
        {
            yield return new("FEW_FAILURES_FOR_FACTORS", Invariant(
                $"With fewer than {LeastFailuresATerm} failures for each effect, the intervals are too narrow."));
        }

        foreach (var factor in design.Factors.Where(factor => !factor.IsNumber && chosen.Form.Held == 0))
        {
            if (ShapesTest(design, factor, chosen, inference, cancellationToken) is { Rejected: true } outcome)
            {
                yield return new(
                    "SHAPES_DIFFER_BY_LEVEL",
                    $"The levels of {Names.Quote(factor.Name)} need different shapes ({outcome.InWords}), "
                        + "so one life ratio misleads. Study each level on its own.");
            }
        }
    }

    /// <summary>
    /// The adjusted lives of each level are fitted alone. Their scales agree already, so shapes gain.
    /// </summary>
    private static TestOutcome? ShapesTest(
        FactorDesign design, Factor factor, FittedFamily chosen, InferenceOptions inference,
        CancellationToken cancellation)
    {
        // A term of a level is above 0 where the record has that level.
        int LevelOf(int record) => factor.Terms.FirstOrDefault(term => design.Row(record)[term] > 0, -1);

        double?[] alone =
        [
            .. chosen.Sample.Records.Index().GroupBy(row => LevelOf(row.Index), row => row.Item)
                .Select(level => LikelihoodFit.Of(new([.. level]), chosen.Form, cancellation).Fit?.LogLikelihood),
        ];
        return !alone.Contains(null) && alone.Sum() - chosen.Likelihood?.LogLikelihood is { } gain
            ? NullDistribution.LikelihoodRatio(gain, factor.TermCount, inference.Significance)
            : null;
    }
}
