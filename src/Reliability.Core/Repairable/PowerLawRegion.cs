using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>A power law at the edge of a region, where the scale may be beyond the range of a double.</summary>
internal readonly record struct PowerLawPoint(double Beta, double LogBeta, double LogTheta)
{
    /// <summary>The nearest model that can be stated.</summary>
    public PowerLaw Model => new(
        Math.Clamp(Beta, PowerLaw.LeastBeta, PowerLaw.GreatestBeta),
        Math.Clamp(Math.Exp(LogTheta), Require.Smallest, Require.Largest));
}

/// <summary>
/// A <see cref="LikelihoodRegion{TModel}"/> in closed form, since a fleet may need thousands. The power law's
/// log-likelihood splits into that of the shape and a Poisson term for the count. So for each β the best scale has a
/// formula, and the region's scales lie between two roots.
/// </summary>
internal sealed class PowerLawRegion
{
    private readonly ShapeRange shapes;
    private readonly ShapeEdge[] nodes;
    private readonly double[] ridges = new double[(Extremes.Nodes / 2) + 1];
    private readonly Exposure exposure;
    private readonly Func<double, double>? quickLogMass;
    private readonly int count;
    private readonly double logCount;
    private readonly double logEnd;
    private readonly double level;

    public PowerLawRegion(ShapeProfile shape, FailureGroup failures, double level, bool joint)
    {
        shapes = shape.Within(new RegionSettings(level, joint).Deviance(2));
        (exposure, count, this.level) = (failures.Exposure, failures.Count, level);
        nodes = shapes.Nodes(count);
        (logCount, logEnd) = (Math.Log(count), Math.Log(exposure.End));
        if (exposure.Windows.Length > ShapeProfile.CostlyWindows)
        {
            quickLogMass = Chebyshev.Interpolate(
                logBeta => exposure.LogMass(Math.Exp(logBeta)), shapes.Low, shapes.High, 1e-14);
        }

        for (int node = 0; node < ridges.Length; node++)
        {
            ridges[node] = Ridge(nodes[node]);
        }
    }

    /// <summary>The extremes of a quantity on the edge.</summary>
    public (double Least, double Greatest) Range(Func<PowerLawPoint, double> quantity) =>
        Extremes.Range(1, angles => quantity(Edge(angles[0])));

    public double Greatest(Func<PowerLawPoint, double> quantity) =>
        Extremes.Greatest(1, angles => quantity(Edge(angles[0]))).Value;

    /// <summary>A positive quantity with its interval, given its logarithm at each point.</summary>
    public Estimate Estimate(double estimate, Func<PowerLawPoint, double> logQuantity)
    {
        // Where the data leave the shape open, a quantity may run off with it, and a bound only shows our range.
        bool isClosed = !shapes.IsOpenBelow && !shapes.IsOpenAbove;
        bool IsSet(double log) => isClosed || Math.Abs(log - Math.Log(estimate)) < 20;
        double? Bound(double log) => Math.Abs(log) < 690 && IsSet(log) ? Math.Exp(log) : null;

        var (least, greatest) = Range(logQuantity);
        return new(estimate, new(Bound(least), Bound(greatest), level, IntervalMethod.ProfileLikelihood));
    }

    private PowerLawPoint Edge(double angle)
    {
        int node = (int)((angle * (1 / Extremes.Spacing)) + 0.5);
        if (node * Extremes.Spacing == angle && node is >= 0 and < Extremes.Nodes)
        {
            // A node has the shape of its mirror image.
            return PointAt(nodes[node], ridges[Math.Min(node, Extremes.Nodes - node)]);
        }

        var edge = shapes.Edge(angle, count);
        return PointAt(edge, Ridge(edge));
    }

    // β ln(θ/End) for the best scale at a shape.
    private double Ridge(ShapeEdge edge) =>
        edge.LogBeta + (quickLogMass?.Invoke(edge.LogBeta) ?? exposure.LogMass(edge.Beta)) - logCount;

    private PowerLawPoint PointAt(ShapeEdge edge, double ridge) =>
        new(edge.Beta, edge.LogBeta, logEnd + ((ridge - edge.LogRatio) / edge.Beta));
}
