using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>The rate of occurrence of failures at an age, and its inverse, the instantaneous mean time between failures.</summary>
public sealed record FailureRate(double Age, Estimate Rocof, Estimate Mtbf);

/// <summary>A power law fitted to one system or to several.</summary>
public sealed class FittedPowerLaw : IRepairFit<PowerLawPoint>
{
    private readonly ShapeProfile shape;
    private readonly PowerLawLikelihood likelihood;
    private readonly Expansion top;

    private FittedPowerLaw(
        Maximum maximum, ShapeProfile shape, SystemHistory[] systems, double confidence, IReadOnlyList<double> ages)
    {
        (likelihood, top, var model) = maximum;
        (PowerLaw, this.shape, Histories) = (model, shape, systems);
        var region = Region(confidence, joint: false);
        Beta = new(model.Beta, shape.Interval(confidence));
        Theta = Estimate(region, model.Theta, point => point.LogTheta);
        Rates = [.. (ages.Count > 0 ? ages : [PresentAge]).Where(age => model.Rocof(age) is > 1e-290 and < 1e290).Select(age => RateAt(region, age))];
    }

    public PowerLaw PowerLaw { get; }

    /// <summary>The names of the systems that this model is for.</summary>
    public IReadOnlyList<string> Systems => Array.ConvertAll(Histories, system => system.Name);

    /// <summary>Whether these systems had too few failures for parameters of their own, and got the identical model's.</summary>
    public bool Borrowed { get; private init; }

    public Estimate Beta { get; }

    public Estimate Theta { get; }

    /// <summary>(M − 1)/S. Null where that form does not hold.</summary>
    public double? UnbiasedBeta => shape.UnbiasedBeta;

    /// <summary>θ^(−β), the scale in the form λt^β. Null when it is beyond the range of a double.</summary>
    public double? LambdaCoefficient => Math.Pow(PowerLaw.Theta, -PowerLaw.Beta) is > 0 and < double.PositiveInfinity and var lambda ? lambda : null;

    public double? MeanTimeToFirstFailure => Elementary.IfFinite(PowerLaw.MeanTimeToFirstFailure);

    /// <summary>The rates at the ages asked for, or else at the greatest age observed.</summary>
    public IReadOnlyList<FailureRate> Rates { get; }

    /// <summary>The whole log-likelihood of its systems' records. Null when beyond the range of a double.</summary>
    public double? LogLikelihood => Elementary.IfFinite(Histories.Sum(system => system.LogLikelihood(PowerLaw)));

    internal SystemHistory[] Histories { get; }

    /// <summary>The age of the oldest of the systems.</summary>
    internal double PresentAge => Histories.Max(system => system.End);

    ICycleModel IRepairFit<PowerLawPoint>.Model => PowerLaw;

    LikelihoodRegion<PowerLawPoint> IRepairFit<PowerLawPoint>.Region(double level, bool joint) => Region(level, joint);

    ICycleModel IRepairFit<PowerLawPoint>.ModelAt(PowerLawPoint point) => point.Model;

    /// <summary>The most likely model, or nothing when it is out of range.</summary>
    internal static PowerLaw? MostLikely(ShapeProfile shape, FailureGroup failures) => Maximize(shape, failures)?.Model;

    internal static FittedPowerLaw? Of(
        ShapeProfile shape, FailureGroup failures, SystemHistory[] systems, double confidence, IReadOnlyList<double> ages, bool borrowed = false) =>
        Maximize(shape, failures) is { } maximum
            ? new(maximum, shape, systems, confidence, ages) { Borrowed = borrowed }
            : null;

    /// <summary>A positive quantity with its interval, given its logarithm at each point of a region.</summary>
    internal static Estimate Estimate(
        LikelihoodRegion<PowerLawPoint> region, double estimate, Func<PowerLawPoint, double> logQuantity)
    {
        // Where the data leave the shape open, a quantity may run off with it, and a bound only shows our range.
        bool IsSet(double log) => region.IsClosed || Math.Abs(log - Math.Log(estimate)) < 20;
        double? Bound(double log) => Math.Abs(log) < 690 && IsSet(log) ? Math.Exp(log) : null;

        var (least, greatest) = region.Range(logQuantity);
        return new(estimate, region.Between(Bound(least), Bound(greatest)));
    }

    internal LikelihoodRegion<PowerLawPoint> Region(double level, bool joint) =>
        likelihood.Region(top, new(level, joint));

    internal FailureRate RateAt(LikelihoodRegion<PowerLawPoint> region, double age)
    {
        double logAge = Math.Log(age);
        double LogRocof(PowerLawPoint at) => Math.Log(at.Beta) - logAge + (at.Beta * (logAge - at.LogTheta));
        var rocof = Estimate(region, PowerLaw.Rocof(age), LogRocof);
        return new(age, rocof, new(1 / rocof.Value, rocof.Interval! with { Lower = 1 / rocof.Interval.Upper, Upper = 1 / rocof.Interval.Lower }));
    }

    private static Maximum? Maximize(ShapeProfile shape, FailureGroup failures)
    {
        var likelihood = new PowerLawLikelihood(shape, failures);
        var top = Fitter.Maximize(likelihood, [1.0, 0]);
        return top is not null && likelihood.ModelAt(top.Point) is { } model ? new(likelihood, top, model) : null;
    }

    private sealed record Maximum(PowerLawLikelihood Likelihood, Expansion Top, PowerLaw Model);
}
