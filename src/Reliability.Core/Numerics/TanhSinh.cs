namespace Reliability.Core.Numerics;

/// <summary>
/// A fixed double-exponential rule, for integrands that are singular at an end. Its nodes never move, so an integral
/// is a smooth function of the integrand's parameters, which that of an adaptive rule is not.
/// </summary>
internal static class TanhSinh
{
    private const double Step = 1.0 / 8;

    private static readonly (double Node, double Weight)[] Rule =
    [
        .. from index in Enumerable.Range(-24, 49)
           let inner = Math.PI / 2 * Math.Sinh(index * Step)
           let weight = Step * Math.PI / 4 * Math.Cosh(index * Step) / Math.Pow(Math.Cosh(inner), 2)
           select (1 / (1 + Math.Exp(-2 * inner)), weight),
    ];

    /// <summary>The integral over (0, 1).</summary>
    public static double Mean(Func<double, double> function) => Rule.Sum(each => each.Weight * function(each.Node));
}
