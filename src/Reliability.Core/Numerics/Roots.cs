namespace Reliability.Core.Numerics;

/// <summary>
/// Roots of a function of one variable, by Chandrupatla's method (1997). Math.NET's Brent also wants the function's
/// value under its tolerance, which would tie convergence to the unit, and it cannot take an infinite value at an end.
/// </summary>
internal static class Roots
{
    private const int MostSteps = 200;

    /// <summary>A root between two points at which the function has opposite signs, to an absolute tolerance.</summary>
    public static double Between(Func<double, double> function, double from, double to, double tolerance = 1e-13) =>
        Between(function, (from, function(from)), (to, function(to)), tolerance);

    public static double Between(Func<double, double> function, (double X, double Y) newest, (double X, double Y) other, double tolerance = 1e-13)
    {
        double share = 0.5;
        for (int step = 0; step < MostSteps && newest.Y != 0 && other.Y != 0; step++)
        {
            double x = newest.X + (share * (other.X - newest.X)), y = function(x);
            var dropped = newest;
            if ((y > 0) != (newest.Y > 0))
            {
                (dropped, other) = (other, newest);
            }

            newest = (x, y);
            double leastShare = (tolerance + (4e-16 * Math.Abs(x))) / Math.Abs(other.X - x);
            if (!(leastShare < 0.5))
            {
                break;
            }

            double position = (x - other.X) / (dropped.X - other.X), rise = (y - other.Y) / (dropped.Y - other.Y);
            bool smooth = rise * rise < position && (1 - rise) * (1 - rise) < 1 - position;
            share = !smooth ? 0.5 : Math.Clamp(
                (y / (other.Y - y) * (dropped.Y / (other.Y - dropped.Y)))
                    + ((dropped.X - x) / (other.X - x) * (y / (dropped.Y - y)) * (other.Y / (dropped.Y - other.Y))),
                leastShare,
                1 - leastShare);
        }

        return Math.Abs(other.Y) < Math.Abs(newest.Y) ? other.X : newest.X;
    }

    /// <summary>
    /// The first change of sign met in doubling steps from <paramref name="start"/> towards <paramref name="limit"/>,
    /// or nothing when the sign holds up to the limit.
    /// </summary>
    public static double? Towards(Func<double, double> function, double start, double limit, double firstStep, double tolerance = 1e-13) =>
        Towards(function, (start, function(start)), limit, firstStep, tolerance);

    /// <summary>Where a function that is negative below its root and positive above crosses 0, if it does within the range.</summary>
    public static double? Crossing(Func<double, double> function, double guess, double least, double most, double firstStep, double tolerance = 1e-13)
    {
        double start = Math.Clamp(guess, least, most), value = function(start);
        return Towards(function, (start, value), value > 0 ? least : most, firstStep, tolerance);
    }

    /// <summary>The same search as from a start, for a caller who knows the value there.</summary>
    public static double? Towards(
        Func<double, double> function, (double X, double Y) near, double limit, double firstStep, double tolerance)
    {
        double step = Math.CopySign(firstStep, limit - near.X);
        for (int count = 0; count < MostSteps && near.X != limit && near.Y != 0; count++, step *= 2)
        {
            double x = Math.Abs(step) < Math.Abs(limit - near.X) ? near.X + step : limit;
            var far = (X: x, Y: function(x));
            if ((far.Y > 0) != (near.Y > 0))
            {
                return Between(function, near, far, tolerance);
            }

            near = far;
        }

        return near.Y == 0 ? near.X : null;
    }
}
