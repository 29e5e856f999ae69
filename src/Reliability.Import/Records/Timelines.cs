using Reliability.Import.Layouts;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>What happened on each asset, for a person to check the reading by.</summary>
internal static class Timelines
{
    public static IEnumerable<SystemHistory> Of(ImportedHistories file) =>
        from each in file.Groups
        from system in each.Systems
        select each.Name is "" ? system : new(system) { Name = Joined(system.Name, each.Name) };

    public static IEnumerable<SystemHistory> Of(ImportedLives file) =>
        from component in file.Components
        from run in Runs(component)
        select EndToEnd(Joined(run.Name, component.Name), run.Lives);

    private static string Joined(string first, string second) =>
        first is "" || second is "" ? first + second : $"{first}, {second}";

    // Lives follow one another only on one asset, or in a table that is in order.
    private static IEnumerable<(string Name, IEnumerable<LifeRow> Lives)> Runs(LifeComponent component) =>
        component.Lives is [{ Asset: not null }, ..] || component.IsInOrder
            ? component.Lives.GroupBy(life => life.Asset ?? "", (asset, lives) => (asset, lives))
            : component.Lives.Select(
                (life, index) => (NameOf(life, component.RowOf(index)), Enumerable.Repeat(life, 1)));

    private static string NameOf(LifeRow life, int row)
    {
        string name = life.Label is { Length: > 0 } label ? label : $"row {row}";
        return life.Record.Count > 1 ? $"{name} (×{life.Record.Count})" : name;
    }

    private static SystemHistory EndToEnd(string name, IEnumerable<LifeRow> lives)
    {
        var history = new SystemHistory { Name = name };
        double fitted = 0;
        foreach (var life in lives)
        {
            var record = life.Record;
            double end = fitted + (record.FailureInterval?.Upper ?? Math.Max(record.FailureAge, record.SuspensionAge));
            history.Windows.Add(new ObservationWindow { Start = fitted + record.EntryAge, End = end });
            if (record.FailureInterval is { } interval)
            {
                var (lower, count) = (fitted + interval.Lower, Math.Max(1, record.Count));
                history.PeriodCounts.Add(new PeriodCount { Lower = lower, Upper = end, Count = count });
            }
            else if (record.HasFailureAge || life.IsPlanned)
            {
                (record.HasFailureAge ? history.FailureAges : history.OverhaulAges).Add(end);
            }

            fitted = end;
        }

        return history;
    }
}
