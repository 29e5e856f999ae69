using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The greatest log-likelihood at one slope, and the offset that gives it. Score and Curvature are the derivatives of
/// that profile in the slope, Drift is that of the offset, and OffsetCurvature is the second derivative across the ridge.
/// </summary>
internal readonly record struct Ridge(double Slope, double Offset, double Value, double Score, double Curvature, double Drift, double OffsetCurvature);

/// <summary>
/// The log-likelihood of the line z = slope·x − offset. In these parameters it is concave unless parts entered late,
/// and it is climbed in one variable at a time, which cannot stall as a search in two can.
/// </summary>
internal abstract class Likelihood
{
    /// <summary>A spread of a thousand times the range of the data, which is taken for no finite spread at all.</summary>
    public const double LeastSlope = 1e-3;
    public const double GreatestSlope = 1e15;

    public static Likelihood Of(AxisSample sample, StandardLife standard, CancellationToken cancellationToken) =>
        standard == StandardLife.SmallestExtreme && sample.Spans.Length == 0
            ? new WeibullLikelihood(sample)
            : new GeneralLikelihood(sample, standard, cancellationToken);

    /// <summary>The ridge at a slope; <paramref name="near"/> is where a search for it starts.</summary>
    public abstract Ridge At(double slope, Ridge near);

    /// <summary>The log-likelihood at the slope of a ridge and another offset.</summary>
    public abstract double Across(Ridge ridge, double offset);

    /// <summary>The maximum, or nothing when the likelihood rises for ever.</summary>
    public Ridge? Maximize(Ridge start)
    {
        var ridge = start;
        (double, double) Derivatives(double logSlope)
        {
            ridge = At(Math.Exp(logSlope), ridge);
            double score = ridge.Slope * ridge.Score;
            return (score, (ridge.Slope * ridge.Slope * ridge.Curvature) + Math.Min(0, score));
        }

        return Ascent.Top(Derivatives, Math.Log(start.Slope), Math.Log(LeastSlope), Math.Log(GreatestSlope)) is { } top ? At(Math.Exp(top), ridge) : null;
    }
}
