using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A family built on the Weibull whose likelihood has spikes, plateaus or an edge. Its answer is the highest sound
/// hill, and not the highest point.
/// </summary>
/// <param name="LeastFailures">How many it takes for the family to displace a plain one.</param>
internal abstract record RichForm(LifeFamily Family, string Name, int LeastFailures) : FamilyForm(Family, Name)
{
    /// <summary>What a hill must gain over the single Weibull to be one of its own.</summary>
    protected const double LeastGain = 1e-6;

    /// <summary>
    /// A Weibull is searched as the line ln H = shape·ln(t/origin) − offset, which keeps its ridge straight even for a
    /// scale far beyond the data.
    /// </summary>
    protected static Coordinate Shape => new(0.01, 1e6, Logarithmic: true);

    protected static Coordinate Offset => new(-1e7, 1e7);

    /// <summary>A coordinate whose range is the model's own, so that a maximum or a bound may lie at its end.</summary>
    public virtual int? BoundedCoordinate => null;

    /// <summary>Why there is no answer when no hill is sound.</summary>
    public abstract string WhyNoMaximum { get; }

    public override Expansion? Maximum(AxisSample sample, Axis axis, CancellationToken cancellationToken)
    {
        var top = HighestHill(sample, axis, cancellationToken);
        return top is null ? null : Expansion.WithoutDerivatives(top.Point, top.Value);
    }

    protected abstract Hilltop? HighestHill(AxisSample sample, Axis axis, CancellationToken cancellationToken);

    protected static WeibullLife WeibullAt(double shape, double offset, Axis axis) =>
        (WeibullLife)WeibullLife.Form.Create(Math.Log(axis.Origin) + (offset / shape), 1 / shape);

    /// <summary>The shape and offset of the single Weibull that fits some positions, if one does.</summary>
    protected static Hilltop? SingleWeibull(AxisSample sample, Axis axis, CancellationToken cancellationToken)
    {
        if (sample.Failures.Length + sample.Spans.Length == 0)
        {
            return null;
        }

        var top = WeibullLife.Form.Maximum(sample, axis, cancellationToken);
        return top is null ? null : new([top.Point[0] / axis.Width, top.Point[1]], top.Value, IsMaximum: true);
    }

    /// <summary>Checks a Weibull whose parameters are named with a suffix.</summary>
    public static WeibullLife CheckedWeibull(double shape, double scale, string suffix) => new(
        Require.InRange(shape, 0.01, 1e6, $"shape{suffix}"), Require.Positive(scale, $"scale{suffix}"));
}
