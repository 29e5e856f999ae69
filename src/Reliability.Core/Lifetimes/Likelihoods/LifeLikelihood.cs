using MathNet.Numerics.Integration;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// The likelihood of any family under any censoring and late entry, from its log-density and log-reliability alone.
/// Ages are in the unit of a typical failure, so that rounding does not depend on the caller's unit.
/// </summary>
internal sealed class LifeLikelihood : Likelihood
{
    private static readonly GaussLegendreRule NarrowRule = new(0, 1, 4);

    private readonly FamilyForm form;
    private readonly Axis axis;
    private readonly AxisSample ages;
    private readonly double logJacobian;
    private readonly CancellationToken cancellationToken;

    public LifeLikelihood(FamilyForm form, AxisSample sample, Axis axis, CancellationToken cancellationToken)
        : base(form.Coordinates, form.Held)
    {
        (this.form, this.axis, this.cancellationToken) = (form, axis.InOwnUnit(), cancellationToken);
        ages = sample.Select(this.axis.Age);
        logJacobian = this.axis.LogJacobian(sample.Failures);
    }

    public override double At(double[] point)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var life = form.At(point, axis);
        double value = ages.Failures.Sum(life.LogDensity) - logJacobian;
        value += ages.Suspensions.Sum(life.LogReliability) - ages.Entries.Sum(life.LogReliability);
        foreach (var span in ages.Spans)
        {
            value += span.Weight * LogProbability(life, span.Lower, span.Upper);
        }

        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    // Each entry's term cancels against that of its exit, and leaves its rounding behind.
    public override double CurvatureNoise(Expansion peak) =>
        NoiseOfDifferences(Math.Abs(peak.Value) - ages.Entries.Sum(form.At(peak.Point, axis).LogReliability));

    /// <summary>The logarithm of the chance of failing in (lower, upper].</summary>
    public static double LogProbability(LifeDistribution life, double lower, double upper)
    {
        // The difference is taken in the nearer tail, where the logarithms keep their digits.
        double greater = life.LogReliability(lower), lesser;
        if (greater < -0.7)
        {
            lesser = life.LogReliability(upper);
        }
        else
        {
            (greater, lesser) = (life.LogFailureProbability(upper), life.LogFailureProbability(lower));
        }

        bool cancels = greater - lesser < 0.01 && upper - lower < 0.02 * upper;
        return cancels
            ? LogIntegralOfDensity(life, lower, upper)
            : greater + Elementary.LogComplement(lesser - greater);
    }

    private static double LogIntegralOfDensity(LifeDistribution life, double lower, double upper)
    {
        double width = Math.Max(upper - lower, 1e-17 * upper), middle = life.LogDensity(lower + (width / 2)), sum = 0;
        for (int node = 0; node < NarrowRule.Order; node++)
        {
            double age = lower + (width * NarrowRule.GetAbscissa(node));
            sum += NarrowRule.GetWeight(node) * Math.Exp(life.LogDensity(age) - middle);
        }

        return middle + Math.Log(width * sum);
    }
}
