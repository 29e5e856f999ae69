using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>Failure modes as one family, whose coordinates are the free ones of each mode's fit in turn.</summary>
internal sealed record ModesForm(IReadOnlyList<string> Names, IReadOnlyList<LikelihoodFit> Modes)
    : FamilyForm(LifeFamily.Modes, "failure-mode")
{
    public override IReadOnlyList<Coordinate> Coordinates { get; } =
        [.. Modes.SelectMany(mode => mode.Form.Coordinates.Skip(mode.Form.Held))];

    /// <summary>Where the fits of the single modes lie.</summary>
    public double[] Split => [.. Modes.SelectMany(mode => mode.Point.Skip(mode.Form.Held))];

    public int FirstCoordinate(int mode) => Modes.Take(mode).Sum(each => each.FreeParameters);

    /// <summary>One mode's own point, its assumed coordinates included.</summary>
    public double[] PointOf(double[] point, int mode) =>
        [.. Modes[mode].Point[..Modes[mode].Form.Held],
            .. point.AsSpan(FirstCoordinate(mode), Modes[mode].FreeParameters)];

    public ModesLife At(double[] point) =>
        new(Names, [.. Modes.Select((mode, index) => mode.At(PointOf(point, index)))]);

    // Each mode has an axis of its own.
    public override LifeDistribution At(double[] point, Axis axis) => At(point);

    public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis) => [Split];
}
