namespace Reliability.Core.Numerics;

/// <summary>Functions that the base library computes as written, and so loses for small arguments (Kahan's forms).</summary>
internal static class Elementary
{
    /// <summary>e^x − 1.</summary>
    public static double ExpM1(double x)
    {
        double power = Math.Exp(x);
        return Math.Abs(x) > 0.5 ? power - 1 : power == 1 ? x : (power - 1) * x / Math.Log(power);
    }

    /// <summary>ln(1 + x).</summary>
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return Math.Abs(x) > 0.5 ? Math.Log(sum) : sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }

    /// <summary>ln(1 − e^x) for x ≤ 0: from the logarithm of a probability to that of its complement.</summary>
    public static double LogComplement(double x) => x < -0.7 ? Log1P(-Math.Exp(x)) : Math.Log(-ExpM1(x));

    /// <summary>ln(e^x + e^y).</summary>
    public static double LogSum(double x, double y) =>
        x == y ? x + Math.Log(2) : Math.Max(x, y) + Log1P(Math.Exp(-Math.Abs(x - y)));

    /// <summary>The value, or nothing when it has overflowed or is undefined.</summary>
    public static double? IfFinite(double value) => double.IsFinite(value) ? value : null;
}
