using Reliability.Core.Numerics;

namespace Reliability.Core.Inference;

public enum IntervalMethod
{
    Exact,
    ProfileLikelihood,
    NormalApproximation,
    Posterior,

    /// <summary>Of a future count, over refits with random weights.</summary>
    WeightedRefits,

    /// <summary>Of a future amount, over simulations with plausible parameters.</summary>
    Simulation,
}

/// <summary>The end that a one-sided interval has.</summary>
public enum BoundSide
{
    Lower,
    Upper,
}

/// <summary>A confidence interval. A bound that the data do not set is null.</summary>
public sealed record Interval(double? Lower, double? Upper, double Level, IntervalMethod Method)
{
    /// <summary>Nothing when it is two-sided.</summary>
    public BoundSide? Side { get; init; }

    /// <summary>The middle share of some simulated amounts, which cannot be below 0.</summary>
    internal static Interval OfFutures(IEnumerable<double> amounts, double level, IntervalMethod method)
    {
        double[] sorted = [.. amounts.Order()];
        double? Quantile(double share) =>
            Elementary.IfFinite(Math.Max(0, sorted[(int)Math.Ceiling((share * sorted.Length) - 1e-9) - 1]));

        return new(Quantile((1 - level) / 2), Quantile((1 + level) / 2), level, method);
    }

    /// <summary>The same for a count.</summary>
    internal Interval Rounded() => this with
    {
        Lower = Lower is { } lower ? Math.Round(lower) : null,
        Upper = Upper is { } upper ? Math.Round(upper) : null,
    };
}

/// <summary>A quantity estimated from data, with its interval where the method gives one.</summary>
public sealed record Estimate(double Value, Interval? Interval);
