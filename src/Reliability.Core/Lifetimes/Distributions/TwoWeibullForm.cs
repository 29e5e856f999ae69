using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Two Weibulls, mixed or competing. The likelihood has no bound, since one of them can narrow onto one failure, and
/// any few close failures make a false peak. So it is climbed from many starts, and only sound peaks count.
/// </summary>
/// <param name="Sources">What the two are, as it reads in a sentence.</param>
internal abstract record TwoWeibullForm(LifeFamily Family, string Name, string Sources) : RichForm(Family, Name, 30)
{
    private const int LeastExplained = 5;

    // A peak this far below the best on the short sample cannot be the best on the whole one.
    private const double ShortSampleError = 2;

    public override string WhyNoMaximum =>
        $"The data do not show two {Sources}: the {Name} likelihood has no maximum at which each Weibull explains "
        + $"{LeastExplained} failures without narrowing onto a few of them.";

    public override Likelihood LikelihoodOf(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        LikelihoodIn(Coordinates, sample, axis, cancellationToken);

    public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis)
    {
        // A side with one distinct age has no Weibull of its own, and starts as a moderate one through that age.
        double[] WeibullOf(AxisSample side) => SingleWeibull(side, axis, default)?.Point is [< 1e3, _] found
            ? found
            : [3, 3 * axis.Width * FailureSplit.Middle(side)];

        foreach (var (early, late) in FailureSplit.AtTenths(sample, axis))
        {
            foreach (double[] start in StartsFrom(early, late, sample, WeibullOf))
            {
                yield return start;
            }
        }

        if (SingleWeibull(sample, axis, default)?.Point is [var shape, var offset])
        {
            yield return [shape / 2, offset / 2, 2 * shape, 2 * offset, .. new double[Coordinates.Count - 4]];
        }
    }

    public override AxisSample Condensed(
        AxisSample sample, Axis axis, Expansion top, CancellationToken cancellationToken) =>
        sample.Condensed(axis.Width * Math.Max(top.Point[0], top.Point[2]) / 4);

    protected abstract WeibullSumLikelihood LikelihoodIn(
        IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken);

    /// <summary>
    /// The starts that follow from giving the early failures to one Weibull, and the rest to the other.
    /// </summary>
    protected abstract IEnumerable<double[]> StartsFrom(
        AxisSample early, AxisSample late, AxisSample whole, Func<AxisSample, double[]> weibullOf);

    /// <summary>The same distribution, with the two Weibulls in the family's order.</summary>
    protected abstract double[] Ordered(double[] point);

    protected override Hilltop? HighestHill(AxisSample sample, Axis axis, CancellationToken cancellationToken)
    {
        var single = SingleWeibull(sample, axis, cancellationToken);
        if (single is null || sample.FailureCount < 2 * LeastExplained)
        {
            return null;
        }

        var shape = Shape with { Most = Math.Min(Shape.Most, Math.Max(100, 10 * single.Point[0])) };
        Coordinate[] ranges = [shape, Offset, shape, .. Coordinates.Skip(3)];
        bool IsSound(WeibullSumLikelihood likelihood, Hilltop peak) =>
            peak.IsMaximum && likelihood.Explained(peak.Point) is var first
            && Math.Min(first, sample.FailureCount - first) >= LeastExplained - 1e-6;

        var shorter = sample.Condensed(axis.Width * shape.Most / 128);
        var rough = LikelihoodIn(ranges, shorter, axis, cancellationToken);
        var exact = LikelihoodIn(ranges, sample, axis, cancellationToken);
        var peaks = Starts(shorter, axis).Select(start => JointAscent.Climb(rough, start))
            .Where(peak => IsSound(rough, peak))
            .OrderByDescending(peak => peak.Value)
            .DistinctBy(peak => Math.Round(peak.Value, 5));
        Hilltop? best = null;
        foreach (var peak in peaks.TakeWhile(peak => !(peak.Value < best?.Value - ShortSampleError)))
        {
            var top = JointAscent.Climb(exact, peak.Point);
            if (IsSound(exact, top) && top.Value > (best?.Value ?? single.Value + LeastGain))
            {
                best = top;
            }
        }

        return best is null ? null : best with { Point = Ordered(best.Point) };
    }
}
