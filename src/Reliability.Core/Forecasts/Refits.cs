using MathNet.Numerics.Distributions;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Forecasts;

/// <summary>
/// Parameters that the data might as well have given: refits in which each record's count n gives way to a Gamma(n, 1)
/// weight. Unlike resampling, that never loses a failure.
/// </summary>
internal sealed record Refits(ILifeFit Fit, double[][] Points, IntervalMethod Method)
{
    public const int Count = 1000;

    // With more work than this in one refit, and failures enough, points are drawn from the normal approximation.
    private const long MostWorkToRefit = 20_000;
    private const int LeastFailuresToApproximate = 30;

    public static Refits Of(LifeSample sample, ILifeFit fit, SeededRandom random, CancellationToken cancellationToken)
    {
        bool isLine = fit is LikelihoodFit { Form: LineForm };
        long work = sample.Records.Length * (isLine ? 4L : 10 * fit.FreeParameters);
        work += sample.Spans.Length * (fit is ModesFit ? 1000L : 10);
        if (work > MostWorkToRefit && sample.FailureCount >= LeastFailuresToApproximate)
        {
            var likelihood =
                fit.Weighted([.. sample.Records.Select(record => (double)record.Count)], cancellationToken);
            var free = Enumerable.Range(likelihood.Held, fit.Point.Length - likelihood.Held);
            if (NewtonSystem.Of(likelihood.Expand(fit.Point), free) is { IsConcave: true } system)
            {
                double[] Draw() => JointAscent.Along(
                    likelihood, fit.Point, system.Unwhitened([.. free.Select(_ => Normal.Sample(random, 0, 1))]), 1);

                return new(fit, Many(Draw), IntervalMethod.NormalApproximation);
            }
        }

        double Weight(LifeRecord record) =>
            record.Count == 1 ? random.NextExponential() : Gamma.Sample(random, record.Count, 1);

        double[] Refit()
        {
            cancellationToken.ThrowIfCancellationRequested();
            var likelihood = fit.Weighted([.. sample.Records.Select(Weight)], cancellationToken);
            return isLine
                ? Fitter.Climb(likelihood, fit.Point, likelihood.Held).Point
                : JointAscent.Climb(likelihood, fit.Point).Point;
        }

        return new(fit, Many(Refit), IntervalMethod.WeightedRefits);
    }

    /// <summary>The life and the fleet as one refit sees them.</summary>
    public (LifeDistribution Life, Cohort[] Fleet) Seen(double[] point, Cohort[] fleet) => (
        Fit.At(point), Array.ConvertAll(fleet, cohort => cohort with { Stretch = Fit.Stretch(point, cohort.Record) }));

    private static double[][] Many(Func<double[]> make) => [.. Enumerable.Range(0, Count).Select(_ => make())];
}
