namespace Reliability.Core.Lifetimes;

/// <summary>A log-likelihood's second-order expansion about its maximum, whose intervals are those of the normal approximation.</summary>
internal sealed class QuadraticLikelihood(Ridge top) : Likelihood
{
    public override Ridge At(double slope, Ridge near)
    {
        double move = slope - top.Slope;
        return top with { Slope = slope, Offset = top.Offset + (top.Drift * move), Value = top.Value + (top.Curvature * move * move / 2), Score = top.Curvature * move };
    }

    public override double Across(Ridge ridge, double offset) => ridge.Value + (top.OffsetCurvature * (offset - ridge.Offset) * (offset - ridge.Offset) / 2);
}
