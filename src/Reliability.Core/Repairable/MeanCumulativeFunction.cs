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

    /// <summary>Why a fleet with failures gets no points, if it gets none.</summary>
    public static IReadOnlyList<Notice> NoticesOn(Fleet fleet) => IsDefined(fleet) ? [] :
    [
        new("PERIODS_NOT_ALIGNED", "There is no mean cumulative function: it takes periods that begin and end at "
            + "the same ages in every system, or the age at each failure."),
    ];

    /// <summary>Failures that were only counted stand at the end of their period.</summary>
    public static IReadOnlyList<MeanCumulativePoint> Of(Fleet fleet, double? confidence = null, CancellationToken cancellationToken = default)
    {
        double level = new InferenceOptions(confidence).Confidence, z = Quantiles.Normal((1 + level) / 2);
        var events = IsDefined(fleet) ? Events(fleet.ByName) : [];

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
            var (age, change, system, count) = events[i];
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
                    Move(system, (double)count / atRisk);
                    (offsets, failures) = (offsets + ((double)count / atRisk), failures + count);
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

    /// <summary>Whether nothing happens inside a period with failures, so that their ages do not matter.</summary>
    internal static bool IsDefined(Fleet fleet)
    {
        if (!fleet.HasCountedFailures)
        {
            return true;
        }

        double[] ages = [.. Events(fleet.ByName).Select(each => each.Age).Distinct()];
        return fleet.ByName.SelectMany(system => system.PeriodCounts).Where(period => period.Count > 0)
            .All(period => ages[Array.BinarySearch(ages, period.Upper) - 1] <= period.Lower);
    }

    private static (double Age, Change Change, int System, int Count)[] Events(SystemHistory[] systems)
    {
        List<(double Age, Change Change, int System, int Count)> events = [];
        for (int system = 0; system < systems.Length; system++)
        {
            foreach (double age in systems[system].Ages)
            {
                events.Add((age, Change.Failure, system, 1));
            }

            foreach (var period in systems[system].PeriodCounts.Where(period => period.Count > 0))
            {
                events.Add((period.Upper, Change.Failure, system, (int)period.Count));
            }

            foreach (var (start, end) in systems[system].Windows)
            {
                events.Add((start, Change.Entry, system, 0));
                events.Add((end, Change.Exit, system, 0));
            }
        }

        events.Sort();
        return [.. events];
    }
}
