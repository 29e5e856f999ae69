using System.Runtime.CompilerServices;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The likelihood of the line z = slope·x − offset under any censoring, with exact derivatives. In these coordinates it
/// is concave, unless parts entered late.
/// </summary>
internal sealed class LineLikelihood(
    AxisSample sample, StandardLife standard, Coordinate[] coordinates, int held, CancellationToken cancellationToken)
    : Likelihood(coordinates, held)
{
    private readonly WeightedValues failures = standard.Sufficient(sample.Failures);

    public override double At(double[] point)
    {
        double value = Evaluate(point[1], point[0]).Value;
        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    public override Expansion Expand(double[] point)
    {
        var sums = Evaluate(point[1], point[0]);

        // Only a hazard can overflow, and it does so when the offset is too small.
        double byOffset = double.IsFinite(sums.Offset) ? sums.Offset : double.PositiveInfinity;
        return new(point, sums.Value, [sums.Slope, byOffset], [sums.SlopeSlope, sums.OffsetSlope, sums.OffsetOffset]);
    }

    // Exact derivatives lose digits only where an entry's term cancels against that of its exit.
    public override double CurvatureNoise(Expansion peak) => Held > 0 ? 0 : 1e-12 * sample.Entries.Total;

    private Sums Evaluate(double offset, double slope)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Sums sums = default;
        for (int i = 0; i < failures.Length; i++)
        {
            double x = failures.Values[i];
            sums.Add(standard.LogDensity((slope * x) - offset), x, failures.WeightAt(i));
        }

        sums.AddLogSlope(slope, failures.Total);
        AddSurvivals(ref sums, sample.Suspensions, 1, offset, slope);
        AddSurvivals(ref sums, sample.Entries, -1, offset, slope);
        foreach (var span in sample.Spans)
        {
            AddSpan(ref sums, span, offset, slope);
        }

        return sums;
    }

    private void AddSurvivals(ref Sums sums, WeightedValues points, int sign, double offset, double slope)
    {
        for (int i = 0; i < points.Length; i++)
        {
            double x = points.Values[i];
            sums.Add(standard.LogReliability((slope * x) - offset), x, sign * points.WeightAt(i));
        }
    }

    private void AddSpan(ref Sums sums, FailureSpan span, double offset, double slope)
    {
        double lower = (slope * span.Lower) - offset, upper = (slope * span.Upper) - offset, width = span.Upper - span.Lower;
        if (slope * width < 1e-5)
        {
            // The difference of two probabilities would cancel, and density times width is as good.
            sums.Add(standard.LogDensity((lower + upper) / 2), (span.Lower + span.Upper) / 2, span.Weight);
            sums.AddLogSlope(slope, span.Weight);
            sums.Value += span.Weight * Math.Log(Math.Max(width, 1e-17));
            return;
        }

        bool bounded = double.IsFinite(lower);
        var (greater, lesser) = lower > 0
            ? (standard.LogReliability(lower).Value, standard.LogReliability(upper).Value)
            : (standard.LogFailureProbability(upper), bounded ? standard.LogFailureProbability(lower) : double.NegativeInfinity);
        double logProbability = greater + Math.Log(-Elementary.ExpM1(lesser - greater));
        Jet atUpper = End(upper, logProbability, 1), atLower = bounded ? End(lower, logProbability, -1) : default;
        sums.Value += span.Weight * logProbability;
        sums.Add(atUpper, span.Upper, span.Weight);
        if (bounded)
        {
            sums.Add(atLower, span.Lower, span.Weight);
            double mixed = -span.Weight * atUpper.First * atLower.First;
            sums.OffsetOffset += 2 * mixed;
            sums.OffsetSlope -= mixed * (span.Lower + span.Upper);
            sums.SlopeSlope += 2 * mixed * span.Lower * span.Upper;
        }
    }

    /// <summary>The derivatives of a span's log-probability in the z of one of its ends.</summary>
    private Jet End(double z, double logProbability, int sign)
    {
        var density = standard.LogDensity(z);
        double first = sign * Math.Exp(density.Value - logProbability);
        return first == 0 ? default : new(0, first, first * (density.First - first));
    }

    /// <summary>The log-likelihood and its derivatives, each named for the variables that it is taken in.</summary>
    private struct Sums
    {
        public double Value, Offset, Slope, OffsetOffset, OffsetSlope, SlopeSlope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Jet term, double x, double weight)
        {
            Value += weight * term.Value;
            Offset -= weight * term.First;
            Slope += weight * term.First * x;
            OffsetOffset += weight * term.Second;
            OffsetSlope -= weight * term.Second * x;
            SlopeSlope += weight * term.Second * x * x;
        }

        public void AddLogSlope(double slope, double weight)
        {
            Value += weight * Math.Log(slope);
            Slope += weight / slope;
            SlopeSlope -= weight / (slope * slope);
        }
    }
}
