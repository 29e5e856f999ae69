using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>The ages around the best one whose loss is within a tolerance of the least. Null is an open end.</summary>
public sealed record NearOptimalAges(double Tolerance, double? Lower, double? Upper)
{
    internal static readonly double[] Tolerances = [0.01, 0.05];

    /// <summary>The 1% and 5% bands of a loss (a cost rate, or a share of downtime) as a function of the age.</summary>
    /// <param name="bestAge">The best age or, when there is none, one so late that the loss is at its limit.</param>
    /// <param name="firstStep">A step in the logarithm of the age over which the loss changes little.</param>
    internal static NearOptimalAges[] Around(Func<double, double> loss, double bestAge, double leastLoss, double firstStep) =>
        Array.ConvertAll(Tolerances, tolerance =>
        {
            double? Edge(double limit) =>
                Roots.Towards(logAge => (loss(Math.Exp(logAge)) / leastLoss) - 1 - tolerance, Math.Log(bestAge), limit, firstStep, 1e-11) is { } edge
                    ? Math.Exp(edge)
                    : null;

            return new NearOptimalAges(tolerance, Edge(Math.Log(bestAge) - 200), Edge(Math.Log(bestAge) + 200));
        });
}
