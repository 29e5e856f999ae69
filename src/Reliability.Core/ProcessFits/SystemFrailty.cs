using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.ProcessFits;

/// <summary>How one system stands in its fleet.</summary>
/// <param name="ExpectedFailures">Those of an average system with its factors and history.</param>
/// <param name="RateRatio">Its own frailty: the mean and interval of the gamma posterior.</param>
/// <param name="IsBadActor">Whether that whole interval is above 1.</param>
internal sealed record SystemFrailty(
    string System, int Failures, double ExpectedFailures, Estimate RateRatio, bool IsBadActor)
{
    /// <summary>The hazard that each system has run through, were its frailty 1.</summary>
    public static double[] Hazards(ProcessFit fit) =>
    [
        .. fit.Records.Tracks.Zip(fit.OfEachSystem(), (track, process) => track.Stretches(process.Restoration)
            .Sum(stretch => process.Intensity.Over(stretch.VirtualStart, stretch.Length))),
    ];

    /// <summary>The systems, the worst first. Empty when the fit finds them alike.</summary>
    public static SystemFrailty[] Ranking(Fleet fleet, ProcessFit fit, double level)
    {
        var process = fit.ProcessAt(fit.Records.Rows[0]);
        if (!process.HasFrailty)
        {
            return [];
        }

        double prior = 1 / process.FrailtyVariance;
        Dictionary<int, (double Low, double High)> quantiles = [];
        SystemFrailty Of(SystemHistory system, double hazard)
        {
            int count = system.Ages.Length;
            double Quantile(double share) => Quantiles.ChiSquared(2 * (prior + count), share) / 2;
            var (low, high) = quantiles.TryGetValue(count, out var known)
                ? known
                : quantiles[count] = (Quantile((1 - level) / 2), Quantile((1 + level) / 2));
            double rate = prior + hazard;
            var interval = new Interval(low / rate, high / rate, level, IntervalMethod.Posterior);
            return new(system.Name, count, hazard, new((prior + count) / rate, interval), low > rate);
        }

        return [.. fleet.ByName.Zip(Hazards(fit), Of).OrderByDescending(each => each.RateRatio.Value)];
    }
}
