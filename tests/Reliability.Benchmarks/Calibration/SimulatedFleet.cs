using Reliability.Core.Repairable;

namespace Reliability.Benchmarks.Calibration;

internal enum Watching
{
    FromNew,
    LateEntry,
    ToFailure,
}

/// <summary>Identical systems of scale 1, drawn from the definition of the process and not by the product's own samplers.</summary>
/// <param name="Failures">The mean failures of a system. With 3, a system has about one to five.</param>
internal sealed record SimulatedFleet(int Systems, int Failures, Watching Watching)
{
    public override string ToString() => $"{Systems} × {Failures} failures, {Watching switch
    {
        Watching.FromNew => "from new",
        Watching.LateEntry => "late entry",
        _ => "ended at a failure",
    }}";

    /// <param name="gapShape">The Weibull shape of the gaps on the scale of W(t). With 1 the process is Poisson.</param>
    public Fleet Draw(Random random, double beta, double gapShape = 1) => new([.. Enumerable.Range(0, Systems).Select(index =>
    {
        double Age(double expected) => Math.Pow(expected, 1 / beta);

        bool sparse = Failures < 10;
        double start = Watching == Watching.LateEntry ? 2 * Failures * random.NextDouble() : 0;
        double end = start + (Failures * (sparse ? 0.5 + random.NextDouble() : 1));
        int count = sparse ? random.Next(1, 2 * Failures) : Failures;
        List<double> ages = [];
        for (double at = start; ;)
        {
            at += Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / gapShape);
            if (Watching == Watching.ToFailure ? ages.Count == count : at > end)
            {
                return new SystemHistory($"S{index}", ages, [new(Age(start), Watching == Watching.ToFailure ? null : Age(end))]);
            }

            ages.Add(Age(at));
        }
    })]);
}
