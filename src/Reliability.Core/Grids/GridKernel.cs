using System.Buffers;
using Reliability.Core.Cycles;
using Reliability.Core.Policies;

namespace Reliability.Core.Grids;

/// <summary>What each cell of a grid holds.</summary>
public enum GridMetric
{
    CostRate,
    Availability,
    ExpectedFailures,
    CycleLength,
}

/// <summary>Computes the cells of one kind of grid. A cell's value depends on its own age and row alone.</summary>
public abstract class GridKernel
{
    /// <param name="discounts">Whether the kernel heeds a discount rate. If not, one is refused.</param>
    private protected GridKernel(GridMetric metric, Costs? costs, Durations? durations, bool discounts = false)
    {
        Metric = metric;
        IsDiscounted = costs?.DiscountRate > 0;
        if (IsDiscounted && !discounts)
        {
            throw Tariff.CannotDiscount();
        }

        if (metric == GridMetric.CostRate && costs is null)
        {
            throw new InvalidInputException("costs.plannedReplacement", "is required for the cost rate");
        }

        if (metric != GridMetric.CostRate && costs is not null)
        {
            throw new InvalidInputException(nameof(costs), "have no bearing on this metric; leave them out");
        }

        if (metric == GridMetric.Availability && durations is null)
        {
            throw new InvalidInputException(nameof(durations), "are required for availability");
        }

        if (metric == GridMetric.ExpectedFailures && durations is not null)
        {
            throw new InvalidInputException(nameof(durations), "have no bearing on expected failures; leave them out");
        }
    }

    public GridMetric Metric { get; }

    internal bool IsDiscounted { get; }

    /// <summary>The failure limit of each row. Null for a grid of one row that has no such limit.</summary>
    public abstract FailureLimitRange? FailureLimits { get; }

    /// <summary>What a reader should know of the cells that have been computed.</summary>
    internal virtual IEnumerable<Notice> Notices => [];

    /// <summary>Whether it scans a block of ages in small patches, and so needs no tile.</summary>
    internal virtual bool ScansInPatches => false;

    /// <summary>The work that all tiles share. It is done once, before any of them.</summary>
    internal virtual void Prepare()
    {
    }

    /// <summary>Writes <paramref name="rowCount"/> rows from <paramref name="firstRow"/> on, each with a value for every age.</summary>
    internal abstract void Fill(ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken);

    /// <summary>Computes the same cells, and shows them to a reader in place of keeping them.</summary>
    internal virtual void Scan(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, IPatchReader reader, CancellationToken cancellationToken)
    {
        double[] values = ArrayPool<double>.Shared.Rent(ages.Length * rowCount);
        Fill(ages, firstRow, rowCount, values, cancellationToken);
        reader.Take(new(values, ages.Length, 0, rowCount));
        ArrayPool<double>.Shared.Return(values);
    }
}
