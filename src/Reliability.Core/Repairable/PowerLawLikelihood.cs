using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>A power law at the edge of a region, where the scale may be beyond the range of a double.</summary>
internal sealed record PowerLawPoint(double Beta, double LogTheta)
{
    /// <summary>The nearest model that can be stated.</summary>
    public PowerLaw Model => new(
        Math.Clamp(Beta, PowerLaw.LeastBeta, PowerLaw.GreatestBeta),
        Math.Clamp(Math.Exp(LogTheta), Require.Smallest, Require.Largest));
}

/// <summary>
/// The power law's log-likelihood less its maximum, in β and ln(θ/End). It splits into that of the shape and a Poisson
/// term for the count, so for each β the best scale has a closed form, and a region's scales lie between two roots.
/// </summary>
internal sealed class PowerLawLikelihood : Likelihood
{
    private static readonly Coordinate[] BetaAndScale =
        [new(PowerLaw.LeastBeta, PowerLaw.GreatestBeta, Logarithmic: true), Coordinate.Unbounded];

    private readonly ShapeProfile shape;
    private readonly FailureGroup failures;

    // Both take β. Within a region, costly ones give way to their interpolants.
    private readonly Func<double, double> profile;
    private readonly Func<double, double> logMass;

    public PowerLawLikelihood(ShapeProfile shape, FailureGroup failures)
        : base(BetaAndScale)
    {
        (this.shape, this.failures) = (shape, failures);
        profile = shape.BelowMaximum;
        logMass = beta => failures.Exposure.Moments(beta).LogMass;
    }

    private PowerLawLikelihood(PowerLawLikelihood exact, double deviance)
        : this(exact.shape, exact.failures)
    {
        var shapes = shape.Within(deviance);
        profile = beta => (shapes.DevianceLeft(Math.Log(beta)) - deviance) / 2;
        if (failures.Exposure.Windows.Length > ShapeProfile.CostlyWindows)
        {
            var quick = Chebyshev.Interpolate(logBeta => exact.logMass(Math.Exp(logBeta)), shapes.Low, shapes.High);
            logMass = beta => quick(Math.Log(beta));
        }
    }

    public override double At(double[] point)
    {
        double logCountRatio = point[0] * (BestScale(point[0]) - point[1]);
        return profile(point[0]) - (failures.Count * (Elementary.ExpM1(logCountRatio) - logCountRatio));
    }

    public override Expansion? ClosedForm(double[] point, int first) => first switch
    {
        0 => Expansion.WithoutDerivatives([shape.Beta, BestScale(shape.Beta)], 0),
        1 => Expansion.WithoutDerivatives([point[0], BestScale(point[0])], profile(point[0])),
        _ => null,
    };

    public override double? Crossing(Expansion peak, int index, int side, double floor)
    {
        if (index == 1)
        {
            double slack = (peak.Value - floor) / failures.Count;
            return peak.Point[1] - (LogCountRatio(slack, above: side < 0) / peak.Point[0]);
        }

        var shapes = shape.Within(-2 * floor);
        var (end, open) = side < 0 ? (shapes.Low, shapes.IsOpenBelow) : (shapes.High, shapes.IsOpenAbove);
        return open ? null : end;
    }

    /// <summary>The model at a point, or nothing when it is out of range.</summary>
    public PowerLaw? ModelAt(double[] point) =>
        PowerLaw.IfInRange(point[0], failures.Exposure.End * Math.Exp(point[1]));

    public LikelihoodRegion<PowerLawPoint> Region(Expansion top, RegionSettings settings)
    {
        double deviance = settings.Deviance(Coordinates.Count), logEnd = Math.Log(failures.Exposure.End);
        var within = new PowerLawLikelihood(this, deviance);
        return new(within, top, point => new(point[0], logEnd + point[1]), settings, deviance);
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

    // The scale at which as many failures are expected as were seen.
    private double BestScale(double beta) => (Math.Log(beta / failures.Count) + logMass(beta)) / beta;
}
