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
}

/// <summary>A quantity estimated from data, with its interval where the method gives one.</summary>
public sealed record Estimate(double Value, Interval? Interval);
