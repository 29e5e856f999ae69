using Reliability.Core.Numerics;

namespace Reliability.Core.Inference;

/// <summary>
/// A log-likelihood in any number of coordinates: all that <see cref="Fitter"/> and
/// <see cref="LikelihoodRegion{TModel}"/> know of a model. Only <see cref="At"/> is required; the rest are fast paths.
/// Shapes go first and the scale last, since later coordinates are maximized for each value of the earlier ones.
/// </summary>
/// <param name="held">How many of the first coordinates are assumed, and stay as they start.</param>
internal abstract class Likelihood(IReadOnlyList<Coordinate> coordinates, int held = 0)
{
    // Central differences with this step give a maximum to about nine digits.
    private const double Step = 5e-5;

    private const double EdgeTolerance = 1e-11;
    private const double FarthestMove = 1e6;

    public IReadOnlyList<Coordinate> Coordinates => coordinates;

    public int Held => held;

    /// <summary>The log-likelihood, up to a constant; −∞ where the data are impossible.</summary>
    public abstract double At(double[] point);

    /// <summary>The value with its derivatives, by central differences.</summary>
    public virtual Expansion Expand(double[] point)
    {
        int count = point.Length;
        double value = At(point);
        double[] steps = [.. point.Select((each, index) => Step * coordinates[index].Stretch(each))];
        double[] gradient = new double[count], bends = new double[count];
        double[] hessian = new double[Expansion.Cell(count, 0)];
        for (int row = held; row < count; row++)
        {
            double above = Rise(1, row), below = Rise(-1, row);
            bends[row] = above + below;
            gradient[row] = (above - below) / (2 * steps[row]);
            hessian[Expansion.Cell(row, row)] = bends[row] / (steps[row] * steps[row]);
            for (int column = held; column < row; column++)
            {
                double mixed = Rise(1, row, column) + Rise(-1, row, column) - bends[row] - bends[column];
                hessian[Expansion.Cell(row, column)] = mixed / (2 * steps[row] * steps[column]);
            }
        }

        return new(point, value, gradient, hessian);

        double Rise(int side, params ReadOnlySpan<int> indices)
        {
            double[] moved = [.. point];
            foreach (int index in indices)
            {
                moved[index] += side * steps[index];
            }

            return At(moved) - value;
        }
    }

    /// <summary>The curvature that rounding alone can put into <see cref="Expand"/> at a peak.</summary>
    public virtual double CurvatureNoise(Expansion peak) => NoiseOfDifferences(peak.Value);

    /// <summary>The maximum over the coordinates from <paramref name="first"/> on, where a formula gives it.</summary>
    public virtual Expansion? ClosedForm(double[] point, int first) => null;

    /// <summary>The value at a peak's other coordinates and another last one.</summary>
    public virtual double Across(Expansion peak, double last) => At([.. peak.Point[..^1], last]);

    /// <summary>
    /// Where on its line a coordinate's profile falls to <paramref name="floor"/>, below (side −1) or above (side 1) a
    /// peak that is over the floor. Nothing when it does not before <see cref="Farthest"/>.
    /// </summary>
    public virtual double? Crossing(Expansion peak, int index, int side, double floor)
    {
        var coordinate = coordinates[index];
        var near = peak;
        double Height(double position)
        {
            if (index == coordinates.Count - 1)
            {
                return Across(peak, coordinate.FromLine(position)) - floor;
            }

            var profile = Fitter.Climb(this, near.Moved(index, coordinate.FromLine(position)), index + 1);
            near = double.IsFinite(profile.Value) ? profile : near;
            return profile.Value - floor;
        }

        // The first step goes a little past where a parabola would meet the floor.
        double curvature = peak.Curvature(index) * Math.Pow(coordinate.Stretch(peak.Point[index]), 2);
        double reach = curvature < 0 ? Math.Clamp(1.05 * Math.Sqrt(2 * (floor - peak.Value) / curvature), 1e-12, 2) : 1;

        // The peak's own height is used: computed again it might round to below the floor, which is then never crossed.
        var start = (coordinate.ToLine(peak.Point[index]), peak.Value - floor);
        return Roots.Towards(Height, start, Farthest(peak, index, side), reach, EdgeTolerance);
    }

    /// <summary>The position on a coordinate's line past which a region is taken to be open.</summary>
    public double Farthest(Expansion peak, int index, int side)
    {
        var coordinate = coordinates[index];
        double position = coordinate.ToLine(peak.Point[index]) + (side * FarthestMove);
        return Math.Clamp(position, coordinate.ToLine(coordinate.Least), coordinate.ToLine(coordinate.Most));
    }

    /// <summary>The rounding in a differenced curvature, given the size of the terms that make up the value.</summary>
    protected static double NoiseOfDifferences(double size) => 1e-6 * (1 + Math.Abs(size));
}
