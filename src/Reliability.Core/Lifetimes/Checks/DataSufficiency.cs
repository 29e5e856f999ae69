using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>How closely the mean should be known: to a share <see cref="Precision"/> of itself, at k standard errors.</summary>
public sealed class SufficiencyOptions(double? precision = null, double? standardErrors = null)
{
    public static SufficiencyOptions Default { get; } = new();

    public double Precision { get; } = Require.InRange(precision ?? 0.05, 0.0001, 1, nameof(precision));

    /// <summary>k, or nothing for the normal quantile of the confidence level.</summary>
    public double? StandardErrors { get; } = standardErrors is { } k ? Require.InRange(k, 0.1, 10, nameof(standardErrors)) : null;
}

/// <summary>The lives needed, N′ = (k·σ/(precision·mean))² with σ over n, beside those at hand.</summary>
public sealed record SufficiencyOutcome(long Count, double RequiredCount, double Precision, double StandardErrors)
{
    public bool Sufficient => RequiredCount <= Count;
}

/// <summary>Whether there are enough lives to know their mean: an outcome, or why the check does not hold.</summary>
public sealed record DataSufficiency(SufficiencyOutcome? Outcome, NoAnswer? NoAnswer)
{
    public static DataSufficiency Test(LifeSample sample, SufficiencyOptions? options = null, InferenceOptions? inference = null)
    {
        if (sample.FailureCount < 2 || !sample.IsComplete)
        {
            return new(null, sample.FailureCount < 2 ? ClassicalFitTests.TooFewFailures(2) : ClassicalFitTests.NeedsCompleteLives);
        }

        options ??= SufficiencyOptions.Default;
        double k = options.StandardErrors ?? Quantiles.Normal((1 + (inference ?? InferenceOptions.Default).Confidence) / 2);
        var (mean, squares) = sample.Failures.Moments();
        return new(new(sample.Count, Math.Pow(k / (options.Precision * mean), 2) * squares / sample.Count, options.Precision, k), null);
    }
}
