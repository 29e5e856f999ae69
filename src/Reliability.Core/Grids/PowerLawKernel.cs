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

    internal override bool ScansInPatches => start is not null;

    private IRecurrence Recurrence => field ??= Width switch
    {
        512 => RecurrenceOf<Lanes512>(),
        256 => RecurrenceOf<Lanes256>(),
        _ => RecurrenceOf<Lanes128>(),
    };

    internal override void Fill(ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        if (start is null)
        {
            cellByCell.Fill(ages, firstRow, rowCount, values, cancellationToken);
        }
        else
        {
            Recurrence.Fill(ages, LimitsOf(firstRow, rowCount), values, cancellationToken);
        }
    }

    internal override void Scan(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, IPatchReader reader, CancellationToken cancellationToken)
    {
        if (start is null)
        {
            cellByCell.Scan(ages, firstRow, rowCount, reader, cancellationToken);
        }
        else
        {
            Recurrence.Scan(ages, LimitsOf(firstRow, rowCount), reader, cancellationToken);
        }
    }

    private FailureLimitRange LimitsOf(int firstRow, int rowCount) =>
        new(FailureLimits.First + firstRow, FailureLimits.First + firstRow + rowCount - 1);

    private IRecurrence RecurrenceOf<T>()
        where T : struct, ILanes<T> => Metric == GridMetric.CostRate && downtime == default
            ? new Recurrence<T, CostWithoutDowntime<T>>(start!, new(costs))
            : new Recurrence<T, AnyMetric<T>>(start!, new(Metric, costs, downtime));
}
