using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// The models whose deviance is within a χ² cut-off. The likelihood splits into that of the shape and a Poisson term for the
/// count, so for each β the scale ranges between two roots. With one degree of freedom, the extremes of any quantity over
/// the region are its profile-likelihood interval.
/// </summary>
internal sealed class LikelihoodRegion
{
    private readonly ShapeRange shapes;
    private readonly FailureGroup failures;
    private readonly double level;
    private readonly Func<double, double> logMass;

    public LikelihoodRegion(ShapeProfile shape, FailureGroup failures, double level, int freedom)
    {
        (this.failures, this.level) = (failures, level);
        shapes = shape.Within(Quantiles.ChiSquared(freedom, level));
        logMass = logBeta => failures.Exposure.Moments(Math.Exp(logBeta)).LogMass;
        if (failures.Exposure.Windows.Length > ShapeProfile.CostlyWindows)
        {
            logMass = Chebyshev.Interpolate(logMass, shapes.Low, shapes.High);
        }
    }

    /// <summary>The model at an angle around the region's edge.</summary>
    public PowerLaw ModelAt(double angle)
    {
        var (beta, logTheta) = EdgeAt(angle);
        return new(Math.Clamp(beta, PowerLaw.LeastBeta, PowerLaw.GreatestBeta), Math.Clamp(Math.Exp(logTheta), Require.Smallest, Require.Largest));
    }

    /// <summary>A positive quantity with its interval, given its logarithm as a function of β and ln θ.</summary>
    public Estimate Estimate(double estimate, Func<double, double, double> logQuantity)
    {
        var (least, greatest) = Extremes.Around(angle =>
        {
            var (beta, logTheta) = EdgeAt(angle);
            return logQuantity(beta, logTheta);
        });

        // Where the data leave the shape open, a quantity may run off with it; that bound would only show where our range ends.
        bool closed = !shapes.IsOpenBelow && !shapes.IsOpenAbove;
        double? Bound(double log) => Math.Abs(log) < 690 && (closed || Math.Abs(log - Math.Log(estimate)) < 20) ? Math.Exp(log) : null;
        return new(estimate, new(Bound(least), Bound(greatest), level, IntervalMethod.ProfileLikelihood));
    }

    private (double Beta, double LogTheta) EdgeAt(double angle)
    {
        double logBeta = ((shapes.Low + shapes.High) / 2) - ((shapes.High - shapes.Low) / 2 * Math.Cos(angle)), beta = Math.Exp(logBeta);
        double logExcess = LogCountRatio(Math.Max(0, shapes.DevianceLeft(logBeta)) / (2 * failures.Count), Math.Sin(angle) > 0);
        return (beta, Math.Log(failures.Exposure.End) + ((logBeta + logMass(logBeta) - Math.Log(failures.Count) - logExcess) / beta));
    }

    // Solves e^x − 1 − x = slack by Newton's method: x is the log of the expected over the observed count.
    private static double LogCountRatio(double slack, bool above)
    {
        double root = Math.Sqrt(2 * slack), x = above ? Math.Log(1 + root + slack) : -root - (slack / 3);
        for (int step = 0; step < 4 && slack > 1e-12; step++)
        {
            double growth = Math.Exp(x) - 1;
            x -= (growth - x - slack) / growth;
        }

        return x;
    }
}
