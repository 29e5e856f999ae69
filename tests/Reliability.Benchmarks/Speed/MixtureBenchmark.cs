using System.Collections.Immutable;
using Reliability.Benchmarks.Calibration;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Benchmarks.Speed;

internal sealed class MixtureBenchmark()
    : LifeModelBenchmark<ImmutableArray<LifeRecord>>("Mixture of 10,000 lives", 10_000, 50)
{
    public override string Name => "mixture";

    public override string Description => "a mixture of two Weibulls beside SciPy's L-BFGS-B from the same starts";

    protected override ImmutableArray<LifeRecord> Draw(int count, SeededRandom random) =>
        LifeTrials.Draw(new WeibullMixtureLife(0.25, 3, 300, 5, 1500), count, Censoring.Random, random).Records;

    protected override double[] Fit(ImmutableArray<LifeRecord> lives)
    {
        var fit = LifeEstimator.MaximumLikelihood(new(lives), LifeFamily.WeibullMixture);
        return [.. fit.Distribution!.Parameters.Select(parameter => parameter.Value)];
    }

    protected override IEnumerable<double> Rows(ImmutableArray<LifeRecord> lives) =>
        lives.SelectMany(life => new[] { life.Lower, life.IsFailure ? 1 : 0 });

    protected override string RunBaseline(string input, string output) =>
        Programs.Run(Programs.Python, Programs.Baseline("mixture.py"), input, output);
}
