using MathNet.Numerics.Statistics;

namespace Reliability.Core.Inference;

/// <summary>A plain description of a set of times. The standard deviation has the divisor n − 1.</summary>
public sealed record SampleSummary(long Count, double Mean, double? StandardDeviation, double Minimum, double Median, double Maximum)
{
    /// <summary>Describes the values, which it sorts in place; nothing when there are none.</summary>
    internal static SampleSummary? Of(double[] values)
    {
        Array.Sort(values);
        return values.Length == 0 ? null : new(
            values.Length,
            ArrayStatistics.Mean(values),
            values.Length > 1 ? ArrayStatistics.StandardDeviation(values) : null,
            values[0],
            (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2,
            values[^1]);
    }
}
