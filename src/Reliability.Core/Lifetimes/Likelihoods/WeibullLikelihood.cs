using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The Weibull likelihood of exact failures, suspensions and entry ages. The best offset has a closed form, so a
/// ridge costs one vector pass. Powers are taken relative to the greatest age, and so never overflow.
/// </summary>
internal sealed class WeibullLikelihood(AxisSample sample) : Likelihood
{
    // With no failure, Weibayes supposes that the first is imminent.
    private readonly double failures = sample.Failures.Length == 0 ? 1 : sample.Failures.Total;
    private readonly double failureSum = sample.Failures.Sum();
    private readonly double greatest = Math.Max(Greatest(sample.Failures), Greatest(sample.Suspensions));

    public override Ridge At(double slope, Ridge near)
    {
        var (failed, suspended, entered) = (PowerSums(sample.Failures, slope), PowerSums(sample.Suspensions, slope), PowerSums(sample.Entries, slope));
        double exposure = failed.Value + suspended.Value - entered.Value;
        double mean = (failed.First + suspended.First - entered.First) / exposure;
        double variance = ((failed.Second + suspended.Second - entered.Second) / exposure) - (mean * mean);
        double offset = (slope * greatest) + Math.Log(exposure / failures);
        return new(
            slope,
            offset,
            Value: (slope * failureSum) + (failures * (Math.Log(slope) - offset - 1)),
            Score: failureSum + (failures * ((1 / slope) - greatest - mean)),
            Curvature: -failures * ((1 / (slope * slope)) + variance),
            Drift: greatest + mean,
            OffsetCurvature: -failures);
    }

    public override double Across(Ridge ridge, double offset) =>
        ridge.Value - (failures * (offset - ridge.Offset + Elementary.ExpM1(ridge.Offset - offset)));

    private static double Greatest(WeightedValues points) => points.Length == 0 ? double.NegativeInfinity : TensorPrimitives.Max<double>(points.Values);

    /// <summary>Σ w·e^(slope·d) with d = x − greatest, and its derivatives in the slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Jet PowerSums(WeightedValues points, double slope)
    {
        Vector<double> values = default, firsts = default, seconds = default, top = new(greatest), floor = new(-700.0);
        int i = 0;
        for (; i <= points.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            // Below the floor a power counts for nothing, and the vector routine would turn to scalar code.
            var distance = new Vector<double>(points.Values, i) - top;
            var power = new Vector<double>(points.Weights, i) * Vector.Exp(Vector.MaxNative(distance * slope, floor));
            values += power;
            firsts += power * distance;
            seconds += power * distance * distance;
        }

        var sums = new Jet(Vector.Sum(values), Vector.Sum(firsts), Vector.Sum(seconds));
        for (; i < points.Length; i++)
        {
            double distance = points.Values[i] - greatest, power = points.Weights[i] * Math.Exp(distance * slope);
            sums = new(sums.Value + power, sums.First + (power * distance), sums.Second + (power * distance * distance));
        }

        return sums;
    }
}
