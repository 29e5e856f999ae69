using Reliability.Core.Numerics;

namespace Reliability.Core.Inference;

/// <summary>Which region to trace: that for one quantity at a time, or the joint one for all parameters.</summary>
internal readonly record struct RegionSettings(
    double Level, bool Joint, IntervalMethod Method = IntervalMethod.ProfileLikelihood)
{
    /// <summary>Twice the fall of the log-likelihood at the region's edge.</summary>
    public double Deviance(int freeParameters) => Quantiles.ChiSquared(Joint ? freeParameters : 1, Level);
}

/// <summary>
/// The models whose log-likelihood is within χ²/2 of the maximum. The extremes of a quantity over its edge are that
/// quantity's profile-likelihood interval. The edge is traced slice by slice, so the region may be bent: the cosine of
/// one angle for each coordinate but the last picks its value, and the sine of the last angle the side of the ridge.
/// </summary>
internal sealed class LikelihoodRegion<TModel> : IRegion<TModel>
{
    private const int OutlineNodes = 96;

    private readonly Likelihood likelihood;
    private readonly Func<double[], TModel> modelAt;
    private readonly RegionSettings settings;
    private readonly double floor;
    private readonly int angleCount;
    private readonly Slice whole;

    /// <param name="deviance">That of the settings, from a caller who has it already.</param>
    public LikelihoodRegion(
        Likelihood likelihood,
        Expansion top,
        Func<double[], TModel> modelAt,
        RegionSettings settings,
        double? deviance = null)
    {
        (this.likelihood, this.modelAt, this.settings) = (likelihood, modelAt, settings);
        int free = top.Point.Length - likelihood.Held;
        floor = top.Value - ((deviance ?? settings.Deviance(free)) / 2);
        angleCount = free - 1;
        whole = new(this, top, likelihood.Held, isOpen: false);
    }

    /// <summary>Whether the data bound the first free coordinate on both sides.</summary>
    public bool IsClosed => !whole.End(-1).IsOpen && !whole.End(1).IsOpen;

    /// <summary>The interval for a quantity. A bound is absent where the region does not close.</summary>
    public Interval Bounds(Func<TModel, double> quantity)
    {
        double openLeast = double.PositiveInfinity, openGreatest = double.NegativeInfinity;
        var (least, greatest) = RangeOnEdge(point =>
        {
            double value = quantity(point.Model);
            if (point.IsOpen)
            {
                (openLeast, openGreatest) = (Math.Min(openLeast, value), Math.Max(openGreatest, value));
            }

            return value;
        });
        double? lower = least < openLeast ? Elementary.IfFinite(least) : null;
        double? upper = greatest > openGreatest ? Elementary.IfFinite(greatest) : null;
        return Between(lower, upper);
    }

    /// <summary>The interval for an age or another positive quantity, which may span many powers of ten.</summary>
    public Interval PositiveBounds(Func<TModel, double> quantity)
    {
        static double? Exp(double? log) => log is { } given ? Math.Exp(given) : null;

        var logs = Bounds(model => Math.Log(Math.Max(0, quantity(model))));
        return Between(Exp(logs.Lower), Exp(logs.Upper));
    }

    /// <summary>The interval for a probability, which always has both bounds.</summary>
    public Interval ProbabilityBounds(Func<TModel, double> probability)
    {
        var (least, greatest) = Range(probability);
        return Between(least, greatest);
    }

    /// <summary>An interval with this region's level and method.</summary>
    public Interval Between(double? lower, double? upper) => new(lower, upper, settings.Level, settings.Method);

    /// <summary>The extremes of a quantity, as far as the edge is traced.</summary>
    public (double Least, double Greatest) Range(Func<TModel, double> quantity) =>
        RangeOnEdge(point => quantity(point.Model));

    public double Greatest(Func<TModel, double> quantity) => angleCount == 0
        ? Range(quantity).Greatest
        : Extremes.Greatest(angleCount, angles => quantity(Edge(angles).Model)).Value;

    /// <summary>
    /// Enough of the edge to draw a confidence band from. Past two parameters no grid would be fine enough, so it is
    /// the models at which some sections through the band have their ends.
    /// </summary>
    public IReadOnlyList<TModel> Outline(IEnumerable<Func<TModel, double>> sections)
    {
        TModel End(Func<TModel, double> section, int side) =>
            Edge(Extremes.Greatest(angleCount, angles => side * section(Edge(angles).Model)).Angles).Model;

        return angleCount switch
        {
            0 => [whole.Edge(-1).Model, whole.Edge(1).Model],
            1 => [.. Enumerable.Range(0, OutlineNodes).Select(node => Edge([node * 2 * Math.PI / OutlineNodes]).Model)],
            _ => [.. sections.SelectMany(section => new[] { End(section, -1), End(section, 1) })],
        };
    }

    private (double Least, double Greatest) RangeOnEdge(Func<EdgePoint, double> quantity)
    {
        if (angleCount > 0)
        {
            return Extremes.Range(angleCount, angles => quantity(Edge(angles)));
        }

        double one = quantity(whole.Edge(-1)), other = quantity(whole.Edge(1));
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private EdgePoint Edge(double[] angles)
    {
        var slice = whole;
        foreach (double angle in angles)
        {
            slice = slice.Inner(angle);
        }

        return slice.Edge(Math.Sin(angles[^1]) < 0 ? -1 : 1);
    }

    /// <param name="IsOpen">Whether the region goes on past this point, where the tracing stopped.</param>
    private sealed record EdgePoint(TModel Model, bool IsOpen);

    /// <summary>The part of the region in which the coordinates before an index are those of a peak.</summary>
    private sealed class Slice(LikelihoodRegion<TModel> region, Expansion peak, int index, bool isOpen)
    {
        // This close to an open end, a slice counts as open itself.
        private const double OpenShare = 0.01;

        private Dictionary<double, Slice>? inner;
        private (double Position, bool IsOpen)? lowEnd, highEnd;
        private EdgePoint? lowEdge, highEdge;

        public (double Position, bool IsOpen) End(int side) =>
            side < 0 ? lowEnd ??= FindEnd(side) : highEnd ??= FindEnd(side);

        /// <summary>One end of a slice in which only the last coordinate is free.</summary>
        public EdgePoint Edge(int side) => side < 0 ? lowEdge ??= FindEdge(side) : highEdge ??= FindEdge(side);

        public Slice Inner(double angle)
        {
            inner ??= [];
            if (inner.TryGetValue(angle, out var known))
            {
                return known;
            }

            var (low, high) = (End(-1), End(1));
            double share = (1 + Math.Cos(angle)) / 2;
            bool open = isOpen || (low.IsOpen && share < OpenShare) || (high.IsOpen && share > 1 - OpenShare);
            double[] start = PointAt(double.Lerp(low.Position, high.Position, share));
            return inner[angle] = new(region, Fitter.Climb(region.likelihood, start, index + 1), index + 1, open);
        }

        private double[] PointAt(double position) =>
            peak.Moved(index, region.likelihood.Coordinates[index].FromLine(position));

        private EdgePoint FindEdge(int side)
        {
            var end = End(side);
            return new(region.modelAt(PointAt(end.Position)), isOpen || end.IsOpen);
        }

        private (double Position, bool IsOpen) FindEnd(int side)
        {
            var likelihood = region.likelihood;
            if (!(peak.Value > region.floor))
            {
                return (likelihood.Coordinates[index].ToLine(peak.Point[index]), false);
            }

            double? crossing = likelihood.Crossing(peak, index, side, region.floor);
            return (crossing ?? likelihood.Farthest(peak, index, side), crossing is null);
        }
    }
}
