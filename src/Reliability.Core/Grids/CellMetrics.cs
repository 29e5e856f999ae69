using System.Runtime.CompilerServices;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Grids;

/// <summary>A cell's value from the means of its cycle. Each kind is a struct, so that it is compiled into the kernel.</summary>
internal interface ICellMetric<T>
    where T : struct, ILanes<T>
{
    T Of(T repairs, T endsPlanned, T endsAtFailure, T operatingTime);
}

/// <summary>The usual case, with the fewest operations.</summary>
internal readonly struct CostWithoutDowntime<T>(Weights costs) : ICellMetric<T>
    where T : struct, ILanes<T>
{
    private readonly T repair = costs.Repair;
    private readonly T planned = costs.Planned;
    private readonly T atFailure = costs.AtFailure;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(T repairs, T endsPlanned, T endsAtFailure, T operatingTime) =>
        T.MultiplyAdd(repairs, repair, T.MultiplyAdd(endsPlanned, planned, endsAtFailure * atFailure)) / operatingTime;
}

/// <summary>Every metric is a weighted sum of the cycle's means, as it is or over the cycle's length.</summary>
internal readonly struct AnyMetric<T>(GridMetric metric, Weights costs, Weights downtime) : ICellMetric<T>
    where T : struct, ILanes<T>
{
    private readonly Weights weights = metric switch
    {
        GridMetric.CostRate => costs,
        GridMetric.ExpectedFailures => new(1, 0, 1),
        GridMetric.CycleLength => downtime,
        _ => default,
    };

    private readonly double timeWeight = metric is GridMetric.Availability or GridMetric.CycleLength ? 1 : 0;
    private readonly bool perUnitOfTime = metric is GridMetric.CostRate or GridMetric.Availability;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(T repairs, T endsPlanned, T endsAtFailure, T operatingTime)
    {
        T sum = Sum(weights, repairs, endsPlanned, endsAtFailure, operatingTime * timeWeight);
        return perUnitOfTime ? sum / Sum(downtime, repairs, endsPlanned, endsAtFailure, operatingTime) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sum(Weights each, T repairs, T endsPlanned, T endsAtFailure, T time) =>
        T.MultiplyAdd(repairs, each.Repair, T.MultiplyAdd(endsPlanned, each.Planned, T.MultiplyAdd(endsAtFailure, each.AtFailure, time)));
}
