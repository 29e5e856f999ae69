using MathNet.Numerics;

namespace Reliability.Core.Numerics;

/// <summary>
/// The regularized incomplete gamma functions P and Q. Math.NET's return 0 for x under 1e-15 and lose digits as s
/// grows, and the cost model meets both. This is the usual power series and Legendre's continued fraction, scaled by
/// Loader's saddle-point form of the Poisson term.
/// </summary>
internal static class IncompleteGamma
{
    private const double StirlingFrom = 15;

    // Both expansions need about 9√s terms at worst.
    private const int MostTerms = 5_000_000;

    public static double Lower(double s, double x) => Both(s, x).Lower;

    public static double Upper(double s, double x) => Both(s, x).Upper;

    public static (double Lower, double Upper) Both(double s, double x)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
        {
            return x <= 0 ? (0, 1) : (1, 0);
        }

        double term = PoissonTerm(s, x);
        if (x < s + 1)
        {
            double lower = Math.Min(1, term * LowerSeries(s, x));
            return (lower, 1 - lower);
        }

        double upper = term == 0 ? 0 : term * s * UpperFraction(s, x);
        return (1 - upper, upper);
    }

    /// <summary>x^s e^(−x) / Γ(s + 1): for whole s, the Poisson probability of s at mean x.</summary>
    public static double PoissonTerm(double s, double x) => Math.Exp(LogPoissonTerm(s, x));

    public static double LogPoissonTerm(double s, double x)
    {
        if (s == 0 || double.IsPositiveInfinity(x))
        {
            return -x;
        }

        if (s < StirlingFrom)
        {
            return (s * Math.Log(x)) - x - LogFactorial(s);
        }

        double excess = (x - s) / s;
        double logRatio = Math.Abs(excess) < 0.5 ? Elementary.Log1P(excess) : Math.Log(x / s);
        return (s * (logRatio - excess)) - (0.5 * Math.Log(2 * Math.PI * s)) - StirlingError(s);
    }

    /// <summary>ln(Γ(s + a)/Γ(s)), without the cancellation of two large logarithms.</summary>
    public static double LogGammaRatio(double s, double a) => s < StirlingFrom
        ? SpecialFunctions.GammaLn(s + a) - LogFactorial(s - 1)
        : (a * Math.Log(s + a)) + ((s - 0.5) * Elementary.Log1P(a / s)) - a + StirlingError(s + a) - StirlingError(s);

    /// <summary>P(s, x) over the Poisson term: Σ x^k / ((s + 1)…(s + k)). Quick for x &lt; s + 1.</summary>
    public static double LowerSeries(double s, double x)
    {
        double term = 1, sum = 1;
        for (int k = 1; k < MostTerms && term > 1e-17 * sum; k++)
        {
            term *= x / (s + k);
            sum += term;
        }

        return sum;
    }

    /// <summary>Γ(s, x) e^x / x^s, by Lentz's method. Quick for x ≥ s + 1.</summary>
    public static double UpperFraction(double s, double x)
    {
        double b = x + 1 - s, c = double.PositiveInfinity, d = 1 / b, value = d;
        for (int k = 1; k < MostTerms; k++)
        {
            double a = k * (s - k);
            b += 2;
            d = 1 / (b + (a * d));
            c = b + (a / c);
            value *= c * d;
            if (!(Math.Abs((c * d) - 1) > 3e-16))
            {
                break;
            }
        }

        return value;
    }

    private static double LogFactorial(double s) => double.IsInteger(s) && s >= 0 ? SpecialFunctions.FactorialLn((int)s) : SpecialFunctions.GammaLn(s + 1);

    private static double StirlingError(double s)
    {
        double r = 1 / (s * s);
        return ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))))) / s;
    }
}
