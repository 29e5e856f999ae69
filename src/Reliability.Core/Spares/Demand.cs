namespace Reliability.Core.Spares;

public enum DemandBasis
{
    Given,

    /// <summary>The installed units and their mean time between replacements.</summary>
    Life,

    /// <summary>A count of parts used, or of failures.</summary>
    Usage,

    /// <summary>What was taken from the store in each period.</summary>
    History,
}

/// <summary>How many parts are needed a year, and where the figure comes from.</summary>
public sealed record Demand(double PerYear, DemandBasis Basis)
{
    /// <summary>The count of withdrawals behind a rate that is itself uncertain.</summary>
    internal (double Count, double Years)? Sample { get; init; }

    /// <summary>The sizes that withdrawals have had, in parts, where they are not single parts or sets.</summary>
    internal IReadOnlyList<double>? Lumps { get; init; }

    /// <summary>That of a year's demand, where it is known.</summary>
    internal double? YearlyVariance { get; init; }

    /// <summary>
    /// Where some parts are planned: the others a year, and the most of them to expect within one lead time.
    /// </summary>
    internal (double PerYear, double InWorstLeadTime)? Unplanned { get; init; }

    /// <summary>A count of 0 is taken as a half, the mean under Jeffreys' prior: no use so far does not mean no need.</summary>
    /// <param name="count">In sets.</param>
    internal static Demand OfUsage(double count, double years, int setSize = 1) =>
        new(setSize * (count > 0 ? count : 0.5) / years, DemandBasis.Usage) { Sample = (count, years) };

    /// <summary>The sets that are asked for within a time; nothing when they are too many to count.</summary>
    /// <param name="orderSize">In sets, if it is known.</param>
    internal LeadTimeDemand? Within(double years, int setSize, long? orderSize)
    {
        double mean = (Unplanned?.InWorstLeadTime ?? (PerYear * years)) / setSize;
        if (!(mean * setSize <= ReorderPoint.MostLeadTimeDemand))
        {
            return null;
        }

        double doubt = years / Sample?.Years ?? 0;
        if (Lumps is { } lumps && Sample is var (seen, _))
        {
            double[] sizes = [.. lumps.Select(parts => parts / setSize)];
            var count = new DemandCount(mean / sizes.Average() * (seen + 0.5) / seen, seen + 0.5);
            return LumpyDemand.OfSizes(count, sizes, orderSize);
        }

        double spread = YearlyVariance / PerYear / setSize ?? 1;
        if (spread > 1 && PerYear > 0)
        {
            // Geometric sizes give any spread above Poisson's, and an undershoot that no order size changes.
            double withdrawals = 2 * mean / (spread + 1);
            double? shape = doubt * mean > 0 ? mean / (doubt * spread) : null;
            return LumpyDemand.OfGeometricSizes(new(withdrawals, shape), (spread + 1) / 2);
        }

        // After r in an exposure E the count is negative binomial, with size r + ½ and p = E/(E + years).
        return Sample is var (used, _)
            ? new DemandCount((used + 0.5) * doubt, used + 0.5)
            : new DemandCount(mean, null);
    }
}
