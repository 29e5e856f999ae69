using System.Numerics.Tensors;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The likelihood of a fit whose hazard is multiplied by e^a in each band of ages but the first. The coordinates are
/// the fit's, and then each a.
/// </summary>
internal sealed class BandLikelihood(AxisSample ages, ILifeFit fit, double[] cuts, CancellationToken cancellationToken)
    : Likelihood([.. fit.Form.Coordinates, .. cuts.Select(_ => new Coordinate(-30, 30))], fit.Form.Held)
{
    // Differences move the multipliers far more often than the fit's own coordinates.
    private const int MostRemembered = 16;

    private readonly List<(double[] Point, Terms Terms)> remembered = [];
    private readonly int bands = cuts.Length + 1;

    public override double At(double[] point)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var terms = TermsAt(point[..^cuts.Length]);
        double[] logs = [0, .. point[^cuts.Length..]], multipliers = Array.ConvertAll(logs, Math.Exp);
        double value = terms.LogHazards + TensorPrimitives.Dot(terms.Failures, logs);
        value -= TensorPrimitives.Dot(terms.Exposures, multipliers);
        for (int span = 0; span < ages.Spans.Length; span++)
        {
            double rise = 0;
            for (int band = 0; band < bands; band++)
            {
                rise += multipliers[band] * terms.SpanRises[(span * bands) + band];
            }

            value += ages.Spans[span].Weight * Elementary.LogComplement(-rise);
        }

        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    private Terms TermsAt(double[] point)
    {
        if (remembered.Find(each => each.Point.SequenceEqual(point)).Terms is { } known)
        {
            return known;
        }

        if (remembered.Count == MostRemembered)
        {
            remembered.RemoveAt(0);
        }

        remembered.Add((point, TermsOf(fit.At(point))));
        return remembered[^1].Terms;
    }

    private Terms TermsOf(LifeDistribution life)
    {
        double Total(double age) => double.IsFinite(age) ? -life.LogReliability(age) : 0;

        double[] ends = [0, .. cuts.Select(Total), double.PositiveInfinity];
        void AddRises(Span<double> sums, double from, double to, double weight)
        {
            for (int band = 0; band < sums.Length; band++)
            {
                sums[band] += weight * Math.Max(0, Math.Min(to, ends[band + 1]) - Math.Max(from, ends[band]));
            }
        }

        double[] failures = new double[bands], exposures = new double[bands];
        foreach (var (points, sign) in new[] { (ages.Failures, 1), (ages.Suspensions, 1), (ages.Entries, -1) })
        {
            for (int i = 0; i < points.Length; i++)
            {
                AddRises(exposures, 0, Total(points.Values[i]), sign * points.WeightAt(i));
            }
        }

        for (int i = 0; i < ages.Failures.Length; i++)
        {
            int found = Array.BinarySearch(cuts, ages.Failures.Values[i]);
            failures[found < 0 ? ~found : found] += ages.Failures.WeightAt(i);
        }

        double[] spanRises = new double[ages.Spans.Length * bands];
        foreach (var (index, span) in ages.Spans.Index())
        {
            // The difference over a narrow span would cancel, and hazard times width is as good.
            double before = Total(span.Lower), width = span.Upper - span.Lower;
            var rises = spanRises.AsSpan(index * bands, bands);
            AddRises(exposures, 0, before, span.Weight);
            if (width < 1e-5 * span.Upper)
            {
                rises[cuts.Count(cut => cut < span.Upper)] = width * life.Hazard(span.Upper - (width / 2));
                continue;
            }

            AddRises(rises, before, Total(span.Upper), 1);
        }

        double logHazards = ages.Failures.Sum(age => life.LogDensity(age) - life.LogReliability(age));
        return new(logHazards, failures, exposures, spanRises);
    }

    /// <summary>By band: the exact failures, the hazard that parts outlived, and the hazard within each span.</summary>
    private sealed record Terms(double LogHazards, double[] Failures, double[] Exposures, double[] SpanRises);
}
