using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Reliability.Core.Numerics;

/// <summary>
/// The standard normal's log-reliability and hazard, which its likelihoods and tests need millions of times. Within
/// <see cref="Reach"/> they are Taylor series about the nearest of some nodes, to about 14 digits.
/// </summary>
internal static class NormalTail
{
    public const double Reach = 8;

    private const int NodesPerUnit = 32;
    private const int Terms = 10;

    private static readonly double[] Series = Tabulate();

    /// <param name="z">Below <see cref="Reach"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double LogReliability, double Hazard) At(double z)
    {
        if (!(z > -Reach))
        {
            return ByFormula(z);
        }

        int node = (int)(((z + Reach) * NodesPerUnit) + 0.5);
        var a = Series.AsSpan(node * Terms, Terms);
        double d = z - Node(node), d2 = d * d, d4 = d2 * d2;

        // Estrin's grouping has a third of the dependent steps of Horner's.
        double value = a[0] + (a[1] * d) + ((a[2] + (a[3] * d)) * d2)
            + ((a[4] + (a[5] * d) + ((a[6] + (a[7] * d)) * d2) + ((a[8] + (a[9] * d)) * d4)) * d4);
        double slope = a[1] + (2 * a[2] * d) + (((3 * a[3]) + (4 * a[4] * d)) * d2)
            + (((5 * a[5]) + (6 * a[6] * d) + (((7 * a[7]) + (8 * a[8] * d)) * d2) + (9 * a[9] * d4)) * d4);
        return (value, -slope);
    }

    private static double Node(int node) => (node * (1.0 / NodesPerUnit)) - Reach;

    private static (double LogReliability, double Hazard) ByFormula(double z)
    {
        double tail = Quantiles.NormalUpperTail(Math.Abs(z));
        double density = Math.Exp((-0.5 * z * z) - Constants.LogSqrt2Pi);
        return z < 0 ? (Elementary.Log1P(-tail), density / (1 - tail)) : (Math.Log(tail), density / tail);
    }

    // The hazard obeys h′ = h² − z·h, which gives each of its terms from the earlier ones. ln R is minus its integral.
    private static double[] Tabulate()
    {
        const int Nodes = (2 * (int)Reach * NodesPerUnit) + 1;
        double[] series = new double[Nodes * Terms], hazard = new double[Terms];
        for (int node = 0; node < Nodes; node++)
        {
            double z = Node(node);
            (series[node * Terms], hazard[0]) = ByFormula(z);
            for (int power = 0; power < Terms - 1; power++)
            {
                double slope = (-z * hazard[power]) - (power > 0 ? hazard[power - 1] : 0);
                for (int first = 0; first <= power; first++)
                {
                    slope += hazard[first] * hazard[power - first];
                }

                hazard[power + 1] = slope / (power + 1);
                series[(node * Terms) + power + 1] = -hazard[power] / (power + 1);
            }
        }

        return series;
    }
}
