namespace Reliability.Core.Numerics;

/// <summary>
/// Solves small symmetric systems in place. A bootstrap solves millions with two unknowns, where Math.NET's matrices
/// would cost more than the likelihood.
/// </summary>
internal sealed class Cholesky(int size)
{
    private readonly double[] factor = new double[size * size];
    private int first;

    /// <summary>Factors a matrix, raising its diagonal if it is not positive definite.</summary>
    /// <param name="matrix">Row by row. Only its lower triangle is read.</param>
    /// <param name="held">How many of the first unknowns are left out, and solve to 0.</param>
    public bool Factor(double[] matrix, int held)
    {
        first = held;
        for (double ridge = 0; ridge < 1e12; ridge = Math.Max(1e-8, ridge * 30))
        {
            if (TryFactor(matrix, ridge))
            {
                return true;
            }
        }

        return false;
    }

    public void Solve(ReadOnlySpan<double> right, Span<double> solution)
    {
        solution[..first].Clear();
        for (int row = first; row < size; row++)
        {
            double sum = right[row];
            for (int column = first; column < row; column++)
            {
                sum -= factor[(row * size) + column] * solution[column];
            }

            solution[row] = sum / factor[(row * size) + row];
        }

        for (int row = size - 1; row >= first; row--)
        {
            double sum = solution[row];
            for (int later = row + 1; later < size; later++)
            {
                sum -= factor[(later * size) + row] * solution[later];
            }

            solution[row] = sum / factor[(row * size) + row];
        }
    }

    private bool TryFactor(double[] matrix, double ridge)
    {
        for (int row = first; row < size; row++)
        {
            for (int column = first; column <= row; column++)
            {
                double sum = matrix[(row * size) + column];
                sum += row == column ? ridge * (1 + Math.Abs(sum)) : 0;
                for (int earlier = first; earlier < column; earlier++)
                {
                    sum -= factor[(row * size) + earlier] * factor[(column * size) + earlier];
                }

                if (row == column && !(sum > 0))
                {
                    return false;
                }

                factor[(row * size) + column] = row == column ? Math.Sqrt(sum) : sum / factor[column * (size + 1)];
            }
        }

        return true;
    }
}
