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
        (logCount, logEnd) = (Math.Log(count), Math.Log(exposure.End));
        if (exposure.Windows.Length > ShapeProfile.CostlyWindows)
        {
            quickLogMass = Chebyshev.Interpolate(
                logBeta => exposure.LogMass(Math.Exp(logBeta)), shapes.Low, shapes.High, 1e-14);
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
        bool IsSet(double log) => !(shapes.IsOpenBelow || shapes.IsOpenAbove) || Math.Abs(log - Math.Log(estimate)) < 20;
        double? Bound(double log) => Math.Abs(log) < 690 && IsSet(log) ? Math.Exp(log) : null;

        var (least, greatest) = Range(logQuantity);
        return new(estimate, new(Bound(least), Bound(greatest), level, IntervalMethod.ProfileLikelihood));
    }

    /// <summary>The x on the side of <paramref name="sign"/> at which e^x − 1 − x is the slack.</summary>
    private static double LogCountRatio(double slack, double sign)
    {
        // The inverse series, which one of Halley's steps completes unless the slack is large.
        double root = Math.CopySign(Math.Sqrt(2 * slack), sign);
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

    // The cosine of the angle picks the shape, and its sine the side of the ridge.
    private PowerLawPoint Edge(double angle)
    {
        double logBeta = double.Lerp(shapes.Low, shapes.High, (1 + Math.Cos(angle)) / 2), beta = Math.Exp(logBeta);
        double slack = Math.Max(0, shapes.DevianceLeft(logBeta)) / (2.0 * count);
        double logRatio = LogCountRatio(slack, angle < 0 || angle > Math.PI ? 1 : -1);
        double logMass = quickLogMass?.Invoke(logBeta) ?? exposure.LogMass(beta);

        // The ratio is that of the expected to the observed count.
        return new(beta, logBeta, logEnd + ((logBeta + logMass - logCount - logRatio) / beta));
    }
}
