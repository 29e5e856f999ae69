namespace Reliability.Core.Numerics;

/// <summary>
/// The least and greatest value of a function on a closed curve or surface, such as the edge of a likelihood region.
/// The function takes one or more angles, may be infinite in places, and need not be smooth.
/// </summary>
internal static class Extremes
{
    /// <summary>Every search starts from so many angles, which are multiples of <see cref="Spacing"/>.</summary>
    public const int Nodes = 24;

    public const double Spacing = 2 * Math.PI / Nodes;

    private const int MostRounds = 30;
    private const double GoldenSection = 0.3819660112501051;

    public static (double Least, double Greatest) Range(int angleCount, Func<double[], double> function)
    {
        if (angleCount > 1)
        {
            return (-Greatest(angleCount, angles => -function(angles)).Value, Greatest(angleCount, function).Value);
        }

        // On a curve one scan serves both.
        var around = Along(function, new double[1], 0);
        double[] values = Scan(around);
        var least = Refine(angle => -around(angle), Array.ConvertAll(values, value => -value));
        return (-least.Y, Refine(around, values).Y);
    }

    /// <summary>
    /// Turns one angle at a time, from the last to the first. On a sphere one round finds the top of a linear
    /// function, so a few serve on a surface that is nearly one.
    /// </summary>
    public static (double[] Angles, double Value) Greatest(int angleCount, Func<double[], double> function)
    {
        double[] angles = new double[angleCount];
        Array.Fill(angles, Math.PI / 2);
        double greatest = double.NaN;
        for (int round = 0; round < (angleCount == 1 ? 1 : MostRounds); round++)
        {
            double before = greatest;
            for (int index = angleCount - 1; index >= 0; index--)
            {
                var around = Along(function, [.. angles], index);
                var top = Refine(around, Scan(around));
                if (top.Y > greatest || double.IsNaN(greatest))
                {
                    (angles[index], greatest) = top;
                }
            }

            if (!double.IsFinite(greatest) || greatest - before <= 1e-10 * Math.Abs(greatest))
            {
                break;
            }
        }

        return (angles, greatest);
    }

    private static Func<double, double> Along(Func<double[], double> function, double[] angles, int index) => angle =>
    {
        angles[index] = angle;
        return function(angles);
    };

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
    private static (double X, double Y) Refine(Func<double, double> function, double[] values)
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

        return top;
    }
}
