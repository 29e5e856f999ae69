using MathNet.Numerics;

namespace Reliability.Core.Numerics;

/// <summary>Tails and quantiles of the sampling distributions. Math.NET's own χ² and F quantiles throw on large answers.</summary>
internal static class Quantiles
{
    // Each system of a fleet asks for the same few quantiles of χ².
    private static readonly Quantile?[] Recent = new Quantile?[1021];

    public static double Normal(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double NormalUpperTail(double z) => 0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2);

    public static (double Lower, double Upper) ChiSquaredTails(double freedom, double x) => IncompleteGamma.Both(freedom / 2, x / 2);

    public static double ChiSquared(double freedom, double probability)
    {
        ref var slot = ref Recent[(int)(((7 * freedom) + (1009 * probability)) % Recent.Length)];
        if (slot is { } known && known.Freedom == freedom && known.Probability == probability)
        {
            return known.Value;
        }

        double value = Invert(x => ChiSquaredTails(freedom, x), probability, freedom, Math.Sqrt(2 / freedom));
        slot = new(freedom, probability, value);
        return value;
    }

    public static (double Lower, double Upper) FisherTails(double numerator, double denominator, double x)
    {
        double scaled = numerator * x;
        return double.IsPositiveInfinity(scaled) ? (1, 0) : (
            IncompleteBeta.Regularized(numerator / 2, denominator / 2, scaled / (scaled + denominator)),
            IncompleteBeta.Regularized(denominator / 2, numerator / 2, denominator / (scaled + denominator)));
    }

    public static double Fisher(double numerator, double denominator, double probability) =>
        Invert(x => FisherTails(numerator, denominator, x), probability, 1, Math.Sqrt((2 / numerator) + (2 / denominator)));

    private static double Invert(Func<double, (double Lower, double Upper)> tails, double probability, double centre, double spread)
    {
        double Excess(double logX) => probability < 0.5
            ? tails(Math.Exp(logX)).Lower - probability
            : 1 - probability - tails(Math.Exp(logX)).Upper;

        return Math.Exp(Roots.Crossing(Excess, Math.Log(centre), -700, 700, spread) ?? (probability < 0.5 ? -700 : 700));
    }

    private sealed record Quantile(double Freedom, double Probability, double Value);
}
