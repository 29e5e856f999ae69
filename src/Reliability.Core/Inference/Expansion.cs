namespace Reliability.Core.Inference;

/// <summary>
/// A log-likelihood at a point, with its first two derivatives. Coordinates are settled at their best values from the
/// last to the first. The derivatives in those before a settled one are then the derivatives of its profile.
/// </summary>
/// <param name="Hessian">Its lower triangle, row by row.</param>
internal sealed record Expansion(double[] Point, double Value, double[] Gradient, double[] Hessian)
{
    /// <summary>False when a settled coordinate was still rising at the end of its range.</summary>
    public bool IsInterior { get; init; } = true;

    public bool HasDerivatives => Gradient.Length > 0;

    /// <summary>For a closed form that no search has to continue from.</summary>
    public static Expansion WithoutDerivatives(double[] point, double value) => new(point, value, [], []);

    public static int Cell(int row, int column) => (row * (row + 1) / 2) + column;

    public double Curvature(int index) => Hessian[Cell(index, index)];

    /// <summary>The point with one coordinate moved, and the settled ones after it following along the ridge.</summary>
    public double[] Moved(int index, double value)
    {
        double[] moved = [.. Point];
        moved[index] = value;
        for (int later = index + 1; later < Gradient.Length; later++)
        {
            for (int earlier = index; earlier < later; earlier++)
            {
                moved[later] += Drift(later, earlier) * (moved[earlier] - Point[earlier]);
            }
        }

        return moved;
    }

    /// <summary>The expansion with a coordinate settled at a best value, which lies a small step away.</summary>
    public Expansion Settled(int index, double best)
    {
        double step = best - Point[index];
        double[] gradient = [.. Gradient], hessian = [.. Hessian];
        for (int row = 0; row < index; row++)
        {
            double mixed = Hessian[Cell(index, row)];
            gradient[row] += mixed * step;
            for (int column = 0; column <= row; column++)
            {
                hessian[Cell(row, column)] += mixed * Drift(index, column);
            }
        }

        double value = step == 0 ? Value : Value + (Gradient[index] * step / 2);
        return new(Moved(index, best), value, gradient, hessian) { IsInterior = IsInterior };
    }

    /// <summary>How far the best value of a settled coordinate moves for each unit of an earlier one.</summary>
    public double Drift(int settled, int earlier) =>
        Curvature(settled) < 0 ? -Hessian[Cell(settled, earlier)] / Curvature(settled) : 0;
}
