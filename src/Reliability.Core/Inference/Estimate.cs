namespace Reliability.Core.Inference;

public enum IntervalMethod
{
    Exact,
    ProfileLikelihood,
    NormalApproximation,
    Posterior,
}

/// <summary>A two-sided confidence interval. A bound that the data do not set is null.</summary>
public sealed record Interval(double? Lower, double? Upper, double Level, IntervalMethod Method);

/// <summary>A quantity estimated from data, with its interval where the method gives one.</summary>
public sealed record Estimate(double Value, Interval? Interval);
