using Reliability.Core.Factors;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Benchmarks.Speed;

internal sealed class LifeFactorsBenchmark()
    : LifeModelBenchmark<(LifeRecord[] Records, FactorValue[][] Factors)>("Five factors on 100,000 lives", 100_000, 10)
{
    private static readonly double[] Effects = [0.5, -0.4, 0.3, -0.2, 0.1];
    private static readonly string[] Names = ["a", "b", "c", "d", "e"];

    public override string Name => "life-factors";

    public override string Description => "a Weibull fit with five factors beside R's survreg, each on one thread";

    protected override (LifeRecord[], FactorValue[][]) Draw(int count, SeededRandom random)
    {
        FactorValue[] Values(int part) =>
            Array.ConvertAll(Names, name => new FactorValue(name, 2 * random.NextDouble()));

        LifeRecord Life(FactorValue[] values)
        {
            double stretch = Math.Exp(values.Zip(Effects, (value, effect) => value.Number!.Value * effect).Sum());
            double age = 1000 * stretch * Math.Sqrt(random.NextExponential()), end = 3000 * random.NextDouble();
            return age < end ? LifeRecord.Failure(age) : LifeRecord.Suspension(end);
        }

        FactorValue[][] factors = [.. Enumerable.Range(0, count).Select(Values)];
        return (Array.ConvertAll(factors, Life), factors);
    }

    // Making the design matrix is timed on both sides.
    protected override double[] Fit((LifeRecord[] Records, FactorValue[][] Factors) lives)
    {
        var sample = new LifeSample([.. lives.Records]) { Factors = new(lives.Factors, "records") };
        var fit = FactorFit.Of(sample, WeibullLife.Form, new double[Effects.Length], default).Fit!;
        double spread = ((WeibullLife)fit.Distribution).Spread;
        return [.. Effects.Select((_, term) => fit.Coefficient(fit.Point, term)), spread];
    }

    protected override IEnumerable<double> Rows((LifeRecord[] Records, FactorValue[][] Factors) lives) =>
        lives.Records.Zip(lives.Factors).SelectMany(part => new[] { part.First.Lower, part.First.IsFailure ? 1 : 0 }
            .Concat(part.Second.Select(each => each.Number!.Value)));

    protected override string RunBaseline(string input, string output) =>
        Programs.Run("Rscript", Programs.Baseline("lives.R"), "factors", input, output);
}
