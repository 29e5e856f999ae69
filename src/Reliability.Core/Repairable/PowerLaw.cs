using MathNet.Numerics;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>The power-law process: a system under minimal repair has had (t/θ)^β failures by age t, on average.</summary>
public sealed record PowerLaw : ICycleModel
{
    internal const double LeastBeta = 0.01;
    internal const double GreatestBeta = 1e6;

    public PowerLaw(double beta, double theta)
    {
        Beta = Require.InRange(beta, LeastBeta, GreatestBeta);
        Theta = Require.Positive(theta);
    }

    /// <summary>The shape: above 1 the system wears out, below 1 it improves.</summary>
    public double Beta { get; }

    /// <summary>The scale: the age by which one failure is expected.</summary>
    public double Theta { get; }

    /// <summary>θ Γ(1 + 1/β).</summary>
    public double MeanTimeToFirstFailure => Theta * SpecialFunctions.Gamma(1 + (1 / Beta));

    public double ExpectedFailures(double age) => Math.Pow(age / Theta, Beta);

    /// <summary>The failures expected in the <paramref name="period"/> that follows an age.</summary>
    public double ExpectedFailures(double age, double period) =>
        ExpectedFailures(age + period) * -Elementary.ExpM1(-Beta * Elementary.Log1P(period / age));

    /// <summary>The rate of occurrence of failures at an age.</summary>
    public double Rocof(double age) => Beta / Theta * Math.Pow(age / Theta, Beta - 1);

    CycleCurve ICycleModel.WithLimit(int? failureLimit) => new PowerLawCycles(this, failureLimit);

    Candidate? ICycleModel.KnownBest(Candidate periodic, Tariff tariff) =>
        PowerLawCycles.BestOfAll(this, periodic, tariff);

    /// <summary>The model, or nothing when a fit has run out of the range in which one can be stated.</summary>
    internal static PowerLaw? IfInRange(double beta, double theta) =>
        beta is >= LeastBeta and <= GreatestBeta && Require.IsPositive(theta) ? new(beta, theta) : null;
}
