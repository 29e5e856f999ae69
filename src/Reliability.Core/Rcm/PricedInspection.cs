using System.Runtime.CompilerServices;

namespace Reliability.Core.Rcm;

/// <summary>What inspecting costs for each unit of time. Without an interval it is cheapest never to inspect.</summary>
internal sealed record InspectionCosts(double? Interval, double CostRate, double CostRateWithout)
{
    public double? MissedShare { get; init; }

    /// <summary>Whether a limit for safety set the interval.</summary>
    public bool Limited { get; init; }

    public double? CheapestInterval { get; init; }
}

/// <summary>The inspections and tests with the least cost.</summary>
internal static class PricedInspection
{
    public static Inspection ForWarning(
        double meanTimeBetweenFailures,
        double warning,
        WarningSpread spread,
        double? detectionChance,
        double inspectionCost,
        double plannedCost,
        double failureCost)
    {
        double rate = 1 / Amount(meanTimeBetweenFailures);
        var delay = new Warning(Amount(warning), spread, Warning.CheckedDetection(detectionChance));
        double mending = rate * (plannedCost == 0 ? 0 : Amount(plannedCost)), without = rate * Amount(failureCost);
        double? interval = delay.BestInterval(Amount(inspectionCost), without - mending);
        double missed = interval is { } best ? delay.Missed(best) : 1;
        double cost = (inspectionCost / interval) + mending + ((without - mending) * missed) ?? without;
        Notice[] notices = warning > meanTimeBetweenFailures / 2 ? [WarningTooLong] : [];
        return new(interval ?? 0, null, 0, notices) { Costs = new(interval, cost, without) { MissedShare = missed } };
    }

    public static Inspection ForHiddenFailure(
        double meanTimeBetweenFailures,
        double inspectionCost,
        double demandInterval,
        double loss,
        double? allowedUnavailability)
    {
        var life = Warning.OfHiddenFailure(Amount(meanTimeBetweenFailures));
        double without = Amount(loss) / Amount(demandInterval);
        double? cheapest = life.BestInterval(Amount(inspectionCost), without);
        double? longest = allowedUnavailability is { } share
            ? life.IntervalThatMisses(Inspection.CheckedUnavailability(share))
            : null;
        bool isLimited = longest is not null && !(cheapest <= longest);
        double? interval = isLimited ? longest : cheapest;
        double failed = interval is { } best ? life.Missed(best) : 1;
        var costs = new InspectionCosts(interval, (inspectionCost / interval ?? 0) + (failed * without), without)
        {
            Limited = isLimited,
            CheapestInterval = isLimited ? cheapest : null,
        };
        Notice[] notices = (interval ?? meanTimeBetweenFailures) > demandInterval / 2 ? [DemandsFrequent] : [];
        return new(interval ?? 0, null, failed, notices) { Costs = costs };
    }

    public static Notice WarningTooLong => new(
        "WARNING_LONG",
        "The warning is over half the time between failures, but the model takes it for a small part of that time. "
            + "Check that both are in one unit.");

    public static Notice DemandsFrequent => new(
        "DEMANDS_FREQUENT",
        "Demands come so often that they would reveal many failures before a test does. The model leaves that out, "
            + "and so overstates the losses.");

    private static double Amount(double value, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value is >= 1e-9 and <= 1e18
            ? value
            : throw Require.Refusal(field, value > 0 ? "from 1e-9 to 1e18" : "above 0", value);
}
