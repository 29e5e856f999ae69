using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The product-limit estimate of reliability, with Greenwood's variance on the log(−log) scale.</summary>
internal static class KaplanMeier
{
    private const int MostSteps = 1000;

    /// <summary>The reliability just after each age with a failure; nothing when a failure has no exact age.</summary>
    public static Curve? Of(LifeSample sample, double confidence)
    {
        if (sample.Spans.Length > 0 || sample.Failures.Length == 0)
        {
            return null;
        }

        double quantile = Quantiles.Normal((1 + confidence) / 2);
        var steps = Thinning.Of(Steps(sample), MostSteps);
        double[] Bound(int side) =>
            [.. steps.Select(step => step.After > 0 ? Math.Pow(step.After, Math.Exp(side * quantile * Math.Sqrt(step.Variance) / Math.Log(step.After))) : 0)];

        return new([.. steps.Select(step => step.Age)], [.. steps.Select(step => step.After)]) { Lower = Bound(-1), Upper = Bound(1) };
    }

    public static Step[] Steps(LifeSample sample)
    {
        var rows = sample.RiskTable.FailureRows;
        var steps = new Step[rows.Length];
        double reliability = 1, variance = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            var (row, before) = (rows[index], reliability);
            reliability *= 1 - (row.Failures / row.AtRisk);
            variance += row.Failures / (row.AtRisk * (row.AtRisk - row.Failures));
            steps[index] = new(row.Age, before, reliability, variance);
        }

        return steps;
    }

    /// <summary>The reliability on both sides of a step, and the variance of its logarithm after it.</summary>
    internal readonly record struct Step(double Age, double Before, double After, double Variance);
}
