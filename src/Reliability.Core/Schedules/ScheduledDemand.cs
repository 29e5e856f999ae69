using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>
/// The parts that a schedule takes. Planned ones are known in time, so only the others need safety stock.
/// </summary>
internal static class ScheduledDemand
{
    private const double Year = Amounts.DaysInYear;
    private const int Windows = 16;

    public static (Demand? Demand, double PlannedPerYear) Of(Upkeep upkeep, IReadOnlyList<Position> positions)
    {
        var part = upkeep.Part;
        bool isReplaced = positions.Any(position => position.Replacement is not null);
        bool followsLife = upkeep.Demand?.Basis == DemandBasis.Life
            && part is { YearlyDemandDeviation: null, Withdrawals.Count: 0 };
        if (upkeep.Life is not { } life || !(isReplaced || followsLife))
        {
            return (upkeep.Demand, 0);
        }

        double leadDays = part.LeadTimeDays ?? 0, planned = 0, unplanned = 0, worst = 0;
        foreach (var position in positions)
        {
            double parts = (double)position.Place.Units * part.SetSize;
            var rates = Rates(life, position.Replacement);
            planned += parts * Year * rates.Planned;
            unplanned += parts * Year * rates.Unplanned;
            worst += rates.Unplanned > 0 ? parts * InWorstWindow(life, position, leadDays) : 0;
        }

        // What a given demand has beyond the schedule's parts is needed at random.
        double? given = isReplaced ? part.YearlyDemand : upkeep.Demand!.PerYear;
        double other = Math.Max(0, given - planned - unplanned ?? 0);
        var basis = other > 0 && isReplaced ? DemandBasis.Given : DemandBasis.Life;
        var demand = new Demand(planned + unplanned + other, basis)
        {
            Unplanned = (unplanned + other, worst + (other * leadDays / Year)),
        };
        return (demand, planned);
    }

    /// <summary>The stock that covers the first lead time, for parts of known ages that run to failure.</summary>
    public static long? NeededNow(Upkeep upkeep, IReadOnlyList<Position> positions, double serviceLevel)
    {
        if (upkeep is not { Life: { } life, Part.LeadTimeDays: { } days }
            || positions.Any(position => position.Replacement is not null)
            || !positions.Any(position => position.Age > 0))
        {
            return null;
        }

        int setSize = upkeep.Part.SetSize;
        double parts = setSize * positions.Sum(position => position.Place.Units * life.Failures(days, position.Age));
        var demand = new Demand(0, DemandBasis.Life) { Unplanned = (0, parts) };
        return ReorderPoint.Of(demand, days, serviceLevel, setSize, null)?.Quantity;
    }

    private static (double Planned, double Unplanned) Rates(PartLife life, Job? replacement)
    {
        if (replacement is not { Timing: (var remedy, var days, _, _) })
        {
            return (0, 1 / life.Mean);
        }

        if (remedy.ByAge)
        {
            double failed = life.FailureChance(days), cycle = life.Service(days);
            return ((1 - failed) / cycle, failed / cycle);
        }

        return (1 / days, remedy.HidesFailures ? 0 : life.Failures(days) / days);
    }

    /// <summary>
    /// Parts that are renewed together fail together, mostly just before their turn. An inspection finds the defects
    /// of a whole interval at once, and a part that fails young is soon followed by another.
    /// </summary>
    private static double InWorstWindow(PartLife life, Position position, double leadDays)
    {
        double days = leadDays + position.Jobs
            .Max(job => job.Remedy.Caught(job.Timing.Days) > 0 && leadDays > 0 ? job.Timing.Days : 0);
        if (position.Replacement?.Timing.Days is not { } interval)
        {
            return Math.Max(days / life.Mean, life.Failures(days));
        }

        double From(double day) => life.FailuresInBlocks(day + days, interval) - life.FailuresInBlocks(day, interval);
        return Enumerable.Range(0, Windows).Select(window => interval * window / Windows)
            .Append(interval - (days % interval)).Max(From);
    }
}
