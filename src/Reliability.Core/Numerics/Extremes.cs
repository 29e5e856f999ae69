namespace Reliability.Core.Numerics;

/// <summary>
/// The least and greatest value of a function around a closed curve, such as the edge of a likelihood region.
/// The function takes an angle, may be infinite on part of the curve, and need not be smooth.
/// </summary>
internal static class Extremes
{
    private const int Nodes = 24;
    private const double Spacing = 2 * Math.PI / Nodes;
    private const double GoldenSection = 0.3819660112501051;

    public static (double Least, double Greatest) Around(Func<double, double> function)
    {
        double[] values = Scan(function);
        return (-Refine(angle => -function(angle), Array.ConvertAll(values, value => -value)), Refine(function, values));
    }

    public static double GreatestAround(Func<double, double> function) => Refine(function, Scan(function));

    private static double[] Scan(Func<double, double> function)
    {
        double[] values = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            values[node] = function(node * Spacing);
        }

        return values;
    }

    // Parabolic steps through the best three points, with a golden section whenever a parabola is of no use.
    private static double Refine(Func<double, double> function, double[] values)
    {
        int best = 0;
        for (int node = 1; node < Nodes; node++)
        {
            best = values[node] > values[best] || double.IsNaN(values[best]) ? node : best;
        }

        var left = (X: (best - 1) * Spacing, Y: values[(best + Nodes - 1) % Nodes]);
        var top = (X: best * Spacing, Y: values[best]);
        var right = (X: (best + 1) * Spacing, Y: values[(best + 1) % Nodes]);
        for (int step = 0; step < 40 && double.IsFinite(top.Y) && right.X - left.X > 1e-4; step++)
        {
            double before = top.X - left.X, after = right.X - top.X;
            double fallBefore = top.Y - left.Y, fallAfter = top.Y - right.Y;
            double move = 0.5 * ((after * after * fallBefore) - (before * before * fallAfter)) / ((after * fallBefore) + (before * fallAfter));
            if (!double.IsFinite(move) || step % 4 == 3)
            {
                move = GoldenSection * (after > before ? after : -before);
            }
            else if (Math.Abs(move) < 2e-5)
            {
                move = after > before ? 2e-5 : -2e-5;
            }

            var next = (X: top.X + move, Y: function(top.X + move));
            (left, top, right) = next.Y > top.Y
                ? move > 0 ? (top, next, right) : (left, next, top)
                : move > 0 ? (left, top, next) : (next, top, right);
        }

        return top.Y;
    }
}
