using System.Runtime.Intrinsics;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics.Vectors;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Core.Grids;

/// <summary>The grid of a power-law process over replacement ages T and failure limits N.</summary>
public sealed class PowerLawKernel : GridKernel
{
    // The recurrence carries the chance of a replacement at failure to about 1e-15, not to so many digits of itself.
    // A weight this many times the others lifts that error to 1e-10.
    private const double GreatestWeightRatio = 3e4;

    // Its rounding also grows as N^(1/β).
    private const double LeastBeta = 0.2;

    private readonly CycleKernel cellByCell;
    private readonly Weights costs;
    private readonly Weights downtime;
    private readonly FirstLimit? start;

    public PowerLawKernel(PowerLaw model, FailureLimitRange failureLimits, Costs? costs, Durations? durations = null, GridMetric metric = GridMetric.CostRate)
        : base(metric, costs, durations, discounts: true)
    {
        costs?.RequireRepairUpTo(failureLimits.Last);
        costs?.With(durations?.Weights ?? default).LostInRepair();
        FailureLimits = failureLimits;
        cellByCell = new(limit => new PowerLawCycles(model, limit), failureLimits, costs, durations, metric);
        (this.costs, downtime) = (costs?.Weights ?? default, durations?.Weights ?? default);
        double slack = model.Beta >= 1 ? model.Theta : 0;
        bool wellConditioned = model.Beta >= LeastBeta
            && this.costs.AtFailure <= GreatestWeightRatio * (this.costs.Repair + this.costs.Planned)
            && downtime.AtFailure <= GreatestWeightRatio * (downtime.Repair + downtime.Planned + slack);
        start = wellConditioned && !IsDiscounted ? new FirstLimit(model) : null;
    }

    public override FailureLimitRange FailureLimits { get; }

    /// <summary>The vector width in bits. Tests set it, so that every width runs on any processor.</summary>
    internal int Width { get; init; } = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    internal override void Fill(ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        var limits = new FailureLimitRange(FailureLimits.First + firstRow, FailureLimits.First + firstRow + rowCount - 1);
        values = values[..(ages.Length * rowCount)];
        if (start is null)
        {
            cellByCell.Fill(ages, firstRow, rowCount, values, cancellationToken);
        }
        else if (Width == 512)
        {
            FillByRecurrence<Lanes512>(start, ages, limits, values, cancellationToken);
        }
        else if (Width == 256)
        {
            FillByRecurrence<Lanes256>(start, ages, limits, values, cancellationToken);
        }
        else
        {
            FillByRecurrence<Lanes128>(start, ages, limits, values, cancellationToken);
        }
    }

    private void FillByRecurrence<T>(FirstLimit first, ReadOnlySpan<double> ages, FailureLimitRange limits, Span<double> values, CancellationToken cancellationToken)
        where T : struct, ILanes<T>
    {
        if (Metric == GridMetric.CostRate && downtime == default)
        {
            Recurrence<T, CostWithoutDowntime<T>>.Fill(first, new(costs), ages, limits, values, cancellationToken);
        }
        else
        {
            Recurrence<T, AnyMetric<T>>.Fill(first, new(Metric, costs, downtime), ages, limits, values, cancellationToken);
        }
    }
}
