using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// Asks when a log has grown past the end in its saved recipe, which was meant for the export of its day.
/// </summary>
internal static class SavedEnd
{
    public static void Check(DatedLog log, Sources sources)
    {
        if (log.To is not { } end || log.Span?.Last is not { } last)
        {
            return;
        }

        var table = log.Records.Table;
        var recipe = sources.Recipe;
        var saved = recipe.HasLastDate ? DateColumn.FromOption(table, recipe.LastDate, "`last_date`") : null;
        string lastDate = DateColumn.Format(last.Date);
        sources.Settled.LastDate = lastDate;
        if (last.Date > saved && last > end)
        {
            var (then, now) = (DateColumn.Format(end), DateColumn.Format(last));
            string problem = $"the recipe ends the log on {then}, but it now runs to {now}.";
            table.Ask("WHICH_END", null, problem, [Ending(now), Ending(then)]);
        }

        Choice Ending(string date) =>
            new($"it is complete until {date}", answer => (answer.ObservedTo, answer.LastDate) = (date, lastDate));
    }
}
