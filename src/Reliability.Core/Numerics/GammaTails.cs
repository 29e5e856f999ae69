using MathNet.Numerics;

namespace Reliability.Core.Numerics;

/// <summary>
/// The logarithms of P(s, x) and Q(s, x) for one s, which hold where the functions themselves underflow. The argument
/// is u = ln(x/s), which keeps its digits around the mean of a large s.
/// </summary>
internal readonly struct GammaTails(double s)
{
    // From here on the series would take hundreds of terms near the mean, and Temme's expansion is good to 14 digits.
    private const double LargeShape = 1000;

    // The Maclaurin coefficients of Temme's c₀(η), c₁(η) and c₂(η) (DLMF 8.12.12).
    private static readonly double[] C0 =
    [
        -1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777_600, 1.0 / 25_515, -571.0 / 261_273_600,
        -281.0 / 151_559_100,
    ];

    private static readonly double[] C1 = [-1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77_760, 1.0 / 4860];
    private static readonly double[] C2 = [25.0 / 6048, -139.0 / 51_840, 1.0 / 1296];

    private readonly double logTermAtMean = IncompleteGamma.LogPoissonTerm(s, s);

    /// <summary>ln(x^s e^(−x) / Γ(s + 1)).</summary>
    public double LogPoissonTerm(double u) => logTermAtMean - (s * HalfSquare(u));

    public (double Lower, double Upper) Logs(double u)
    {
        double x = s * Math.Exp(u);
        if (double.IsPositiveInfinity(x))
        {
            return (0, double.NegativeInfinity);
        }

        // The first is the tail that is summed, and the other is its complement.
        var (isLower, log) = s >= LargeShape && Math.Abs(u) < 0.15 && s * u * u < 1200 ? (u < 0, Temme(u))
            : x < s + 1 ? (true, LogPoissonTerm(u) + Math.Log(IncompleteGamma.LowerSeries(s, x)))
            : (false, LogPoissonTerm(u) + Math.Log(s * IncompleteGamma.UpperFraction(s, x)));
        double complement = Elementary.LogComplement(log);
        return isLower ? (log, complement) : (complement, log);
    }

    // η²/2.
    private static double HalfSquare(double u) => Math.Max(0, Elementary.ExpM1(u) - u);

    // The logarithm of the tail on the side of u: that of a normal at η√s, and a correction (DLMF 8.12.3 and 8.12.8).
    private double Temme(double u)
    {
        int side = u < 0 ? -1 : 1;
        double eta = side * Math.Sqrt(2 * HalfSquare(u)), z = Math.Abs(eta) * Math.Sqrt(s);
        double later = Polynomial.Evaluate(eta, C1) + (Polynomial.Evaluate(eta, C2) / s);
        double series = Polynomial.Evaluate(eta, C0) + (later / s);
        double correction = Math.Exp(-z * z / 2) * series / Math.Sqrt(2 * Math.PI * s);
        return Math.Log(Quantiles.NormalUpperTail(z) + (side * correction));
    }
}
