namespace Reliability.Core.Rcm;

/// <summary>One failure, or the total of several.</summary>
public sealed record ParetoItem
{
    public ParetoItem(string name, double count = 1, double? downtime = null, double? cost = null)
    {
        (Name, Count) = (Names.Required(name), Require.NonNegative(count));
        Downtime = downtime is { } time ? Require.NonNegative(time, nameof(downtime)) : null;
        Cost = cost is { } money ? Require.NonNegative(money, nameof(cost)) : null;
    }

    public string Name { get; }

    public double Count { get; }

    public double? Downtime { get; }

    public double? Cost { get; }
}

/// <summary>One bar of a Pareto chart.</summary>
/// <param name="Vital">Whether it is among the fewest entries that make up 80% of the whole.</param>
public sealed record ParetoEntry(string Name, double Value, double Share, double CumulativeShare, bool Vital);

/// <summary>Rankings, greatest first. Each holds the names that have its measure, and is empty when their total is 0.</summary>
public sealed record ParetoAnalysis(IReadOnlyList<ParetoEntry> ByCount, IReadOnlyList<ParetoEntry> ByDowntime, IReadOnlyList<ParetoEntry> ByCost)
{
    // Just under 80%, so that rounding cannot add an entry to those that reach it exactly.
    private const double VitalShare = 0.8 - 1e-12;

    public IReadOnlyList<Notice> Notices { get; private init; } = [];

    /// <summary>Adds up the items of each name, and ranks the names.</summary>
    public static ParetoAnalysis Of(IReadOnlyList<ParetoItem> items)
    {
        if (items.Count == 0)
        {
            throw new InvalidInputException(nameof(items), "must hold at least one item");
        }

        string? Patchy(string measure, Func<ParetoItem, double?> value) => items.DistinctBy(item => value(item) is null).Count() > 1 ? measure : null;
        string patchy = Names.List(Patchy("downtime", item => item.Downtime), Patchy("cost", item => item.Cost));
        return OfMeasures(items.Select(item => (item.Name, (double?)item.Count, item.Downtime, item.Cost))) with
        {
            Notices = patchy is "" ? [] : [new("MEASURE_INCOMPLETE", $"Some items lack the {patchy}, and add nothing to that ranking.")],
        };
    }

    internal static ParetoAnalysis OfMeasures(IEnumerable<(string Name, double? Count, double? Downtime, double? Cost)> items)
    {
        var groups = items.GroupBy(item => Names.Key(item.Name)).ToList();
        List<ParetoEntry> By(Func<(string Name, double? Count, double? Downtime, double? Cost), double?> measure) =>
            Rank(groups.Where(group => group.Any(item => measure(item) is not null)).Select(group => (group.First().Name, group.Sum(measure) ?? 0)));
        return new(By(item => item.Count), By(item => item.Downtime), By(item => item.Cost));
    }

    private static List<ParetoEntry> Rank(IEnumerable<(string Name, double Value)> totals)
    {
        var sorted = totals.OrderByDescending(each => each.Value).ToList();
        double total = sorted.Sum(each => each.Value), running = 0;
        List<ParetoEntry> entries = [];
        foreach (var (name, value) in total > 0 ? sorted : [])
        {
            bool vital = running / total < VitalShare;
            entries.Add(new(name, value, value / total, (running += value) / total, vital));
        }

        return entries;
    }
}
