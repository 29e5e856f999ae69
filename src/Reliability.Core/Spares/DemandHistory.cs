using static System.FormattableString;

namespace Reliability.Core.Spares;

/// <summary>The parts that were taken from the store in each of some equal periods, oldest first.</summary>
internal sealed class DemandHistory
{
    private const double Smoothing = 0.1;

    // Syntetos and Boylan's line between smooth and intermittent demand, in periods for each withdrawal.
    private const double IntermittentFrom = 1.32;

    // Fewer periods say too little of the spread.
    private const int FewestForSpread = 4;

    private readonly double periodYears;
    private readonly double[] quantities;

    public DemandHistory(double periodDays, IEnumerable<double> quantities)
    {
        periodYears = Require.InRange(periodDays, 0.5, 3660) / Amounts.DaysInYear;
        this.quantities =
            [.. quantities.Select((parts, index) => Amounts.Quantity(parts, Invariant($"quantities[{index}]"))!.Value)];
        if (this.quantities.Length == 0)
        {
            throw new InvalidInputException(nameof(quantities), "must hold at least one period");
        }
    }

    public Demand Demand(int setSize)
    {
        double[] lumps = Array.FindAll(quantities, parts => parts > 0);
        double years = quantities.Length * periodYears;
        if (lumps.Length == 0 || quantities.Length < FewestForSpread)
        {
            return Spares.Demand.OfUsage(lumps.Sum() / setSize, years, setSize) with { Basis = DemandBasis.History };
        }

        if (quantities.Length <= IntermittentFrom * lumps.Length)
        {
            return Smooth(setSize);
        }

        double perYear = Intermittent(lumps) / periodYears;
        return new(perYear, DemandBasis.History) { Lumps = Withdrawals(lumps), Sample = (lumps.Length, years) };
    }

    /// <summary>
    /// Croston's smoothed size over his smoothed gap, with Syntetos and Boylan's correction for the bias of that ratio.
    /// Both start from their means.
    /// </summary>
    private double Intermittent(double[] lumps)
    {
        double size = lumps.Average(), gap = (double)quantities.Length / lumps.Length;
        int? last = null;
        foreach (var (period, parts) in quantities.Index().Where(each => each.Item > 0))
        {
            size += Smoothing * (parts - size);
            gap += Smoothing * (period - last - gap) ?? 0;
            last = period;
        }

        return (1 - (Smoothing / 2)) * size / gap;
    }

    /// <summary>
    /// The sizes of single withdrawals. The fewer periods are empty, the more totals hold several, so those that can
    /// are scaled down: by the Poisson mean of their withdrawals, but never to less spread than the history shows.
    /// </summary>
    private double[] Withdrawals(double[] totals)
    {
        double busy = (double)totals.Length / quantities.Length, least = totals.Min();
        double byCount = busy / -Math.Log(1 - busy);
        double bySpread = 1 - (quantities.Average() * totals.Sum() / totals.Sum(parts => parts * parts));
        double share = Math.Max(byCount, bySpread);
        return Array.ConvertAll(totals, parts => parts < 2 * least ? parts : Math.Max(least, share * parts));
    }

    private Demand Smooth(int setSize)
    {
        int count = quantities.Length;
        double mean = quantities.Average();
        double level = quantities.Aggregate(mean, (before, parts) => before + (Smoothing * (parts - before)));

        // Dividing by n − 3 gives the variance of Student's t, which allows for the error in the spread itself.
        double variance = quantities.Sum(parts => (parts - mean) * (parts - mean)) / (count - 3);
        double periodsBehindLevel = Math.Min(count, (2 - Smoothing) / Smoothing);
        return new(level / periodYears, DemandBasis.History)
        {
            YearlyVariance = variance / periodYears,
            Sample = (level * periodsBehindLevel / setSize, periodsBehindLevel * periodYears),
        };
    }
}
