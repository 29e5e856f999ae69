namespace Reliability.Core.Inference;

/// <summary>
/// A log-likelihood's second-order expansion about its maximum, whose intervals are those of the normal approximation.
/// </summary>
internal sealed class QuadraticLikelihood(IReadOnlyList<Coordinate> coordinates, int held, Expansion top)
    : Likelihood(coordinates, held)
{
    public override double At(double[] point) => ClosedForm(point, point.Length).Value;

    // The top is settled, so the expansion is a sum of squares: each coordinate's distance from its own ridge.
    public override Expansion ClosedForm(double[] point, int first)
    {
        double[] best = [.. point];
        double value = top.Value;
        for (int index = Held; index < best.Length; index++)
        {
            double ridge = top.Point[index];
            for (int earlier = Held; earlier < index; earlier++)
            {
                ridge += top.Drift(index, earlier) * (best[earlier] - top.Point[earlier]);
            }

            best[index] = index < first ? point[index] : ridge;
            value += top.Curvature(index) * (best[index] - ridge) * (best[index] - ridge) / 2;
        }

        return top with { Point = best, Value = value };
    }
}
