using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>A time for which a log has no records, such as a change of software.</summary>
internal sealed record Hole(DateTime From, DateTime To);

/// <summary>Reads the holes that the recipe declares, and asks about a silence that looks like one.</summary>
internal static class Holes
{
    private const string None = "none";
    private const int FewestDays = 10;
    private const int MostDays = 30;
    private const double TooUnlikely = 1e-5;

    /// <returns>The holes, earliest first.</returns>
    public static List<Hole> Given(IEnumerable<string> spans, Table table)
    {
        DateTime? Date(string text) => DateColumn.FromOption(table, text, "`missing`");
        Hole Read(string span) =>
            span.Split("..") is [var from, var to] && (Date(from), Date(to)) is ({ } one, { } other) && one < other
                ? new(one, other)
                : throw ImportException.BadSetting(
                    $"`missing`: {Words.Quote(span)} is not two rising dates, as in 2020-07-01..2021-07-01.");

        return [.. spans.Where(span => span != None).Select(Read).OrderBy(hole => hole.From)];
    }

    public static void Check(DatedLog log)
    {
        if (log.Records.IsInDoubt || log.Records.Settings.Missing.Contains(None) || Silence(log) is not { } hole)
        {
            return;
        }

        string from = DateColumn.Format(hole.From), to = DateColumn.Format(hole.To);
        log.Records.Table.Ask("WHICH_SILENCE", null,
            $"there is no row from {from} to {to}, though there are many just before and after.",
            [
                new("records are missing, or nothing ran", recipe => recipe.Missing.Add($"{from}..{to}")),
                new("the assets ran and did not fail", recipe => recipe.Missing.Add(None)),
            ]);
    }

    /// <summary>Takes a hole out of a system's windows of observation, given as its ages.</summary>
    public static void Cut(SystemEvents system, double from, double to)
    {
        double last = system.Failures.Concat(system.Renewals).Select(mark => mark.Age).DefaultIfEmpty().Max();
        var (starts, ends) = (system.Starts.ToList(), system.Ends.ToList());
        system.Starts.Clear();
        system.Ends.Clear();
        foreach (var (index, start) in starts.Index())
        {
            Mark[] end = index < ends.Count ? [ends[index]] : [];
            double until = end is [var mark] ? mark.Age : last;
            bool isClear = until <= from || start.Age >= to;
            if (!isClear && start.Age < from)
            {
                system.Starts.Add(start);
                system.Ends.Add(new(from, Mark.NoRow));
            }

            if (isClear || until > to)
            {
                system.Starts.Add(isClear ? start : new(to, Mark.NoRow));
                system.Ends.AddRange(end);
            }
        }
    }

    // Seasons, and waves of wear-out, leave several silences of a like length. A hole stands out from the rest.
    private static Hole? Silence(DatedLog log)
    {
        var days = log.DaysWithRows();
        double Gap(int index) => (days[index + 1] - days[index]).TotalDays;
        bool IsDeclared(int index) => log.Holes.Exists(hole => hole.From < days[index + 1] && hole.To > days[index]);
        int[] longest =
            [.. Enumerable.Range(0, Math.Max(0, days.Count - 1)).Where(index => !IsDeclared(index)).OrderBy(Gap)];
        if (longest is not [.., var third, _, var at])
        {
            return null;
        }

        int beside = Math.Min(MostDays, Math.Min(at, days.Count - at - 2));
        if (beside < FewestDays || Gap(at) < 2 * Gap(third)
            || Gap(at) < Math.Max(60, 0.03 * (days[^1] - days[0]).TotalDays))
        {
            return null;
        }

        // The chance of so long a gap anywhere, at the pace of the quieter side.
        var (before, after) = (days[at] - days[at - beside], days[at + 1 + beside] - days[at + 1]);
        double side = Math.Max(before.TotalDays, after.TotalDays);
        bool isUnlikely = days.Count * Math.Pow(1 + (Gap(at) / side), -beside) < TooUnlikely;
        return isUnlikely ? new(days[at].AddDays(1), days[at + 1].AddDays(-1)) : null;
    }
}
