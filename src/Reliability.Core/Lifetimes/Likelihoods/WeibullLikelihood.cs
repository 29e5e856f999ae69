using System.Runtime.CompilerServices;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The Weibull likelihood of exact failures, suspensions and entry ages. The best offset has a closed form, so a
/// ridge costs one vector pass. Powers are taken relative to the greatest age, and so never overflow.
/// </summary>
internal sealed class WeibullLikelihood(AxisSample sample, Coordinate[] coordinates, int held)
    : Likelihood(coordinates, held)
{
    // With no failure, Weibayes supposes that the first is imminent.
    private readonly double failures = sample.Failures.Length == 0 ? 1 : sample.Failures.Total;
    private readonly double failureSum = sample.Failures.Sum();
    private readonly double greatest = Math.Max(sample.Failures.Greatest(), sample.Suspensions.Greatest());

    public override double At(double[] point) => Across(Ridge(point[0]), point[1]);

    public override Expansion? ClosedForm(double[] point, int first) => first == 1 ? Ridge(point[0]) : null;

    public override double CurvatureNoise(Expansion peak) => 0;

    public override double Across(Expansion peak, double last) =>
        peak.Value - (failures * (last - peak.Point[1] + Elementary.ExpM1(peak.Point[1] - last)));

    private Expansion Ridge(double slope)
    {
        var (failed, suspended, entered) = (PowerSums(sample.Failures, slope), PowerSums(sample.Suspensions, slope), PowerSums(sample.Entries, slope));
        double exposure = failed.Value + suspended.Value - entered.Value;
        double mean = (failed.First + suspended.First - entered.First) / exposure;
        double variance = ((failed.Second + suspended.Second - entered.Second) / exposure) - (mean * mean);
        double offset = (slope * greatest) + Math.Log(exposure / failures);
        double value = (slope * failureSum) + (failures * (Math.Log(slope) - offset - 1));
        double score = failureSum + (failures * ((1 / slope) - greatest - mean));
        double curvature = -failures * ((1 / (slope * slope)) + variance);
        return new([slope, offset], value, [score, 0], [curvature, failures * (greatest + mean), -failures]);
    }

    private static double Total(Lanes256 lanes)
    {
        Span<double> each = stackalloc double[Lanes256.Count];
        lanes.Store(ref each[0], 0);
        return each[0] + each[1] + each[2] + each[3];
    }

    /// <summary>Σ w·e^(slope·d) with d = x − greatest, and its derivatives in the slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Jet PowerSums(WeightedValues points, double slope)
    {
        Lanes256 values = 0, firsts = 0, seconds = 0;
        int i = 0;
        for (; i <= points.Length - Lanes256.Count; i += Lanes256.Count)
        {
            // Below e^−600 a power counts for nothing, and its products would turn subnormal and slow.
            var distance = Lanes256.Load(in points.Values[i], 0) - greatest;
            var power = LaneMath.Exp(Lanes256.Max(distance * slope, -600));
            power = points.Weights is { } weights ? power * Lanes256.Load(in weights[i], 0) : power;
            values += power;
            firsts += power * distance;
            seconds += power * distance * distance;
        }

        var sums = new Jet(Total(values), Total(firsts), Total(seconds));
        for (; i < points.Length; i++)
        {
            double distance = points.Values[i] - greatest, power = points.WeightAt(i) * Math.Exp(distance * slope);
            sums = new(sums.Value + power, sums.First + (power * distance), sums.Second + (power * distance * distance));
        }

        return sums;
    }
}
