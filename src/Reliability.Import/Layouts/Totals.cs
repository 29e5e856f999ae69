using Reliability.Import.Languages;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Import.Layouts;

/// <summary>What a log's records add up to.</summary>
internal static class Totals
{
    public static RecordTotals Of(IReadOnlyList<SystemEvents> systems) => new()
    {
        Assets = systems.DistinctBy(system => system.Asset).Count(),
        Failures = systems.Sum(system => system.FailureCount),
        PlannedReplacements = systems.Count(system => system.WasReplaced),
        Survivors = systems.Count(system => system.FailureCount == 0 && !system.WasReplaced),
        Exposure = Finite(systems.Sum(system => system.Exposure)),
    };

    public static RecordTotals Of(IEnumerable<ComponentLives> components, int assets)
    {
        var totals = new RecordTotals { Assets = assets };
        foreach (var (record, _, isPlanned) in components.SelectMany(component => component.Lives))
        {
            long count = record.HasCount ? record.Count : 1;
            double age = record.FailureInterval is { } bounds
                ? (bounds.Lower + bounds.Upper) / 2
                : Math.Max(record.FailureAge, record.SuspensionAge);
            totals.Failures += record.HasSuspensionAge ? 0 : count;
            totals.PlannedReplacements += isPlanned ? count : 0;
            totals.Survivors += record.HasSuspensionAge && !isPlanned ? count : 0;
            totals.Exposure += count * (age - record.EntryAge);
        }

        totals.Exposure = Finite(totals.Exposure);
        return totals;
    }

    /// <summary>"4 assets, 21 failures and 3 survivors in 4,380 days, from 2021-01-01 to 2024-01-01."</summary>
    public static string Sentence(RecordTotals totals, TimeUnit unit)
    {
        (long Count, string Noun)[] counts =
        [
            (totals.Assets, "asset"),
            (totals.Failures, "failure"),
            (totals.PlannedReplacements, "planned replacement"),
            (totals.Survivors, "survivor"),
        ];
        var said = Array.FindAll(counts, each => each.Count != 0 || each.Noun == "failure");
        string period = totals.HasFirstDate ? $", from {totals.FirstDate} to {totals.LastDate}" : "";
        string exposure = totals.Exposure is >= 1000 and < 1e15
            ? Words.Number((long)Math.Round(totals.Exposure))
            : Figures.Round(totals.Exposure);
        return $"{Words.List(said, each => Words.Count(each.Count, each.Noun))} "
            + $"in {exposure} {unit.Plural}{period}.";
    }

    // The study refuses such records, and names the row.
    private static double Finite(double sum) => double.IsFinite(sum) ? sum : 0;
}
