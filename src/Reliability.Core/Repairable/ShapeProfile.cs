using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>What the data say of β. Systems of a common shape share one, and so share its work.</summary>
/// <param name="freeCount">M, which sets the degrees of freedom where the exact distribution is known.</param>
internal sealed class ShapeProfile(ShapeLikelihood likelihood, int freeCount)
{
    /// <summary>A function that visits more windows than this is worth interpolating.</summary>
    public const int CostlyWindows = 32;

    private readonly Lock finding = new();
    private ShapeRange[] ranges = [];

    public double Beta => likelihood.Beta;

    /// <summary>(M − 1)/S, where it is known to be unbiased.</summary>
    public double? UnbiasedBeta => IsExact && freeCount > 1 ? (freeCount - 1) / -likelihood.SumOfLogs : null;

    private bool IsExact => likelihood.Windows == 0 && freeCount > 0;

    public Interval Interval(double level)
    {
        if (IsExact)
        {
            double Bound(double probability) => Quantiles.ChiSquared(2.0 * freeCount, probability) / (-2 * likelihood.SumOfLogs);
            return new(Bound((1 - level) / 2), Bound((1 + level) / 2), level, IntervalMethod.Exact);
        }

        var range = Within(Quantiles.ChiSquared(1, level));
        return new(range.IsOpenBelow ? null : Math.Exp(range.Low), range.IsOpenAbove ? null : Math.Exp(range.High), level, IntervalMethod.ProfileLikelihood);
    }

    public ShapeRange Within(double deviance)
    {
        if (Known(deviance) is { } known)
        {
            return known;
        }

        lock (finding)
        {
            ranges = Known(deviance) is null ? [.. ranges, Find(deviance)] : ranges;
            return Known(deviance)!;
        }
    }

    private ShapeRange? Known(double deviance) => Array.Find(ranges, range => range.Deviance == deviance);

    private ShapeRange Find(double deviance)
    {
        double floor = (2 * likelihood.Maximum) - deviance;
        double Left(double logBeta) => (2 * likelihood.At(Math.Exp(logBeta))) - floor;
        double End(double beta) => Roots.Towards(Left, Math.Log(Beta), Math.Log(beta), Math.Sqrt(deviance / likelihood.Count)) ?? Math.Log(beta);

        double low = End(PowerLaw.LeastBeta), high = End(PowerLaw.GreatestBeta);
        double rounding = 1e-14 * (1 + Math.Abs(floor));
        var left = likelihood.Windows > CostlyWindows ? Chebyshev.Interpolate(Left, low, high, rounding) : Left;
        return new(deviance, likelihood.Count, low, high, left);
    }
}
