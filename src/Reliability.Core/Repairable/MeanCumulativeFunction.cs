using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>The mean cumulative function at an age at which a failure occurred.</summary>
/// <param name="AtRisk">The systems under observation at that age.</param>
/// <param name="Mean">The mean failures of a system by that age. It has no interval when the systems show no spread.</param>
public sealed record MeanCumulativePoint(double Age, int AtRisk, int Failures, Estimate Mean, double StandardError);

/// <summary>Nelson's estimate of the mean failures of a system by each age, with Lawless and Nadeau's robust variance.</summary>
public static class MeanCumulativeFunction
{
    private enum Change
    {
        // In the order in which they count at one age, since a window is open at its start and closed at its end.
        Failure,
        Exit,
        Entry,
    }

    public static IReadOnlyList<MeanCumulativePoint> Of(Fleet fleet, double? confidence = null, CancellationToken cancellationToken = default)
    {
        double level = new InferenceOptions(confidence).Confidence, z = Quantiles.Normal((1 + level) / 2);
        var events = Events(fleet.ByName);

        // The variance is the sum of each system's squared residual. All those at risk drift down together, so each is kept
        // as an offset from that drift, and running sums of the offsets spare a pass over the fleet at every failure.
        double[] residuals = new double[fleet.ByName.Length];
        double drift = 0, offsets = 0, squares = 0, mean = 0;
        int atRisk = 0;
        void Move(int system, double by)
        {
            squares += by * ((2 * residuals[system]) + by);
            residuals[system] += by;
        }

        List<MeanCumulativePoint> points = [];
        for (int i = 0, failures = 0; i < events.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (age, change, system) = events[i];
            switch (change)
            {
                case Change.Entry:
                    Move(system, drift);
                    (offsets, atRisk) = (offsets + residuals[system], atRisk + 1);
                    break;
                case Change.Exit:
                    (offsets, atRisk) = (offsets - residuals[system], atRisk - 1);
                    Move(system, -drift);
                    break;
                default:
                    Move(system, 1.0 / atRisk);
                    (offsets, failures) = (offsets + (1.0 / atRisk), failures + 1);
                    break;
            }

            if (change == Change.Failure && events[i + 1] is var next && (next.Age > age || next.Change != Change.Failure))
            {
                mean += (double)failures / atRisk;
                drift += (double)failures / atRisk / atRisk;
                double variance = squares - (2 * drift * offsets) + (atRisk * drift * drift);
                double error = variance > 1e-11 * squares ? Math.Sqrt(variance) : 0, factor = Math.Exp(z * error / mean);
                Interval? interval = error > 0 ? new(mean / factor, mean * factor, level, IntervalMethod.NormalApproximation) : null;
                points.Add(new(age, atRisk, failures, new(mean, interval), error));
                failures = 0;
            }
        }

        return points;
    }

    private static (double Age, Change Change, int System)[] Events(SystemHistory[] systems)
    {
        List<(double Age, Change Change, int System)> events = [];
        for (int system = 0; system < systems.Length; system++)
        {
            foreach (double age in systems[system].Ages)
            {
                events.Add((age, Change.Failure, system));
            }

            foreach (var (start, end) in systems[system].Windows)
            {
                events.Add((start, Change.Entry, system));
                events.Add((end, Change.Exit, system));
            }
        }

        events.Sort();
        return [.. events];
    }
}
