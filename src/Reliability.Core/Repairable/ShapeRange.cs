using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>A point on the edge of a region, as far as it is the same for all systems of one count.</summary>
/// <param name="LogRatio">ln of the expected over the observed count.</param>
internal readonly record struct ShapeEdge(double Beta, double LogBeta, double LogRatio);

/// <summary>The shapes within a cut-off of deviance, as ln β, and how much of it each leaves for the scale.</summary>
/// <param name="Failures">Of all the systems that share these shapes.</param>
internal sealed record ShapeRange(
    double Deviance, int Failures, double Low, double High, Func<double, double> DevianceLeft)
{
    // By the count of failures, up to one that few systems can share.
    private readonly ShapeEdge[]?[] nodes = new ShapeEdge[Math.Min(32, Failures / 8)][];

    public bool IsOpenBelow => Low == Math.Log(PowerLaw.LeastBeta);

    public bool IsOpenAbove => High == Math.Log(PowerLaw.GreatestBeta);

    /// <summary>The cosine of the angle picks the shape, and its sine the side of the ridge.</summary>
    public ShapeEdge Edge(double angle, int count)
    {
        double logBeta = double.Lerp(Low, High, (1 + Math.Cos(angle)) / 2);
        double slack = Math.Max(0, DevianceLeft(logBeta)) / (2.0 * count);
        return new(Math.Exp(logBeta), logBeta, LogCountRatio(slack, angle is < 0 or > Math.PI ? 1 : -1));
    }

    /// <summary>The edge at the angles from which every search starts.</summary>
    public ShapeEdge[] Nodes(int count)
    {
        if (count < nodes.Length && nodes[count] is { } known)
        {
            return known;
        }

        var edges = new ShapeEdge[Extremes.Nodes];
        for (int node = 0; node < edges.Length; node++)
        {
            edges[node] = Edge(node * Extremes.Spacing, count);
        }

        return count < nodes.Length ? nodes[count] = edges : edges;
    }

    /// <summary>The x on the side of <paramref name="sign"/> at which e^x − 1 − x is the slack.</summary>
    private static double LogCountRatio(double slack, double sign)
    {
        // The inverse series, which one of Halley's steps completes unless the slack is large.
        double root = sign * Math.Sqrt(2 * slack);
        double x = slack < 2 ? root * (1 + (root * ((-1.0 / 6) + (root * ((1.0 / 36) - (root * (1.0 / 270)))))))
            : root > 0 ? Math.Log(1 + root + slack)
            : -1 - slack;
        for (double step = root; Math.Abs(step) > 1e-4; x -= step)
        {
            double power = Math.Exp(x), growth = power - 1, excess = growth - x - slack;
            step = excess * growth / ((growth * growth) - (excess * power / 2));
        }

        return x;
    }
}
