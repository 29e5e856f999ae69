using System.Runtime.Intrinsics;

namespace Reliability.Core.Cycles;

/// <summary>
/// The discounted totals ∫₀ᵀ e^(−g) dX of up to four amounts X that grow with the age, by parts:
/// e^(−g(T))·X(T) + ∫₀ᵀ g′·e^(−g)·X dt. The integrand is a Chebyshev series on each panel of ln t. Panels are added in
/// order as they are needed, so a value never depends on what else was asked.
/// </summary>
/// <param name="exponent">g and g′ at an age.</param>
/// <param name="firstAge">One so early that g is still negligible.</param>
/// <param name="sizes">For each amount, how much of it is negligible.</param>
internal sealed class DiscountTable(
    Func<double, Vector256<double>> amounts,
    Func<double, (double Value, double Slope)> exponent,
    double firstAge,
    Vector256<double> sizes)
{
    private const int Degree = 16;
    private const double NarrowestPanel = 1e-10;
    private const double LastLogAge = 700;

    private static readonly double[] Cosines =
        [.. Enumerable.Range(0, 2 * Degree).Select(step => Math.Cos(Math.PI * step / Degree))];

    private readonly List<double> ends = [];
    private readonly List<Vector256<double>[]> panels = [];
    private Vector256<double> total;
    private double width = 1;
    private int splits;
    private bool isComplete;

    /// <summary>The totals up to an age, which may be infinite.</summary>
    public Vector256<double> UpTo(double age)
    {
        double weight = double.IsFinite(age) ? Math.Exp(-exponent(age).Value) : 0;
        var last = weight > 0 ? weight * amounts(age) : default;
        return age > firstAge ? last + Integral(Math.Log(age)) : last;
    }

    private static Vector256<double> Evaluate(Vector256<double>[] series, double x)
    {
        Vector256<double> next = default, after = default;
        for (int order = series.Length - 1; order > 0; order--)
        {
            (next, after) = (series[order] + (2 * x * next) - after, next);
        }

        return series[0] + (x * next) - after;
    }

    private Vector256<double> Integral(double logAge)
    {
        while (!isComplete && (panels.Count == 0 || ends[^1] < logAge))
        {
            AddPanel();
        }

        if (panels.Count == 0 || logAge >= ends[^1])
        {
            return total;
        }

        int found = ends.BinarySearch(logAge), panel = found < 0 ? ~found : found + 1;
        double from = panel == 0 ? Math.Log(firstAge) : ends[panel - 1];
        return Evaluate(panels[panel], (2 * (logAge - from) / (ends[panel] - from)) - 1);
    }

    private void AddPanel()
    {
        double from = panels.Count == 0 ? Math.Log(firstAge) : ends[^1], age = Math.Exp(from);
        var size = total + (Math.Exp(-exponent(age).Value) * amounts(age)) + sizes;
        Vector256<double>[] series;
        for (width = Math.Min(2, 2 * width); ; width /= 2, splits++)
        {
            // An amount that comes from a table is only so smooth, and the demand is eased when splits do not help.
            series = Series(from);
            var error = width * (Vector256.Abs(series[Degree]) + Vector256.Abs(series[Degree - 1]));
            if (Vector256.LessThanOrEqualAll(error, 1e-12 * Math.Pow(10, splits / 100) * size)
                || width < NarrowestPanel)
            {
                break;
            }
        }

        var integral = Integrated(series);
        var next = Evaluate(integral, 1);
        var isFinite = Vector256.IsFinite(next);
        if (!Vector256.AllWhereAllBitsSet(isFinite))
        {
            (total, isComplete) =
                (Vector256.ConditionalSelect(isFinite, next, Vector256.Create(double.PositiveInfinity)), true);
            return;
        }

        double reached = exponent(Math.Exp(from + width)).Value;
        bool hasSettled = reached > 40 && Vector256.LessThanOrEqualAll(next - total, 1e-15 * next);
        (total, isComplete) = (next, hasSettled || !(reached <= 745) || from + width > LastLogAge);
        ends.Add(from + width);
        panels.Add(integral);
    }

    /// <summary>The integrand's series on the next panel, with its first term doubled.</summary>
    private Vector256<double>[] Series(double from)
    {
        var series = new Vector256<double>[Degree + 3];
        for (int node = 0; node <= Degree; node++)
        {
            double age = Math.Exp(from + (width * (1 + Cosines[node]) / 2));
            var (value, slope) = exponent(age);
            double weight = (node % Degree == 0 ? 1.0 : 2.0) / Degree * Math.Exp(-value);
            var integrand = weight > 0 ? weight * slope * age * amounts(age) : default;
            for (int order = 0; order <= Degree; order++)
            {
                series[order] += Cosines[node * order % (2 * Degree)] * integrand;
            }
        }

        series[Degree] /= 2;
        return series;
    }

    private Vector256<double>[] Integrated(Vector256<double>[] series)
    {
        var integral = new Vector256<double>[Degree + 2];
        integral[0] = total;
        for (int order = 1; order < integral.Length; order++)
        {
            integral[order] = (series[order - 1] - series[order + 1]) * (width / (4 * order));
            integral[0] += order % 2 == 0 ? -integral[order] : integral[order];
        }

        return integral;
    }
}
