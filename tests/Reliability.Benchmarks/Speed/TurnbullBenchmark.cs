using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;

namespace Reliability.Benchmarks.Speed;

internal sealed class TurnbullBenchmark() : LifeModelBenchmark<LifeRecord[]>("Turnbull on 10,000 intervals", 10_000, 50)
{
    public override string Name => "turnbull";

    public override string Description => "Turnbull's estimate beside R's survfit, each on one thread";

    // Each part is inspected in weeks of its own, 2 to 13 apart, for a year. Finer ages take survfit far longer.
    protected override LifeRecord[] Draw(int count, SeededRandom random) =>
    [
        .. Enumerable.Range(0, count).Select(_ =>
        {
            double life = 200 * Math.Sqrt(random.NextExponential()), last = 0, next = 7 * random.Next(2, 14);
            while (next < life && next < 365)
            {
                (last, next) = (next, next + (7 * random.Next(2, 14)));
            }

            return life <= next ? LifeRecord.FailureWithin(last, next) : LifeRecord.Suspension(next);
        }),
    ];

    protected override double[] Fit(LifeRecord[] lives) =>
        [.. Turnbull.Of(new([.. lives]), default).SelectMany(step => new[] { step.Upper, step.Failed })];

    protected override IEnumerable<double> Rows(LifeRecord[] lives) =>
        lives.SelectMany(life => new[] { life.Lower, life.Upper });

    protected override string RunBaseline(string input, string output) =>
        Programs.Run("Rscript", Programs.Baseline("lives.R"), "turnbull", input, output);

    // The hardest case for ours has no two ends alike.
    public override async Task RunAsync(string[] arguments)
    {
        await base.RunAsync(arguments);
        var random = new SeededRandom(3);
        LifeRecord Blurred(LifeRecord life) => life.IsSuspension
            ? LifeRecord.Suspension(life.Lower - random.NextDouble())
            : LifeRecord.FailureWithin(
                life.Lower * (1 - (random.NextDouble() / 9)), life.Upper + (7 * random.NextDouble()));

        double Seconds(int count)
        {
            var lives = Array.ConvertAll(Draw(count, random), Blurred);
            return Results.BestSeconds(3, () => Fit(lives));
        }

        var (few, many) = (Seconds(10_000), Seconds(100_000));
        string times = $"{few * 1e3:N0} ms and {many * 1e3:N0} ms";
        Results.AtMost("Turnbull with all ends distinct, time on ten times as many", many / few, 20, times);
    }

    // survfit stops short of the maximum, so the two are also scored by their likelihood.
    protected override void Compare(LifeRecord[] lives, double[] ours, double[] theirs)
    {
        static Func<double, double> Failed(double[] rows) => age => double.IsFinite(age)
            ? rows.Chunk(2).LastOrDefault(row => row[0] <= age)?[1] ?? 0
            : 1;

        double Score(Func<double, double> failed) =>
            lives.Sum(life => Math.Log(failed(life.Upper) - failed(life.Lower)));

        double gap = ours.Chunk(2).Max(row => Math.Abs(row[1] - Failed(theirs)(row[0])));
        Results.AtMost("Turnbull, greatest difference in the share failed", gap, 0.01, "");
        Results.AtLeast(
            "Turnbull, our log-likelihood less survfit's", Score(Failed(ours)) - Score(Failed(theirs)), 0, "");
    }
}
