using Reliability.Core;
using Reliability.Core.Grids;
using static Reliability.Server.Mapping.CommonRequests;

namespace Reliability.Server.Mapping;

/// <summary>A sweep, and what to send of it.</summary>
/// <param name="Selector">Null for every cell.</param>
/// <param name="Passes">The most times that a cell is computed.</param>
internal sealed record SweepOrder(Sweep Grid, Selector? Selector, int Passes, bool IsFloat32);

/// <summary>Reads the request of a sweep.</summary>
internal static class SweepRequests
{
    public static SweepOrder ToOrder(V1.SweepRequest request, Work work)
    {
        var selection = Field.Optional("selection", request.Selection, ToSelection);
        int passes = selection?.Passes ?? 1;
        var sweep = ToSweep(request, work, passes);
        return new(sweep, selection is null ? null : Selector.Of(sweep, selection), passes, request.Float32);
    }

    private static GridSelection ToSelection(V1.GridSelection selection) => selection switch
    {
        { BestForEach: V1.GridAxis.Age } => BestOfBlocks.EachAge,
        { BestForEach: V1.GridAxis.FailureLimit } => BestOfBlocks.EachRow,
        { HasBestForEach: true } =>
            throw new InvalidInputException("bestForEach", "must be the age or the failure limit"),
        { NearBest: { } near } =>
            Field.Within("nearBest", () => new NearBest(near.Share, Field.If(near.HasBest, near.Best))),
        { BestOfBlocks: { } block } =>
            Field.Within("bestOfBlocks", () => new BestOfBlocks(block.AgeCount, block.RowCount)),
        _ => throw Field.Missing("kind"),
    };

    private static Sweep ToSweep(V1.SweepRequest request, Work work, int passes)
    {
        if (request.ProcessGrid is not { } grid)
        {
            return new(ToKernel(request), ToAges(request), ToSlice(request.Slice));
        }

        var cells = (ToMetric(request.Metric), ToCosts(request.Costs), ToDurations(request.Durations));
        var (process, limits) = Field.Within("processGrid", () => (
            Field.Required("process", grid.Process, ProcessRequests.ToProcess),
            Field.Required("failureLimits", grid.FailureLimits, range => new FailureLimitRange(range.First, range.Last))));
        return ProcessKernels.Sweep(process, limits, ToAges(request), ToSlice(request.Slice), cells, work, passes);
    }

    private static GridKernel ToKernel(V1.SweepRequest request)
    {
        var (metric, costs, durations) = (ToMetric(request.Metric), ToCosts(request.Costs), ToDurations(request.Durations));
        switch (request.ModelCase)
        {
            case V1.SweepRequest.ModelOneofCase.PowerLawGrid:
                var (model, limits) = Field.Required("powerLawGrid", request.PowerLawGrid, grid => (
                    RepairableRequests.ToPowerLaw(grid.PowerLaw),
                    Field.Required("failureLimits", grid.FailureLimits, range => new FailureLimitRange(range.First, range.Last))));
                return new PowerLawKernel(model, limits, costs, durations, metric);
            case V1.SweepRequest.ModelOneofCase.LifeGrid:
                var (life, kind) = Field.Required("lifeGrid", request.LifeGrid, grid => (
                    LifeRequests.ToLifeOfSet(grid.Distribution, Field.If(grid.HasSetSize, grid.SetSize)),
                    LifeRequests.ToKind(grid.Kind)));
                return new LifeKernel(life, kind, costs, durations, metric);
            default:
                throw Field.Missing("model");
        }
    }

    private static AgeAxis ToAges(V1.SweepRequest request) => request switch
    {
        { AgeRange: { } range } => Field.Within("ageRange", () => AgeAxis.EvenlySpaced(range.First, range.Step, range.Count)),
        { AgeList: { } list } => Field.Within("ageList", () => AgeAxis.Listed(list.Ages)),
        _ => throw Field.Missing("ages"),
    };

    private static GridSlice? ToSlice(V1.GridSlice? slice) => slice is null
        ? null
        : new(slice.AgeOffset, Field.If(slice.HasAgeCount, slice.AgeCount), slice.RowOffset, Field.If(slice.HasRowCount, slice.RowCount));

    private static GridMetric ToMetric(V1.GridMetric metric) => metric switch
    {
        V1.GridMetric.Unspecified or V1.GridMetric.CostRate => GridMetric.CostRate,
        V1.GridMetric.Availability => GridMetric.Availability,
        V1.GridMetric.ExpectedFailures => GridMetric.ExpectedFailures,
        V1.GridMetric.CycleLength => GridMetric.CycleLength,
        _ => throw Field.Unknown("metric", metric),
    };
}
