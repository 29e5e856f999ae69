using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>Which region to trace. The exact method is for a sample without failures.</summary>
internal readonly record struct RegionSettings(double Level, bool Joint, IntervalMethod Method, double LeastSlope);

/// <summary>
/// The distributions whose log-likelihood is within χ²/2 of the maximum. The extremes of a quantity over its edge are
/// that quantity's profile-likelihood interval. The edge is traced slope by slope, so the region may be bent.
/// </summary>
internal sealed class LikelihoodRegion
{
    private const double Tolerance = 1e-11;
    private const double FarthestMove = 1e6;

    private readonly FamilyForm form;
    private readonly Axis axis;
    private readonly Likelihood likelihood;
    private readonly Ridge top;
    private readonly RegionSettings settings;
    private readonly double floor;
    private readonly (double LogSlope, bool Open) flattest, steepest;
    private readonly Dictionary<double, (LifeDistribution Distribution, bool Open)> edge = [];

    public LikelihoodRegion(FamilyForm form, Axis axis, Likelihood likelihood, Ridge top, RegionSettings settings)
    {
        (this.form, this.axis, this.likelihood, this.top, this.settings) = (form, axis, likelihood, top, settings);
        floor = top.Value - (Quantiles.ChiSquared(settings.Joint ? form.FreeParameters : 1, settings.Level) / 2);
        (flattest, steepest) = (SlopeEnd(settings.LeastSlope), SlopeEnd(Likelihood.GreatestSlope));
    }

    /// <summary>The interval for a quantity. A bound is absent where the region does not close.</summary>
    public Interval Bounds(Func<LifeDistribution, double> quantity)
    {
        double openLeast = double.PositiveInfinity, openGreatest = double.NegativeInfinity;
        var (least, greatest) = Range(angle =>
        {
            var (distribution, open) = Edge(angle);
            double value = quantity(distribution);
            (openLeast, openGreatest) = open ? (Math.Min(openLeast, value), Math.Max(openGreatest, value)) : (openLeast, openGreatest);
            return value;
        });
        return new(least < openLeast ? Elementary.IfFinite(least) : null, greatest > openGreatest ? Elementary.IfFinite(greatest) : null, settings.Level, settings.Method);
    }

    /// <summary>The interval for an age or another positive quantity, which may span many powers of ten.</summary>
    public Interval PositiveBounds(Func<LifeDistribution, double> quantity)
    {
        var logs = Bounds(distribution => Math.Log(Math.Max(0, quantity(distribution))));
        return logs with { Lower = logs.Lower is { } lower ? Math.Exp(lower) : null, Upper = logs.Upper is { } upper ? Math.Exp(upper) : null };
    }

    /// <summary>The interval for a probability, which always has both bounds.</summary>
    public Interval ProbabilityBounds(Func<LifeDistribution, double> probability)
    {
        var (least, greatest) = Range(angle => probability(Edge(angle).Distribution));
        return new(least, greatest, settings.Level, settings.Method);
    }

    public double Greatest(Func<LifeDistribution, double> quantity) => form.FixedSpread is null
        ? Extremes.GreatestAround(angle => quantity(Edge(angle).Distribution))
        : Range(angle => quantity(Edge(angle).Distribution)).Greatest;

    /// <summary>Enough of the edge to draw a confidence band from.</summary>
    public IReadOnlyList<LifeDistribution> Outline() => form.FixedSpread is null
        ? [.. Enumerable.Range(0, 96).Select(node => Edge(node * Math.PI / 48).Distribution)]
        : [Edge(-1).Distribution, Edge(1).Distribution];

    private (double Least, double Greatest) Range(Func<double, double> atAngle)
    {
        if (form.FixedSpread is null)
        {
            return Extremes.Around(atAngle);
        }

        double one = atAngle(-1), other = atAngle(1);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private (double LogSlope, bool Open) SlopeEnd(double limit)
    {
        double start = Math.Log(top.Slope);
        if (form.FixedSpread is not null)
        {
            return (start, false);
        }

        var ridge = top;
        double? end = Roots.Towards(
            logSlope => (ridge = likelihood.At(Math.Exp(logSlope), ridge)).Value - floor, start, Math.Log(limit), Reach(top.Value, top.Curvature * top.Slope * top.Slope), Tolerance);
        return (end ?? Math.Log(limit), end is null);
    }

    // The cosine of the angle picks the slope, and its sine the side of the ridge.
    private (LifeDistribution Distribution, bool Open) Edge(double angle)
    {
        if (edge.TryGetValue(angle, out var known))
        {
            return known;
        }

        double share = (1 + Math.Cos(angle)) / 2;
        var ridge = form.FixedSpread is null ? likelihood.At(Math.Exp(double.Lerp(flattest.LogSlope, steepest.LogSlope, share)), top) : top;
        double limit = ridge.Offset + Math.CopySign(FarthestMove, Math.Sin(angle));
        double? offset = settings.Method == IntervalMethod.Exact ? WithoutFailures(angle)
            : ridge.Value > floor ? Roots.Towards(at => likelihood.Across(ridge, at) - floor, ridge.Offset, limit, Reach(ridge.Value, ridge.OffsetCurvature), Tolerance)
            : ridge.Offset;
        bool open = offset is null || (flattest.Open && share < 0.01) || (steepest.Open && share > 0.99);
        return edge[angle] = (axis.Distribution(form, offset ?? limit, ridge.Slope), open);
    }

    // The top expects one failure. No failure at all has the chance 1 − level when −ln(1 − level) are expected.
    private double? WithoutFailures(double angle) => angle < 0 ? top.Offset - Math.Log(-Math.Log(1 - settings.Level)) : null;

    /// <summary>A little past where a parabola from this height would meet the floor.</summary>
    private double Reach(double height, double curvature) => curvature < 0 ? Math.Clamp(1.05 * Math.Sqrt(2 * (floor - height) / curvature), 1e-12, 2) : 1;
}
