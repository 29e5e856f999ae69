namespace Reliability.Core.Numerics;

internal static class Chebyshev
{
    private const int Degree = 40;

    /// <summary>A quick stand-in for a costly, analytic function: the polynomial through its Chebyshev points.</summary>
    /// <param name="negligible">The last terms are dropped while they are smaller than this.</param>
    public static Func<double, double> Interpolate(
        Func<double, double> function, double from, double to, double negligible)
    {
        double middle = (from + to) / 2, reach = (to - from) / 2;
        double[] terms = new double[Degree + 1];
        for (int node = 0; node <= Degree; node++)
        {
            double value = function(middle + (reach * double.CosPi((double)node / Degree)));
            for (int term = 0; term <= Degree; term++)
            {
                double wave = double.CosPi((double)(term * node % (2 * Degree)) / Degree);
                terms[term] += Share(node) * Share(term) * 2 / Degree * value * wave;
            }
        }

        int last = Degree;
        while (last > 0 && Math.Abs(terms[last]) < negligible)
        {
            last--;
        }

        double scale = reach > 0 ? 2 / reach : 0;
        return x =>
        {
            // Clenshaw's recurrence.
            double twice = (x - middle) * scale, sum = 0, before = 0;
            for (int term = last; term > 0; term--)
            {
                (sum, before) = (double.MultiplyAddEstimate(twice, sum, terms[term] - before), sum);
            }

            return terms[0] - before + (twice / 2 * sum);
        };
    }

    private static double Share(int index) => index is 0 or Degree ? 0.5 : 1;
}
