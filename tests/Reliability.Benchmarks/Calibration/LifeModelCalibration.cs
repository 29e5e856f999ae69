using Reliability.Core.Lifetimes;

namespace Reliability.Benchmarks.Calibration;

internal sealed class LifeModelCalibration : Benchmark
{
    private const int Runs = 1000;

    public override string Name => "calibration-life-models";

    public override string Description =>
        "the choice among all life families, the band test, and the coverage of predictions and of rich models' "
        + "intervals (add choice, band, prediction or intervals for that part alone)";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        (string Name, Action Run)[] parts =
            [("choice", Choice), ("band", Band), ("prediction", Prediction), ("intervals", Intervals)];
        foreach (var part in parts.Where(part => arguments is [] || arguments.Contains(part.Name)))
        {
            part.Run();
        }

        return Task.CompletedTask;
    }

    private static void Choice()
    {
        (int, Censoring)[] designs =
            [(15, Censoring.None), (30, Censoring.None), (100, Censoring.None), (100, Censoring.Random),
                (100, Censoring.Inspections)];
        foreach (double shape in new[] { 0.8, 2.5 })
        {
            foreach (var (parts, censoring) in designs)
            {
                double share = LifeModelTrials.RichShare(new WeibullLife(shape, 1000), parts, censoring, Runs);
                string design = $"Weibull shape {shape}, {parts} parts, censoring {censoring}";
                Results.AtMost($"Rich model chosen %, {design}", 100 * share, 5, $"{Runs:N0} runs");
            }
        }
    }

    private static void Band()
    {
        foreach (var life in LifeTrials.Lives)
        {
            foreach (var censoring in new[] { Censoring.Inspections, Censoring.LateEntry })
            {
                foreach (int parts in new[] { 12, 30, 100 })
                {
                    double share = LifeModelTrials.BandRejections(life, parts, censoring, 4 * Runs);
                    string design = $"{life.Family}, {parts} parts, censoring {censoring}";
                    Results.AtMost($"Band test rejections %, {design}", 100 * share, 7, $"{4 * Runs:N0} runs");
                }
            }
        }
    }

    private static void Prediction()
    {
        (int, int, bool)[] designs = [(10, 80, false), (30, 85, false), (10, 80, true), (30, 85, true)];
        foreach (var (failures, least, stops) in designs)
        {
            var (first, replaced) = LifeModelTrials.PredictionCoverage(failures, stops, Runs);
            string design = $"{failures} failures among 300 parts, watched until {(stops ? "the last" : "a set age")}";
            Results.AtLeast(
                $"Coverage % of 90% predictions of first failures, {design}", 100 * first, least, $"{Runs:N0} runs");
            Results.AtLeast(
                $"Coverage % of the same with replacement, {design}", 100 * replaced, least, $"{Runs:N0} runs");
        }
    }

    private static void Intervals()
    {
        LifeDistribution[] lives =
        [
            new ExtremeValueLife(1000, 120),
            new Weibull3Life(2.5, 600, 400),
            new WeibullMixtureLife(0.25, 3, 300, 5, 1500),
            new WeibullCompetingLife(0.7, 4000, 5, 1200),
        ];
        foreach (var life in lives)
        {
            var coverage = LifeTrials.Coverage(life, 200, Censoring.Random, Runs / 2);
            string each = string.Join(", ", coverage.Select(pair => $"{pair.Key} {100 * pair.Value:F1}"));
            Results.AtLeast(
                $"Least coverage % of 95% intervals, {life.Family}", 100 * coverage.Values.Min(), 90,
                $"{Runs / 2} runs: {each}");
        }
    }
}
