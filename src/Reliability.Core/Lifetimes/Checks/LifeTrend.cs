using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Whether successive lives grow shorter or longer, in which case no single distribution describes them. This is the
/// log-rank test for trend with its permutation variance: it assumes no family, and takes suspensions and entry ages.
/// </summary>
public static class LifeTrend
{
    private const string Name = "Log-rank trend";
    private const string Hypothesis = "Successive lives grow neither shorter nor longer.";

    /// <summary>Tests records that are in the order in which they happened. A positive statistic means that lives grow shorter.</summary>
    public static TestResult Test(LifeSample sample, InferenceOptions? options = null)
    {
        double count = sample.Records.Length;
        if (sample.Spans.Length > 0 || sample.Count != count)
        {
            return new(Name, Hypothesis, new NoAnswer("CENSORING_NOT_SUPPORTED", "The test needs one record for each life, and no failure intervals."));
        }

        if (sample.FailureCount < 5)
        {
            return new(Name, Hypothesis, ClassicalFitTests.TooFewFailures(5));
        }

        double total = 0;
        double[] ages = [.. sample.RiskTable.FailureRows.Select(row => row.Age)];
        double[] hazards = [0, .. sample.RiskTable.FailureRows.Select(row => total += row.Failures / row.AtRisk)];
        double HazardAt(double age) => Array.BinarySearch(ages, age) is var found && found < 0 ? hazards[~found] : hazards[found + 1];

        double place = (1 - count) / 2, sum = 0, squares = 0;
        foreach (var record in sample.Records)
        {
            double score = (record.IsFailure ? 1 : 0) - HazardAt(record.Lower) + HazardAt(record.EntryAge);
            (sum, squares) = (sum + (place++ * score), squares + (score * score));
        }

        return squares > 1e-12
            ? new(Name, Hypothesis, NullDistribution.Normal(sum / Math.Sqrt(squares * count * (count + 1) / 12), (options ?? InferenceOptions.Default).Significance))
            : new(Name, Hypothesis, new NoAnswer("TOO_MANY_TIES", "The lives do not differ, so they have no order."));
    }
}
