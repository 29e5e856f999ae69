using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using Reliability.Core.Studies;

namespace Reliability.Benchmarks.Calibration;

internal enum Censoring
{
    None,

    /// <summary>Each part is suspended at a uniform age below twice the mean life, which stops about half of them.</summary>
    Random,

    /// <summary>Each part enters at a uniform age below the mean life.</summary>
    LateEntry,

    /// <summary>Failures are found at inspections, a quarter of the mean life apart.</summary>
    Inspections,
}

/// <summary>Seeded trials of how often the life tests reject a true null hypothesis, and how often intervals hold the truth.</summary>
internal static class LifeTrials
{
    public static IReadOnlyList<LifeDistribution> Lives { get; } = [new WeibullLife(2.5, 1000), new LognormalLife(6.8, 0.5), new NormalLife(1000, 200), new ExponentialLife(1000)];

    /// <summary>Lives of the families that are fitted only when they are named.</summary>
    public static IReadOnlyList<LifeDistribution> NamedLives { get; } =
        [new GammaLife(4, 250), new LogLogisticLife(4, 900)];

    public static LifeSample Draw(LifeDistribution life, int parts, Censoring censoring, SeededRandom random)
    {
        double mean = life.Mean, gap = mean / 4;
        return new([.. Enumerable.Range(0, parts).Select(_ =>
        {
            double share = random.NextDouble(), entry = censoring == Censoring.LateEntry ? share * mean : 0;
            double age = life.AgeAtServiceHazard(life.ServiceHazard(entry) + random.NextExponential());
            return censoring == Censoring.Inspections ? LifeRecord.FailureWithin(gap * Math.Floor(age / gap), gap * (Math.Floor(age / gap) + 1))
                : censoring == Censoring.Random && age > 2 * share * mean ? LifeRecord.Suspension(2 * share * mean)
                : LifeRecord.Failure(age, entryAge: entry);
        })]);
    }

    /// <summary>The share of samples that each test rejects, among those for which it holds.</summary>
    public static Dictionary<string, double> RejectionRates(LifeDistribution life, int parts, Censoring censoring, int runs) => Shares(runs, random =>
    {
        // Only complete lives of a line share a null. The rest have a bootstrap of their own, which 99 draws
        // make exact at the 5% level.
        bool sharesNull = censoring == Censoring.None && life is LocationScaleLife;
        var options = sharesNull
            ? InferenceOptions.Default
            : new(seed: (ulong)random.Next(int.MaxValue), simulations: 99);
        var sample = Draw(life, parts, censoring, random);
        return LifeEstimator.Test(sample, life.Family, options)[0].Tests.Append(LifeTrend.Test(sample))
            .Where(test => test.Outcome is not null).Select(test => (test.Name, test.Rejected));
    });

    /// <summary>The share of 95% intervals that hold each figure. A sample without a fit counts as a miss.</summary>
    public static Dictionary<string, double> Coverage(LifeDistribution life, int parts, Censoring censoring, int runs)
    {
        double age = life.Quantile(0.5);
        (string Name, Func<LifeDistribution, double> Of)[] figures =
        [
            .. life.Parameters.Select((parameter, index) => (parameter.Name, (Func<LifeDistribution, double>)(each => each.Parameters[index].Value))),
            ("mean life", each => each.Mean),
            ("B10", each => each.Quantile(0.1)),
            ("reliability", each => each.Reliability(age)),
        ];
        return Shares(runs, random =>
        {
            var region = LikelihoodFit.Of(Draw(life, parts, censoring, random), FamilyForm.Of(life.Family), default).Fit?.Region(0.95, joint: false, default);
            return figures.Select(figure => (figure.Name, Holds(region?.PositiveBounds(figure.Of), figure.Of(life))));
        });
    }

    /// <summary>The share of 90% intervals that hold the best age, when a failure costs five planned replacements.</summary>
    public static double BestAgeCoverage(LifeDistribution life, LifeFamily? fitted, int parts, int runs)
    {
        var options = new LifeStudyOptions { Fit = new(fitted, bLifePercents: [10]), Problem = new LifeProblem(new(null, 1, 5)) };
        double truth = LifePolicyOptimizer.Best(life, options.Problem)!.Age!.Value;
        return Shares(runs, random => [("", Holds(LifeStudy.Run(Draw(life, parts, Censoring.None, random), options).Certainty?.BestAge, truth))])[""];
    }

    private static bool Holds(Interval? interval, double truth) => interval is not null && !(interval.Lower > truth) && !(interval.Upper < truth);

    private static Dictionary<string, double> Shares(int runs, Func<SeededRandom, IEnumerable<(string Name, bool Happened)>> trial)
    {
        var random = new SeededRandom(20);
        return Enumerable.Range(0, runs).SelectMany(_ => trial(random)).GroupBy(each => each.Name).ToDictionary(group => group.Key, group => group.Average(each => each.Happened ? 1.0 : 0));
    }
}
