using System.Runtime.CompilerServices;
using Reliability.Core.Cycles;
using Reliability.Core.Policies;

namespace Reliability.Core.Grids;

/// <summary>The grid of any cycle, cell by cell. <paramref name="rows"/> gives the curve of a failure limit.</summary>
internal sealed class CycleKernel(
    Func<int?, CycleCurve> rows, FailureLimitRange? limits, Costs? costs, Durations? durations, GridMetric metric)
    : GridKernel(metric, costs, durations)
{
    private readonly Weights charges = costs?.Weights ?? default;
    private readonly Weights downtime = durations?.Weights ?? default;

    public override FailureLimitRange? FailureLimits => limits;

    internal override void Fill(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        for (int row = 0; row < rowCount; row++)
        {
            var curve = rows(limits?.First + firstRow + row);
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
}
