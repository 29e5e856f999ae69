using Reliability.Core.Numerics;
using static System.FormattableString;

namespace Reliability.Core.Repairable;

/// <summary>The failures of a system at ages in (lower, upper].</summary>
public sealed record PeriodCount(double Lower, double Upper, long Count);

/// <summary>The periods of a system of which only the counts of failures are known, in rising order.</summary>
internal sealed class CountedPeriods
{
    /// <summary>In one system or one fleet. Beyond it, rounding in the log-likelihood would move the bounds.</summary>
    public const int MostFailures = 100_000_000;

    public static readonly NoAnswer NeedsAges = new("NEEDS_FAILURE_AGES", "It takes the age at each failure.");

    private readonly Exposure.Window[] onLogScale;

    public CountedPeriods(IEnumerable<PeriodCount> periodCounts)
    {
        PeriodCount[] given = [.. periodCounts];
        if (given.Length == 0)
        {
            throw new InvalidInputException(nameof(periodCounts), "must hold at least one period");
        }

        List<PeriodCount> ordered = new(given.Length);
        foreach (var (index, period) in given.Index().OrderBy(each => each.Item.Lower))
        {
            Check(period, $"{nameof(periodCounts)}[{index}]", ordered.Count > 0 ? ordered[^1].Upper : 0);
            ordered.Add(period);
        }

        All = [.. ordered];
        Failures = CheckedTotal(All.Sum(period => period.Count), nameof(periodCounts));
        Counts = Array.ConvertAll(All, period => (int)period.Count);
        onLogScale = Exposure.Of(Array.ConvertAll(All, period => (period.Lower, period.Upper))).Windows;
    }

    public PeriodCount[] All { get; }

    public int[] Counts { get; }

    public int Failures { get; }

    public static int CheckedTotal(long failures, string field) => failures <= MostFailures
        ? (int)failures
        : throw new InvalidInputException(
            field, Invariant($"must hold at most {MostFailures:N0} failures in all, but hold {failures:N0}"));

    /// <summary>What a fit needs of the given counts, one for each period.</summary>
    public FailureGroup Group(Exposure exposure, int[] counts)
    {
        List<FailureSpan> spans = [];
        double sumOfLogs = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] > 0)
            {
                spans.Add(new(onLogScale[i].Width, counts[i]));
                sumOfLogs += counts[i] * onLogScale[i].High;
            }
        }

        return new(exposure, counts.Sum(), sumOfLogs) { Spans = [.. spans] };
    }

    /// <summary>The share of the system's failures that a shape expects in each period.</summary>
    public double[] Shares(double beta)
    {
        double Mass(Exposure.Window period) => Math.Exp(beta * period.High) * -Elementary.ExpM1(-beta * period.Width);

        double[] masses = Array.ConvertAll(onLogScale, Mass);
        double total = masses.Sum();
        return Array.ConvertAll(masses, mass => mass / total);
    }

    /// <summary>
    /// Laplace's sum with each failure at the middle of its period, less its mean, and its variance at a constant rate.
    /// </summary>
    public (double OffCentre, double Variance) Trend()
    {
        static double Middle(PeriodCount period) => (period.Lower + period.Upper) / 2;

        if (All.Length == 1)
        {
            return (0, 0);
        }

        double watched = All.Sum(period => period.Upper - period.Lower);
        double Share(PeriodCount period) => (period.Upper - period.Lower) / watched;
        double centre = All.Sum(period => Share(period) * Middle(period));
        double variance = All.Sum(period => Share(period) * Math.Pow(Middle(period) - centre, 2));
        return (All.Sum(period => period.Count * (Middle(period) - centre)), Failures * variance);
    }

    private static void Check(PeriodCount period, string field, double previousEnd)
    {
        Require.NonNegative(period.Lower, $"{field}.lower");
        Require.Positive(period.Upper, $"{field}.upper");
        Require.InRange(period.Count, 0, MostFailures, $"{field}.count");
        if (period.Upper <= period.Lower)
        {
            throw Require.Refusal($"{field}.upper", Invariant($"above the lower age, {period.Lower}"), period.Upper);
        }

        if (period.Lower < previousEnd)
        {
            string allowed = Invariant($"at or after the end of the period before, {previousEnd}");
            throw Require.Refusal($"{field}.lower", allowed, period.Lower);
        }
    }
}
