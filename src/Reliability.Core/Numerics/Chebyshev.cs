using MathNet.Numerics.Interpolation;

namespace Reliability.Core.Numerics;

internal static class Chebyshev
{
    private const int Degree = 40;

    /// <summary>A quick stand-in for a costly, analytic function: the polynomial through its Chebyshev points.</summary>
    public static Func<double, double> Interpolate(Func<double, double> function, double from, double to)
    {
        double[] points = new double[Degree + 1], weights = new double[Degree + 1];
        for (int i = 0; i <= Degree; i++)
        {
            points[i] = ((from + to) / 2) - ((to - from) / 2 * Math.Cos(Math.PI * i / Degree));
            weights[i] = (i % 2 == 0 ? 1 : -1) * (i is 0 or Degree ? 0.5 : 1);
        }

        return new Barycentric(points, Array.ConvertAll(points, point => function(point)), weights).Interpolate;
    }
}
