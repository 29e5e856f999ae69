using Reliability.Core.Numerics;

namespace Reliability.Core.Rcm;

/// <summary>How often to inspect, and the share of time that is then lost.</summary>
/// <param name="InspectionsPerPeriod">Nothing for failure finding.</param>
public sealed record Inspection(double Interval, double? InspectionsPerPeriod, double Unavailability, IReadOnlyList<Notice> Notices)
{
    /// <summary>Nothing for a problem without costs.</summary>
    internal InspectionCosts? Costs { get; init; }

    /// <summary>Jardine's model: n inspections a period cut its k breakdowns to k/n, and the downtime is least at n = √(k · repair / inspection).</summary>
    /// <param name="period">The operating time in a period, in the unit of the other times.</param>
    public static Inspection Routine(double period, double failuresPerPeriod, double repairTime, double inspectionTime)
    {
        Require.Positive(period);
        double count = BestFrequency(Require.Positive(failuresPerPeriod), Require.Positive(repairTime), Require.Positive(inspectionTime));

        // At the optimum, repairs and inspections take the same time.
        double lost = 2 * count * inspectionTime / period;
        return new(period / count, count, Math.Min(1, lost), lost < 1 ? [] :
            [new("NO_TIME_LEFT", "Repairs and inspections would fill the whole period. Check that all the times are in one unit.")]);
    }

    /// <summary>The interval 2 × allowed unavailability × MTBF, with the exact unavailability at a constant failure rate.</summary>
    public static Inspection FailureFinding(double meanTimeBetweenFailures, double allowedUnavailability)
    {
        double failures = 2 * CheckedUnavailability(allowedUnavailability);
        return new(failures * Require.Positive(meanTimeBetweenFailures), null, 1 + (Elementary.ExpM1(-failures) / failures), allowedUnavailability <= 0.05 ? [] :
            [new("INTERVAL_CAUTIOUS", "Above 5% the formula errs on the safe side: the true unavailability is noticeably below the one allowed.")]);
    }

    internal static double BestFrequency(double failuresPerPeriod, double repairTime, double inspectionTime) => Math.Sqrt(failuresPerPeriod * repairTime / inspectionTime);

    internal static double CheckedUnavailability(double allowedUnavailability) => Require.InRange(allowedUnavailability, 0.000001, 0.5);
}
