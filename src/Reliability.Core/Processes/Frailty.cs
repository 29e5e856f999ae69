using MathNet.Numerics.LinearAlgebra;
using Reliability.Core.Numerics;

namespace Reliability.Core.Processes;

/// <summary>Means over a gamma frailty z of mean 1.</summary>
internal static class Frailty
{
    private const double LeastWeight = 1e-10;

    /// <summary>Generalized Gauss–Laguerre nodes, by Golub and Welsch's method, but for those of no weight.</summary>
    public static (double Ratio, double Weight)[] Nodes(RepairProcess process, int count)
    {
        if (!process.HasFrailty)
        {
            return [(1, 1)];
        }

        double variance = process.FrailtyVariance, shape = 1 / variance;
        var jacobi = Matrix<double>.Build.Dense(count, count, (row, column) => Math.Abs(row - column) switch
        {
            0 => 1 + (2 * row * variance),
            1 => variance * Math.Sqrt(Math.Max(row, column) * (Math.Min(row, column) + shape)),
            _ => 0,
        });
        var eigen = jacobi.Evd(Symmetricity.Symmetric);
        var nodes = Enumerable.Range(0, count)
            .Select(node => (Ratio: eigen.EigenValues[node].Real, Weight: Math.Pow(eigen.EigenVectors[0, node], 2)))
            .Where(node => node.Weight > LeastWeight).ToArray();
        double total = nodes.Sum(node => node.Weight);
        return Array.ConvertAll(nodes, node => (node.Ratio, node.Weight / total));
    }

    /// <summary>The mean of z to a power. It may be infinite.</summary>
    public static double Moment(RepairProcess process, double power)
    {
        if (!process.HasFrailty)
        {
            return 1;
        }

        double shape = 1 / process.FrailtyVariance;
        if (shape + power <= 0)
        {
            return double.PositiveInfinity;
        }

        double logRatio = power > 0
            ? IncompleteGamma.LogGammaRatio(shape, power)
            : -IncompleteGamma.LogGammaRatio(shape + power, -power);
        return Math.Exp(logRatio - (power * Math.Log(shape)));
    }
}
