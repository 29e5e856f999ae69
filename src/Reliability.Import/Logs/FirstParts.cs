using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>
/// The parts that were running when a log began, and that no earlier row dates. They are as old as their assets only
/// if none was changed before the log, and the lives within the log show whether that can be.
/// </summary>
internal static class FirstParts
{
    private const int FewestChanges = 5;
    private const double TooUnlikely = 1e-4;

    // With fewer of them wrongly aged, the answer hardly moves.
    private const double LeastShareChanged = 0.2;

    public static void Check(DatedLog log)
    {
        var records = log.Records;
        if (records.Settings.FirstParts is not null && log.From is null)
        {
            throw records.Table.Idle("`first_parts` has no use without `observed_from`.");
        }

        if (records is { Settings.FirstParts: null, IsInDoubt: false } && log.From is { } from
            && Doubted(log, from) is { } component)
        {
            string parts = component is "" ? "the parts" : $"the parts called {Words.Quote(component)}";
            string problem = $"no row dates {parts} that were running on {DateColumn.Format(from)}. "
                + "If they were as old as their assets, they would have lasted far longer than the later ones.";
            records.Table.Ask("WHICH_FIRST_PARTS", null, problem,
            [
                new("their ages are not known", recipe => recipe.FirstParts = FirstPartAges.Unknown),
                new("they had never been changed", recipe => recipe.FirstParts = FirstPartAges.Original),
            ]);
        }
    }

    /// <summary>Whether the part running at a date has only its asset's age to go by.</summary>
    public static bool IsUndated(LoggedAsset position, DateTime start) =>
        position.InService < start && !(position.End <= start) && !position.Entries.Exists(entry => entry.At <= start);

    /// <summary>A component whose undated parts can hardly all have lasted to a date, if there is one.</summary>
    public static string? Doubted(DatedLog log, DateTime start) => log.Assets.GroupBy(position => position.Group)
        .FirstOrDefault(positions => AreTooOld([.. positions], start))?.Key;

    private static bool AreTooOld(List<LoggedAsset> positions, DateTime start)
    {
        var ages = positions.Where(position => IsUndated(position, start))
            .Select(position => (start - position.InService!.Value).TotalDays).Order().ToList();
        var lives = ages.Count == 0 ? [] : LaterLives(positions);
        if (lives.Count(life => life.Ended) < FewestChanges)
        {
            return false;
        }

        // Kaplan–Meier gives the later parts' chance of reaching each age. Each older part counts as one more that did.
        double reached = 1, chance = 1, changed = 0;
        int passed = 0;
        for (int index = 0; index < ages.Count; index++)
        {
            for (; passed < lives.Count && lives[passed].Days < ages[index]; passed++)
            {
                reached *= lives[passed].Ended ? 1 - (1.0 / (lives.Count - passed)) : 1;
            }

            int asOld = ages.Count - index;
            chance *= ((lives.Count * reached) + asOld) / (lives.Count + asOld);
            changed += 1 - reached;
        }

        return chance < TooUnlikely && changed >= LeastShareChanged * ages.Count;
    }

    /// <summary>The lives that began at a row, shortest first. One ends at the next row, whatever its cause.</summary>
    private static List<Life> LaterLives(List<LoggedAsset> positions)
    {
        List<Life> lives = [];
        foreach (var position in positions)
        {
            var rows = position.Entries.FindAll(entry => !entry.IsRepeat && !(entry.At > position.End));
            for (int index = 0; index < rows.Count && rows[index].Kind != EventKind.End; index++)
            {
                bool hasNext = index + 1 < rows.Count;
                var end = hasNext ? rows[index + 1].At : position.End ?? rows[index].At;
                if (!(hasNext && rows[index + 1].Kind == EventKind.Start))
                {
                    lives.Add(new((end - rows[index].At).TotalDays, hasNext && rows[index + 1].Kind != EventKind.End));
                }
            }
        }

        return [.. lives.OrderBy(life => life.Days)];
    }

    private sealed record Life(double Days, bool Ended);
}
