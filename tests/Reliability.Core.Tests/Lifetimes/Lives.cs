using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Core.Tests.Lifetimes;

/// <summary>Samples and short cuts that the tests of replaced parts share.</summary>
internal static class Lives
{
    public static InferenceOptions Quick { get; } = new(simulations: 99);

    public static LifeSample CuttingPlate => Example("wrapper-lifetimes", "Cutting plate");

    public static LifeSample Example(string file, string? component) => LifeSample.OfFailures(
        from row in Repository.Rows(Repository.Example($"{file}.csv"))
        where component is null || string.Join(',', row[..^1]).Trim('"') == component
        select Repository.Number(row[^1]));

    public static LifeSample Of(double[] failures, params LifeRecord[] others) => new([.. failures.Select(age => LifeRecord.Failure(age)), .. others]);

    /// <summary>Every kind of record, with all ages multiplied by <paramref name="unit"/>.</summary>
    public static LifeSample Mixed(double unit = 1) => new(
    [
        LifeRecord.Failure(310 * unit),
        LifeRecord.Failure(455 * unit, entryAge: 100 * unit),
        LifeRecord.Failure(520 * unit, 2),
        LifeRecord.Failure(790 * unit, entryAge: 400 * unit),
        LifeRecord.Suspension(600 * unit, 3),
        LifeRecord.Suspension(900 * unit, entryAge: 250 * unit),
        LifeRecord.FailureWithin(0, 350 * unit),
        LifeRecord.FailureWithin(400 * unit, 700 * unit, 2),
        LifeRecord.FailureWithin(650 * unit, 1100 * unit, entryAge: 300 * unit),
    ]);

    /// <summary>Lives drawn from a distribution, each suspended at a uniform age below <paramref name="horizon"/>.</summary>
    public static LifeSample Draw(LifeDistribution life, int count, ulong seed, double horizon = double.PositiveInfinity)
    {
        var random = new SeededRandom(seed);
        return new([.. Enumerable.Range(0, count).Select(_ => (Life: life.AgeAtServiceHazard(random.NextExponential()), End: horizon * random.NextDouble()))
            .Select(part => part.Life <= part.End ? LifeRecord.Failure(part.Life) : LifeRecord.Suspension(part.End))]);
    }

    /// <summary>Weibull lives at evenly spaced shares failed.</summary>
    public static double[] Even(double shape, double scale, int count) =>
        [.. Enumerable.Range(0, count)
            .Select(rank => scale * Math.Pow(-Math.Log(1 - ((rank + 0.5) / count)), 1 / shape))];

    /// <summary>A member of the family with lives of about 35.</summary>
    public static LifeDistribution Specimen(LifeFamily family) => family switch
    {
        LifeFamily.ExtremeValue => new ExtremeValueLife(42, 5),
        LifeFamily.Weibull3 => new Weibull3Life(2.5, 20, 18),
        LifeFamily.WeibullLimited => new WeibullLimitedLife(0.92, 3, 35),
        LifeFamily.WeibullMixture => new WeibullMixtureLife(0.35, 3, 15, 6, 50),
        LifeFamily.WeibullCompeting => new WeibullCompetingLife(1.1, 45, 9, 48),
        _ => LifeEstimator.MaximumLikelihood(CuttingPlate, family).Distribution!,
    };

    public static LifeDistribution Named(LifeFamily family) => family switch
    {
        LifeFamily.Weibull => new WeibullLife(2.5, 1000),
        LifeFamily.Exponential => new ExponentialLife(1000),
        LifeFamily.Normal => new NormalLife(1000, 300),
        _ => new LognormalLife(6.8, 0.4),
    };

    public static LifeFit Fit(LifeSample sample, LifeFitOptions options) => LifeEstimator.Fit(sample, options, Quick).Families[0].Fit!;

    public static FamilyFit For(this LifeEstimation estimation, LifeFamily family) => estimation.Families.Single(fit => fit.Family == family);

    public static void AssertParameters(LifeDistribution? actual, double tolerance, params double[] expected)
    {
        Assert.Equal(expected.Length, actual?.Parameters.Count);
        Assert.All(expected.Zip(actual!.Parameters), pair => Close.Relative(pair.First, pair.Second.Value, tolerance));
    }

    public static void AssertInterval(double lower, double upper, Interval? actual, double tolerance = Close.Solver)
    {
        Close.Relative(lower, actual?.Lower, tolerance);
        Close.Relative(upper, actual?.Upper, tolerance);
    }
}
