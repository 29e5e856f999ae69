using System.Numerics.Tensors;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// Ages, or their logarithms, measured from a typical failure in units of the data's range. Solvers see only these
/// positions x, and so cannot depend on the unit of time. A distribution is the line z = slope·x − offset.
/// </summary>
internal sealed record Axis(bool Logarithmic, double Origin, double Width)
{
    public static Axis Of(LifeSample sample, bool logarithmic)
    {
        double origin = sample.FailureCount == 0
            ? sample.GreatestAge
            : (sample.Failures.Sum() + sample.Spans.Sum(span => span.Weight * span.Upper)) / sample.FailureCount;
        double least = sample.Spans.Select(span => span.Lower > 0 ? span.Lower : span.Upper)
            .Concat(new[] { sample.Failures, sample.Suspensions, sample.Entries }.Where(ages => ages.Length > 0).Select(ages => TensorPrimitives.Min<double>(ages.Values)))
            .Min();
        double width = logarithmic ? Math.Log(sample.GreatestAge / least) : sample.GreatestAge - least;
        return new(logarithmic, origin, width > 0 ? width : 1);
    }

    public double Position(double age) => double.IsInfinity(age) ? age : (Logarithmic ? Math.Log(age / Origin) : age - Origin) / Width;

    public WeightedValues Positions(WeightedValues ages)
    {
        double[] positions = GC.AllocateUninitializedArray<double>(ages.Length);
        if (Logarithmic)
        {
            TensorPrimitives.Divide(ages.Values, Origin, positions);
            TensorPrimitives.Log<double>(positions, positions);
        }
        else
        {
            TensorPrimitives.Subtract(ages.Values, Origin, positions);
        }

        TensorPrimitives.Divide(positions, Width, positions);
        return ages with { Values = positions };
    }

    public LifeDistribution Distribution(FamilyForm form, double offset, double slope) =>
        form.Create(form.ToAxis(Origin) + (Width * offset / slope), Width / slope);

    /// <summary>What turns a likelihood of positions into one of ages, given the positions of the exact failures.</summary>
    public double LogJacobian(WeightedValues failures) =>
        -(failures.Total * Math.Log(Width)) - (Logarithmic ? (failures.Total * Math.Log(Origin)) + (Width * failures.Sum()) : 0);
}
