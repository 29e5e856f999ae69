using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Studies;

/// <summary>
/// The Weibull shape is the measure of wear-out under any family, since some families can only wear out.
/// </summary>
internal static class WearOutShape
{
    /// <summary>The Weibull of all the lives, with their factors if they have any.</summary>
    public static ILifeFit? Pooled(
        LifeSample sample, IReadOnlyList<FittedFamily> ranked, LifeFitOptions options,
        CancellationToken cancellation) =>
        ranked.FirstOrDefault(each => each.Form == WeibullLife.Form) is { } fitted ? fitted.Model
        : sample.Factors is null ? LikelihoodFit.Of(sample, WeibullLife.Form, cancellation).Fit
        : FactorFit.Of(sample, WeibullLife.Form, sample.Factors.At(options.At).Row, cancellation).Fit;

    /// <summary>
    /// Pooling can hide wear, so of several modes, populations or risks, the one that shows it best counts.
    /// </summary>
    public static Estimate? Of(FittedFamily chosen, ILifeFit? pooled, double level, CancellationToken cancellation)
    {
        Estimate? OfPart(ILifeFit? fit, int part)
        {
            double Steepness(LifeDistribution life) => 1 / ((WeibullLife)life.Parts.ElementAt(part)).Spread;

            var interval = fit?.Region(level, joint: false, cancellation).PositiveBounds(Steepness);
            return fit is null ? null : new(Steepness(fit.Distribution), interval);
        }

        Estimate?[] shapes = chosen.Form switch
        {
            TwoWeibullForm => [OfPart(chosen.Model, 0), OfPart(chosen.Model, 1)],
            ModesForm =>
            [
                .. from mode in chosen.Modes
                   where mode.Chosen.Sample.FailureCount >= FitNotices.FewFailures
                   select OfPart(LikelihoodFit.Of(mode.Chosen.Sample, WeibullLife.Form, cancellation).Fit, 0),
            ],
            _ => [OfPart(pooled, 0)],
        };
        return shapes.OfType<Estimate>().MaxBy(shape => shape.Interval!.Lower ?? 0);
    }
}
