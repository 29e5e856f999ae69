namespace Reliability.Core.Inference;

/// <summary>
/// Minus the Hessian of an expansion that has nothing settled, factored (Cholesky) over the free coordinates. Where
/// the likelihood is not concave the diagonal is raised until it is, so that a step always leads uphill.
/// </summary>
internal sealed class NewtonSystem
{
    private const double LeastCurvature = 1e-12;

    private readonly int size;
    private readonly int[] free;
    private readonly double[] scales;
    private readonly double[] factor;

    private NewtonSystem(Expansion expansion, int[] free)
    {
        (size, this.free) = (expansion.Point.Length, free);
        scales = Array.ConvertAll(
            free, index => 1 / Math.Sqrt(Math.Max(LeastCurvature, Math.Abs(expansion.Curvature(index)))));
        factor = new double[Expansion.Cell(free.Length, 0)];
    }

    public bool IsConcave { get; private set; }

    /// <summary>Nothing when a derivative is not finite.</summary>
    public static NewtonSystem? Of(Expansion expansion, IEnumerable<int> free)
    {
        var system = new NewtonSystem(expansion, [.. free]);
        if (!Array.TrueForAll(system.free, index => double.IsFinite(expansion.Gradient[index])))
        {
            return null;
        }

        system.IsConcave = system.Factor(expansion, 0);
        for (double shift = 1e-8; !system.IsConcave && !system.Factor(expansion, shift); shift *= 4)
        {
            if (shift > 1e20)
            {
                return null;
            }

            // The least shift that serves would leave the matrix nearly singular.
            if (system.Factor(expansion, 4 * shift))
            {
                return system.Factor(expansion, 8 * shift) ? system : null;
            }
        }

        return system;
    }

    /// <summary>The step that a slope calls for. It is 0 in the coordinates that are not free.</summary>
    public double[] Solve(double[] slope)
    {
        double[] forward = new double[free.Length];
        for (int row = 0; row < free.Length; row++)
        {
            double sum = slope[free[row]] * scales[row];
            for (int column = 0; column < row; column++)
            {
                sum -= factor[Expansion.Cell(row, column)] * forward[column];
            }

            forward[row] = sum / factor[Expansion.Cell(row, row)];
        }

        return Unwhitened(forward);
    }

    /// <summary>The step that is so many standard errors long in each of a set of independent directions.</summary>
    public double[] Unwhitened(double[] errors)
    {
        double[] back = new double[free.Length], step = new double[size];
        for (int row = free.Length - 1; row >= 0; row--)
        {
            double sum = errors[row];
            for (int later = row + 1; later < free.Length; later++)
            {
                sum -= factor[Expansion.Cell(later, row)] * back[later];
            }

            back[row] = sum / factor[Expansion.Cell(row, row)];
            step[free[row]] = back[row] * scales[row];
        }

        return step;
    }

    private bool Factor(Expansion expansion, double shift)
    {
        for (int row = 0; row < free.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double sum = -expansion.Hessian[Expansion.Cell(free[row], free[column])] * scales[row] * scales[column];
                for (int earlier = 0; earlier < column; earlier++)
                {
                    sum -= factor[Expansion.Cell(row, earlier)] * factor[Expansion.Cell(column, earlier)];
                }

                if (column == row && !(sum + shift is > 1e-13 and < double.PositiveInfinity))
                {
                    return false;
                }

                factor[Expansion.Cell(row, column)] =
                    column == row ? Math.Sqrt(sum + shift) : sum / factor[Expansion.Cell(column, column)];
            }
        }

        return true;
    }
}
