namespace Reliability.Core.Numerics;

/// <summary>Lagrange interpolation between evenly spaced nodes, which are numbered from 0.</summary>
internal static class Stencil
{
    public const int Points = 6;

    /// <summary>Writes the weights of six nodes around a position, and returns the first of them.</summary>
    public static int Around(double position, int lastNode, Span<double> weights)
    {
        int first = Math.Clamp((int)position - 2, 0, lastNode - Points + 1);
        double a = position - first, b = a - 1, c = a - 2, d = a - 3, e = a - 4, f = a - 5;
        double ab = a * b, cd = c * d, ef = e * f;
        weights[5] = ab * cd * e * (1.0 / 120);
        weights[4] = ab * cd * f * (-1.0 / 24);
        weights[3] = ab * c * ef * (1.0 / 12);
        weights[2] = ab * d * ef * (-1.0 / 12);
        weights[1] = a * cd * ef * (1.0 / 24);
        weights[0] = b * cd * ef * (-1.0 / 120);
        return first;
    }

    /// <summary>The weights of four nodes, at a position counted from the first of them.</summary>
    public static void Cubic(double position, Span<double> weights)
    {
        double a = position, b = a - 1, c = a - 2, d = a - 3;
        weights[3] = a * b * c / 6;
        weights[2] = -a * b * d / 2;
        weights[1] = a * c * d / 2;
        weights[0] = -b * c * d / 6;
    }
}
