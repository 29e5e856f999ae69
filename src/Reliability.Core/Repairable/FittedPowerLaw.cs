using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>The rate of occurrence of failures at an age, and its inverse, the instantaneous mean time between failures.</summary>
public sealed record FailureRate(double Age, Estimate Rocof, Estimate Mtbf);

/// <summary>A power law fitted to one system or to several.</summary>
public sealed class FittedPowerLaw : IRepairFit
{
    private readonly ShapeProfile shape;
    private readonly FailureGroup failures;

    private FittedPowerLaw(
        PowerLaw model,
        ShapeProfile shape,
        FailureGroup failures,
        SystemHistory[] systems,
        double confidence,
        IReadOnlyList<double> ages)
    {
        (PowerLaw, this.shape, this.failures, Histories) = (model, shape, failures, systems);
        var region = Region(confidence, joint: false);
        Beta = new(model.Beta, shape.Interval(confidence));
        Theta = region.Estimate(model.Theta, point => point.LogTheta);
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

    ICycleModel IRepairFit.Model => PowerLaw;

    (double Least, double Greatest) IRepairFit.Range(double level, Func<ICycleModel, double> quantity) =>
        Region(level, joint: false).Range(point => quantity(point.Model));

    double IRepairFit.Greatest(double level, Func<ICycleModel, double> quantity) =>
        Region(level, joint: true).Greatest(point => quantity(point.Model));

    /// <summary>The model that expects as many failures as were seen, or nothing when it is out of range.</summary>
    internal static PowerLaw? MostLikely(double beta, FailureGroup failures)
    {
        double logScale = (Math.Log(beta / failures.Count) + failures.Exposure.LogMass(beta)) / beta;
        return PowerLaw.IfInRange(beta, failures.Exposure.End * Math.Exp(logScale));
    }

    internal static FittedPowerLaw? Of(
        ShapeProfile shape, FailureGroup failures, SystemHistory[] systems, double confidence, IReadOnlyList<double> ages, bool borrowed = false) =>
        MostLikely(shape.Beta, failures) is { } model
            ? new(model, shape, failures, systems, confidence, ages) { Borrowed = borrowed }
            : null;

    internal PowerLawRegion Region(double level, bool joint) => new(shape, failures, level, joint);

    internal FailureRate RateAt(PowerLawRegion region, double age)
    {
        double logAge = Math.Log(age);
        double LogRocof(PowerLawPoint at) => at.LogBeta - logAge + (at.Beta * (logAge - at.LogTheta));
        var rocof = region.Estimate(PowerLaw.Rocof(age), LogRocof);
        return new(age, rocof, new(1 / rocof.Value, rocof.Interval! with { Lower = 1 / rocof.Interval.Upper, Upper = 1 / rocof.Interval.Lower }));
    }
}
