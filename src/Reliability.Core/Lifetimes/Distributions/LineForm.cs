using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A family that is a location and a spread on an axis, and so the line z = slope·x − offset. That gives it exact
/// derivatives, a probability paper, and tests whose null distributions are free of the parameters.
/// <paramref name="Create"/> takes the location and the spread.
/// </summary>
internal sealed record LineForm(
    LifeFamily Family, string Name, StandardLife Standard, Func<double, double, LifeDistribution> Create)
    : FamilyForm(Family, Name)
{
    private const double GreatestSlope = 1e15;

    // A spread of a thousand times the range of the data is taken for no finite spread at all.
    private static readonly Coordinate[] Fitted = [new(1e-3, GreatestSlope, Logarithmic: true), Coordinate.Unbounded];
    private static readonly Coordinate[] Traced = [Fitted[0] with { Least = 1e-7 }, Coordinate.Unbounded];

    /// <summary>The spread, when it is not estimated.</summary>
    public double? FixedSpread { get; init; }

    public override IReadOnlyList<Coordinate> Coordinates => Fitted;

    public override int Held => FixedSpread is null ? 0 : 1;

    public override LifeDistribution At(double[] point, Axis axis) =>
        Create(ToAxis(axis.Origin) + (axis.Width * point[1] / point[0]), axis.Width / point[0]);

    public override double? LogStretch(double[] point, Axis axis) => Logarithmic ? axis.Width / point[0] : null;

    public override IEnumerable<double[]> Starts(AxisSample sample, Axis axis)
    {
        // Late entry can raise a second hill at a steep slope. The classical families keep their one start.
        double slope = axis.Width / FixedSpread ?? FirstSlope(sample.Failures);
        return sample.Entries.Length == 0 || IsClassical ? [[slope, 0]] : [[slope, 0], [100, 0], [10_000, 0]];
    }

    public override Likelihood LikelihoodOf(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        LikelihoodIn(Fitted, sample, cancellationToken);

    // With late entry, a flatter line makes two large log-reliabilities cancel.
    public override Likelihood RegionLikelihood(AxisSample sample, Axis axis, CancellationToken cancellationToken) =>
        LikelihoodIn(sample.Entries.Length > 0 ? Fitted : Traced, sample, cancellationToken);

    public override AxisSample Condensed(
        AxisSample sample, Axis axis, Expansion top, CancellationToken cancellationToken) =>
        sample.Condensed(top.Point[0]);

    private static double FirstSlope(WeightedValues failures) =>
        failures.Length < 2 ? 1 : Math.Clamp(Math.Sqrt(failures.Total / failures.Moments().Squares), 1, 20);

    private Likelihood LikelihoodIn(Coordinate[] coordinates, AxisSample sample, CancellationToken cancellationToken) =>
        Standard == StandardLife.SmallestExtreme && sample.Spans.Length == 0
            ? new WeibullLikelihood(sample, coordinates, Held)
            : new LineLikelihood(sample, Standard, coordinates, Held, cancellationToken);
}
