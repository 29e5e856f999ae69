namespace Reliability.Core.Numerics;

/// <summary>
/// The top of a hill in one variable, by Newton's method. It strides when the top is far and bisects when Newton's
/// step is of no use, so it needs neither a good start nor a concave function.
/// </summary>
internal static class Ascent
{
    private const int MostSteps = 400;

    // Newton's error is about the square of its last step.
    private const double LastStep = 1e-8;

    /// <summary>The top, or nothing when the function still rises at <paramref name="least"/> or <paramref name="most"/>.</summary>
    public static double? Top(Func<double, (double Slope, double Curvature)> function, double start, double least, double most)
    {
        double x = start, below = double.NegativeInfinity, above = double.PositiveInfinity;
        double reach = 1, previous = double.PositiveInfinity;
        for (int count = 0; count < MostSteps; count++)
        {
            var (slope, curvature) = function(x);
            if (slope == 0 || double.IsNaN(slope))
            {
                return slope == 0 ? x : null;
            }

            double step = curvature < 0 && double.IsFinite(curvature) ? -slope / curvature : Math.CopySign(double.PositiveInfinity, slope);
            double tolerance = LastStep + (1e-15 * Math.Abs(x));
            (below, above) = slope > 0 ? (x, above) : (below, x);
            if (Math.Abs(step) < tolerance || above - below < tolerance / 100)
            {
                return Math.Clamp(x + step, below, above);
            }

            if (x == (slope > 0 ? most : least))
            {
                return null;
            }

            bool slow = Math.Abs(step) > 0.8 * previous;
            if (double.IsFinite(above - below))
            {
                step = slow || !(x + step > below && x + step < above) ? ((above + below) / 2) - x : step;
                previous = Math.Abs(step);
            }
            else
            {
                previous = Math.Min(Math.Abs(step), reach);
                step = Math.CopySign(slow ? reach : previous, slope);
                reach = Math.Max(reach, 2 * Math.Abs(step));
            }

            x = Math.Clamp(x + step, least, most);
        }

        return null;
    }
}
