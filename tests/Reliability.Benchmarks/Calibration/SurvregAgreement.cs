using Reliability.Benchmarks.Speed;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Tests;

namespace Reliability.Benchmarks.Calibration;

internal sealed class SurvregAgreement : Benchmark
{
    private const int Samples = 400;

    private static readonly double[] SuspendedShares = [0, 0.3, 0.6, 0.9, 0.98, 0.995];

    public override string Name => "survreg";

    public override string Description => "fits of 400 hard censored samples beside R's survreg";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        var random = new SeededRandom(1);
        LifeSample[] samples = [.. Enumerable.Range(0, Samples).Select(index => Draw(SuspendedShares[index % SuspendedShares.Length], random))];
        using var scratch = new ScratchFolder();
        Programs.WriteDoubles(scratch.PathOf("lives"), [.. samples.SelectMany((sample, index) => sample.Records.SelectMany(record => new[] { index, record.Lower, record.IsFailure ? 1 : 0 }))]);
        foreach (var (family, name) in new[] { (LifeFamily.Weibull, "weibull"), (LifeFamily.Lognormal, "lognormal"), (LifeFamily.Normal, "gaussian") })
        {
            LocationScaleLife[] ours = [.. samples.Select(sample => Fit(sample, family))];
            Programs.WriteDoubles(scratch.PathOf("ours"), [.. ours.SelectMany(fit => new[] { fit.Location, fit.Spread })]);
            Programs.Run("Rscript", Programs.Baseline("survreg.R"), "agree", scratch.PathOf("lives"), scratch.PathOf("out"), scratch.PathOf("ours"), name);
            var form = FamilyForm.Of(family);
            var pairs = ours.Zip(Programs.ReadDoubles(scratch.PathOf("out")).Chunk(4), (fit, r) => (
                Difference: Programs.Difference([form.ToAge(fit.Location), fit.Spread], [form.ToAge(r[0]), r[1]]), Theirs: r[2], Ours: r[3])).ToLookup(pair => pair.Difference <= 1e-6);
            int higher = pairs[false].Count(pair => pair.Ours > pair.Theirs), failed = pairs[false].Count(pair => double.IsFinite(pair.Ours) && double.IsNaN(pair.Theirs));
            Results.AtMost(
                $"{family} fits that neither agree with survreg nor beat it",
                pairs[false].Count() - higher - failed,
                0,
                $"{pairs[true].Count()} agree, to {pairs[true].Max(pair => pair.Difference):G2} at worst; {higher} reach a higher likelihood; survreg gives no fit for {failed}");
        }

        return Task.CompletedTask;
    }

    private static LocationScaleLife Fit(LifeSample sample, LifeFamily family)
    {
        var fit = LifeEstimator.MaximumLikelihood(sample, family);
        return fit.Distribution as LocationScaleLife ?? throw new InvalidOperationException(fit.NoAnswer!.Message);
    }

    // Shapes from 0.2 to 50 and scales from 1e-6 to 1e12, even in their logarithms, with 3 to 30 failures or more.
    // Half the samples stop at one age, and the rest also lose parts at random before it.
    private static LifeSample Draw(double suspended, SeededRandom random)
    {
        var life = new WeibullLife(0.2 * Math.Pow(250, random.NextDouble()), Math.Pow(10, (18 * random.NextDouble()) - 6));
        int failures = random.Next(3, 31), parts = (int)Math.Round(failures / (1 - suspended));
        double[] lives = [.. Enumerable.Range(0, parts).Select(_ => life.AgeAtServiceHazard(random.NextExponential())).Order()];
        bool staggered = random.Next(2) == 0;
        double Stop() => staggered && random.Next(2) == 0 ? life.Quantile((1 - suspended) * random.NextDouble()) : lives[failures - 1];
        return new([.. lives.Select((age, rank) => rank < failures ? LifeRecord.Failure(age) : LifeRecord.Suspension(Stop()))]);
    }
}
