using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>Whether the systems of a fleet share a shape and, given that, a scale.</summary>
public sealed record SystemComparison(TestResult EqualShapes, TestResult EqualScales)
{
    public static SystemComparison Of(Fleet fleet, InferenceOptions? inference = null, CancellationToken cancellationToken = default)
    {
        inference ??= InferenceOptions.Default;
        TestResult? shapes = null, scales = null;
        Work.Together(
            fleet.Systems.Count,
            cancellationToken,
            () => shapes = EqualShapesTest.Run(fleet, inference, cancellationToken),
            () => scales = EqualScalesTest.Run(fleet, inference, cancellationToken));
        return new(shapes!, scales!);
    }

    internal bool Rejects(FleetModel model) =>
        (model != FleetModel.Separate && EqualShapes.Rejected) || (model == FleetModel.Identical && EqualScales.Rejected);
}
