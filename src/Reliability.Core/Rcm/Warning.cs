using Reliability.Core.Numerics;

namespace Reliability.Core.Rcm;

internal enum WarningSpread
{
    Fixed,
    Exponential,
}

/// <summary>
/// The time from the first sign of a defect to its failure (Christer's delay time), and the chance that an inspection
/// sees the sign.
/// </summary>
internal sealed record Warning(double Mean, WarningSpread Spread, double Detection)
{
    /// <summary>
    /// A hidden failure is the same problem: the share of time that it lasts is the share that is missed of defects
    /// whose warning is a life.
    /// </summary>
    public static Warning OfHiddenFailure(double meanLife) => new(meanLife, WarningSpread.Exponential, 1);

    public static double CheckedDetection(double? detectionChance) =>
        Require.InRange(detectionChance ?? 1, 0.001, 1, nameof(detectionChance));

    /// <summary>The share of defects that become failures when inspections are so far apart.</summary>
    public double Missed(double interval)
    {
        if (Spread == WarningSpread.Fixed)
        {
            // An interval that should be a whole fraction of the warning may be a rounding above it.
            double chances = Mean / interval, sure = Math.Floor(chances * (1 + 1e-14));
            return Math.Pow(1 - Detection, sure) * (1 - (Detection * Math.Max(0, chances - sure)));
        }

        double x = interval / Mean;
        return x < 1e-6 * Detection ? x * (2 - Detection) / (2 * Detection) : 1 - (Detection * Found(x) / x);
    }

    /// <summary>The interval with the least cost; nothing when it is cheapest never to inspect.</summary>
    /// <param name="stake">What finding every defect would save for each unit of time.</param>
    public double? BestInterval(double inspectionCost, double stake)
    {
        // The cost of an inspection over the most that one can save.
        double ratio = inspectionCost / (stake * Detection * Mean);
        if (!(stake > 0 && ratio < 1))
        {
            return null;
        }

        if (Spread == WarningSpread.Fixed)
        {
            // The cost is linear in the frequency between whole fractions, and each further chance saves less.
            return Mean / (Detection == 1 ? 1 : Math.Ceiling(Math.Log(ratio) / Elementary.Log1P(-Detection)));
        }

        double small = Detection * Math.Sqrt(2 * ratio / (2 - Detection));
        double Slope(double logX)
        {
            double x = Math.Exp(logX), unseen = Detection - ((1 - Detection) * Elementary.ExpM1(-x));
            return Found(x) - (x * Detection * Math.Exp(-x) / (unseen * unseen)) - ratio;
        }

        return Mean * (ratio < 1e-13 ? small : Math.Exp(Roots.Between(Slope, Math.Log(small / 2), Math.Log(100))));
    }

    /// <summary>The longest interval at which at most a share is missed.</summary>
    public double IntervalThatMisses(double share) => Mean * Math.Exp(
        Roots.Between(logX => Missed(Mean * Math.Exp(logX)) - share, -60, 60) - 1e-12);

    private double Found(double x)
    {
        double failed = -Elementary.ExpM1(-x);
        return failed / (Detection + ((1 - Detection) * failed));
    }
}
