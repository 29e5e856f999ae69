using MathNet.Numerics;

namespace Reliability.Core.Numerics;

/// <summary>
/// The regularized incomplete beta function I_x(a, b). Math.NET's stops its continued fraction after a fixed number
/// of terms, too few for the degrees of freedom of a large fleet, so large arguments are summed here (DLMF 8.17.8).
/// </summary>
internal static class IncompleteBeta
{
    private const int MostTerms = 50_000_000;

    public static double Regularized(double a, double b, double x)
    {
        if (Math.Min(a, b) < 1000 || x <= 0 || x >= 1)
        {
            return SpecialFunctions.BetaRegularized(a, b, x);
        }

        return x > a / (a + b) ? 1 - Series(b, a, 1 - x) : Series(a, b, x);
    }

    private static double Series(double a, double b, double x)
    {
        double term = 1, sum = 1, total = a + b;
        for (int k = 0; k < MostTerms && term > 1e-17 * sum; k++)
        {
            term *= (total + k) * x / (a + 1 + k);
            sum += term;
        }

        // The binomial term as a ratio of Poisson terms, which keeps its digits.
        double logBinomial = IncompleteGamma.LogPoissonTerm(a, total * x) + IncompleteGamma.LogPoissonTerm(b, total * (1 - x))
            - IncompleteGamma.LogPoissonTerm(total, total);
        return Math.Exp(logBinomial) * b / total * sum;
    }
}
