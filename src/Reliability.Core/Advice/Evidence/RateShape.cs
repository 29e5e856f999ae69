using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>Writes G, the integral of the rate but for its scale, at some ages.</summary>
/// <param name="z">The coordinates, each of which has a standard normal prior.</param>
internal delegate void CumulativeRate(double[] z, Ages ages, Span<double> values);

/// <summary>How a failure rate or a hazard may depend on the age, with the prior of its parameters.</summary>
internal sealed record RateShape(int Dimensions, CumulativeRate Fill)
{
    private const double ScaleDeviation = 1.5;

    public static RateShape Constant { get; } = new(0, (_, ages, values) => ages.Values.CopyTo(values));

    public static RateShape Power { get; } = new(1, (z, ages, values) => ages.Power(Beta(z[0]), values));

    /// <summary>A power law whose shape is one of those that repairs are tabulated for.</summary>
    public static RateShape SteppedPower { get; } =
        new(1, (z, ages, values) => ages.Power(RepairTable.Stepped(Beta(z[0])), values));

    public static RateShape LogLinear { get; } = new(1, (z, ages, values) =>
    {
        Spans.Exp(ages.Values, 2 * Math.Exp(0.6 * z[0]), values);
        Spans.Linear(values, 1, -1, values);
    });

    public static RateShape Bathtub { get; } = new(3, (z, ages, values) =>
    {
        Span<double> early = stackalloc double[ages.Count];
        ages.Power(0.2 + (0.8 * Uniform(z[1])), early);
        ages.Power(WearShape(z[0]), values);
        Spans.Add(early, Math.Exp(1.5 * z[2]), values);
    });

    public static RateShape Plateau { get; } = new(2, (z, ages, values) =>
    {
        double shape = WearShape(z[0]), knee = 0.3 * Math.Exp(0.8 * z[1]), atKnee = Math.Pow(knee, shape);
        ages.Power(shape, values);
        for (int at = ages.Count - 1; at >= 0 && ages.Values[at] > knee; at--)
        {
            values[at] = atKnee * (1 + (shape * ((ages.Values[at] / knee) - 1)));
        }
    });

    public static RateShape WeakShare { get; } = new(3, (z, ages, values) =>
    {
        Span<double> weak = stackalloc double[ages.Count];
        Spans.Exp(ages.Values, -10 * Math.Exp(-z[1]), weak);
        ages.Power(WearShape(z[0]), values);
        AddWeak(weak, Math.Exp(z[2] - 1), values);
    });

    /// <summary>A share of the units wears out early, and the rest later. It is close to a mixture.</summary>
    public static RateShape TwoPopulations { get; } = new(3, (z, ages, values) =>
    {
        double shape = WearShape(z[0]), early = 0.4 * Math.Exp(z[1] / 2);
        Span<double> weak = stackalloc double[ages.Count];
        ages.Power(shape, values);
        Spans.Exp(values, -Math.Pow(early, -shape), weak);
        AddWeak(weak, Math.Exp(1 + (1.5 * z[2])), values);
    });

    public static RateShape Threshold { get; } =
        new(2, (z, ages, values) => PowerAfter(Uniform(z[1]), 0.75 * Beta(z[0]), ages, values));

    /// <summary>
    /// For a shape whose scale is one of its coordinates: the logarithm of what turns that coordinate's normal prior
    /// into the flat one that every other scale has.
    /// </summary>
    public Func<double[], double>? ToFlatScale { get; private init; }

    /// <summary>A constant rate, which from some age on steps up or rises.</summary>
    /// <param name="start">That age, from its coordinate.</param>
    public static RateShape Onset(Func<double, double> start) => new(3, (z, ages, values) =>
    {
        double shape = 1 + Math.Max(0, z[2]);
        PowerAfter(start(z[0]), shape, ages, values);
        Spans.Linear(values, Math.Exp(1 + shape + z[1]), 0, values);
        Spans.Add(ages.Values, 1, values);
    });

    /// <param name="rate">About the cumulative hazard at age 1.</param>
    public static RateShape Lognormal(double rate) => new(2, (z, ages, values) =>
    {
        double sigma = 1 / Beta(-z[0]);
        double atOne = StandardLife.Normal.AtCumulativeHazard(Math.Min(500, rate * Math.Exp(ScaleDeviation * z[1])));
        for (int at = 0; at < ages.Count; at++)
        {
            values[at] = -StandardLife.Normal.LogReliability(atOne + (ages.Logs[at] / sigma)).Value;
        }
    })
    {
        ToFlatScale = z => (z[1] * z[1] / 2) + Math.Log(ScaleDeviation * Math.Sqrt(Math.Tau)),
    };

    /// <summary>Its upper tail is long, so that lives which hardly vary are not ruled out.</summary>
    public static double Beta(double z) => 2 * Math.Exp((z / 2) + (Math.Pow(Math.Max(0, z - 2.5), 2) / 4));

    public static double Uniform(double z) => Quantiles.NormalUpperTail(-z);

    /// <param name="survivals">Those of the weak units. They are overwritten.</param>
    private static void AddWeak(Span<double> survivals, double size, Span<double> values)
    {
        Spans.Linear(survivals, -1, 1, survivals);
        Spans.Add(survivals, size, values);
    }

    private static void PowerAfter(double start, double exponent, Ages ages, Span<double> values)
    {
        int first = Array.BinarySearch(ages.Values, start) is var found && found < 0 ? ~found : found + 1;
        values[..first].Clear();
        var later = values[first..];
        Spans.Linear(ages.Values.AsSpan(first), 1, -start, later);
        Spans.Power(later, exponent, later);
    }

    private static double WearShape(double z) => 1 + (2.5 * Math.Exp(z / 2));
}
