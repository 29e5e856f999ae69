using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Reliability.Core.Cycles;
using Reliability.Core.Policies;

namespace Reliability.Core.Grids;

/// <summary>The grid of any cycle, cell by cell. <paramref name="rows"/> gives the curve of a failure limit.</summary>
internal sealed class CycleKernel(
    Func<int?, CycleCurve> rows, FailureLimitRange? limits, Costs? costs, Durations? durations, GridMetric metric)
    : GridKernel(metric, costs, durations, discounts: true)
{
    // A discounted row has a table, which is worth keeping from tile to tile.
    public const int MostRowsKept = 1000;

    private readonly Tariff tariff = costs?.With(durations?.Weights ?? default) ?? default;
    private readonly ConcurrentDictionary<int, CycleCurve> kept = new();
    private readonly Weights charges = costs?.Weights ?? default;
    private readonly Weights downtime =
        costs?.With(durations?.Weights ?? default).DiscountedDowntime ?? durations?.Weights ?? default;

    public override FailureLimitRange? FailureLimits => limits;

    internal override void Fill(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        for (int row = 0; row < rowCount; row++)
        {
            var curve = Row(firstRow + row);
            for (int i = 0; i < ages.Length; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                values[(row * ages.Length) + i] = Value(Metric, curve.At(ages[i]), charges, downtime);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Value(GridMetric metric, in Cycle cycle, Weights charges, Weights downtime) => metric switch
    {
        GridMetric.CostRate => cycle.Rate(charges, downtime),
        GridMetric.Availability => cycle.OperatingTime / cycle.Length(downtime),
        GridMetric.ExpectedFailures => cycle.Repairs + cycle.EndsAtFailure,
        _ => cycle.Length(downtime),
    };

    private CycleCurve Row(int row)
    {
        CycleCurve Make(int index) => rows(limits?.First + index).Under(tariff);

        return tariff.DiscountRate > 0 && row < MostRowsKept ? kept.GetOrAdd(row, Make) : Make(row);
    }
}
