using System.Runtime.CompilerServices;
using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A log-likelihood and its derivatives as they are added up, at a point of one or two Weibull lines.
/// </summary>
internal sealed class WeibullSums(double[] point)
{
    public double[] Point => point;

    public WeibullLine First { get; } = new(point[0], point[1]);

    public WeibullLine Second { get; } = point.Length > 3 ? new(point[2], point[3]) : default;

    public double Value { get; set; }

    /// <summary>The failures that are put down to the first line.</summary>
    public double Explained { get; set; }

    public double[] Gradient { get; } = new double[point.Length];

    public double[] Hessian { get; } = new double[Expansion.Cell(point.Length, 0)];

    /// <summary>The logarithm of the sum of two terms that are given as logarithms, and each one's share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Log, double First, double Second) Shares(double first, double second)
    {
        double ratio = Math.Exp(-Math.Abs(first - second)), greater = 1 / (1 + ratio), log = -Math.Log(greater);
        return first > second ? (first + log, greater, ratio * greater) : (second + log, ratio * greater, greater);
    }

    /// <summary>Adds a term of the line whose coordinates start at an index.</summary>
    public void Add(int index, in LineTerm term, double weight)
    {
        Value += weight * term.Value;
        AddDerivatives(index, term, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddDerivatives(int index, in LineTerm term, double weight)
    {
        Gradient[index] += weight * term.Slope;
        Gradient[index + 1] += weight * term.Offset;
        Hessian[Expansion.Cell(index, index)] += weight * term.SlopeSlope;
        Hessian[Expansion.Cell(index + 1, index)] += weight * term.OffsetSlope;
        Hessian[Expansion.Cell(index + 1, index + 1)] += weight * term.OffsetOffset;
    }

    /// <summary>Adds a vector's product with itself to the Hessian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSquare(ReadOnlySpan<double> vector, double weight)
    {
        double[] hessian = Hessian;
        for (int row = 0, cell = 0; weight != 0 && row < vector.Length; row++)
        {
            double scaled = weight * vector[row];
            for (int column = 0; column <= row; column++)
            {
                hessian[cell++] += scaled * vector[column];
            }
        }
    }
}
