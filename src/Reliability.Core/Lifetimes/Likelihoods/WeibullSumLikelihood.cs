using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>The likelihood of a family that is made of Weibull lines, with exact derivatives.</summary>
internal abstract class WeibullSumLikelihood(
    IReadOnlyList<Coordinate> coordinates, AxisSample sample, Axis axis, CancellationToken cancellationToken)
    : Likelihood(coordinates)
{
    private readonly AxisSample logAges = sample.Select(position => position * axis.Width);
    private readonly double logJacobian = sample.Failures.Total * Math.Log(axis.Width);
    private readonly double parts = sample.PartCount - sample.Entries.Total;

    public override double At(double[] point) => Expand(point).Value;

    public override Expansion Expand(double[] point)
    {
        var sums = Sums(point);
        double value = double.IsFinite(sums.Value) ? sums.Value + logJacobian : double.NegativeInfinity;
        return new(point, value, sums.Gradient, sums.Hessian);
    }

    /// <summary>How many of the failures the first Weibull explains.</summary>
    public double Explained(double[] point) => Sums(point).Explained;

    protected abstract void AddFailure(WeibullSums sums, double logAge, double weight);

    /// <summary>An entry is a survival with a negative weight.</summary>
    protected abstract void AddSurvival(WeibullSums sums, double logAge, double weight);

    protected abstract void AddSpan(WeibullSums sums, FailureSpan span);

    /// <summary>Adds what is the same for every part that was watched from new.</summary>
    protected virtual void Finish(WeibullSums sums, double parts)
    {
    }

    private WeibullSums Sums(double[] point)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var sums = new WeibullSums(point);
        for (int i = 0; i < logAges.Failures.Length; i++)
        {
            AddFailure(sums, logAges.Failures.Values[i], logAges.Failures.WeightAt(i));
        }

        for (int i = 0; i < logAges.Suspensions.Length; i++)
        {
            AddSurvival(sums, logAges.Suspensions.Values[i], logAges.Suspensions.WeightAt(i));
        }

        for (int i = 0; i < logAges.Entries.Length; i++)
        {
            AddSurvival(sums, logAges.Entries.Values[i], -logAges.Entries.WeightAt(i));
        }

        foreach (var span in logAges.Spans)
        {
            AddSpan(sums, span);
        }

        Finish(sums, parts);
        return sums;
    }
}
