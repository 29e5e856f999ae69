using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Asks about orders that lie right beside another of their asset, and so may be the same failure.</summary>
internal static class RepeatedOrders
{
    private const int FewestOrders = 5;

    // As a share of the usual time between an asset's failures.
    private const double Beside = 0.05;

    /// <summary>Looks for a plant's own code among the states of orders, whose orders nearly all do.</summary>
    public static void Check(DatedLog log)
    {
        var (reading, table) = (log.Records.Reading, log.Records.Table);
        bool HoldsStates(Profile column) => column.Kind == ValueKind.Text && !reading.IsFiltered(column)
            && column.Values.Count <= Profile.MostValues && column.Values.Exists(EventWords.IsOrderState);
        var columns = table.Uses.IgnoresTheRest ? [] : reading.Free.FindAll(HoldsStates);
        var orders = columns.Count == 0 || log.Records.IsInDoubt ? [] : Orders(log);
        foreach (var column in columns.Select(profile => profile.Column))
        {
            var states = orders.GroupBy(order => table.Text(order.Row, column), StringComparer.OrdinalIgnoreCase);
            foreach (var same in states.Where(state => state.Key is not "" && !EventWords.IsOrderState(state.Key)))
            {
                int count = same.Count(), beside = same.Count(order => order.IsBeside);
                int othersBeside = orders.Count(order => order.IsBeside) - beside;
                if (count >= FewestOrders && beside >= 0.8 * count && othersBeside < 0.5 * (orders.Count - count))
                {
                    Ask(table, same.First().Row, column, $"{beside} of its {count}");
                }
            }
        }
    }

    /// <summary>
    /// Looks for a cluster of very short lives with hardly any just longer. Early failures thin out by degrees.
    /// </summary>
    public static void CheckShortLives(DatedLog log)
    {
        const double LongestRepeat = 14;
        if (log.Records is not { IsInDoubt: false, Settings: { SameFailureDays: null, KeepDuplicates: false } })
        {
            return;
        }

        var gaps = Gaps(Series(log)).ToList();
        double within = Math.Min(LongestRepeat, Beside * gaps.DefaultIfEmpty().Average());
        var close = gaps.FindAll(gap => gap <= within);
        int next = gaps.Count(gap => gap > within && gap <= 6 * within);
        if (close.Count >= Math.Max(8 + (4 * next), 0.1 * gaps.Count) && !log.HasCounts)
        {
            double days = Math.Ceiling(close.Max());
            log.Records.Table.Ask("WHICH_ORDERS", null,
                $"{close.Count} failures follow another on the same asset within {Words.Count((long)days, "day")}, "
                + "and nearly all the other lives are far longer.",
                [
                    new("they are further orders for that failure", recipe => recipe.SameFailureDays = days),
                    new("the new parts failed at once", recipe => recipe.SameFailureDays = 0),
                ]);
        }
    }

    private static void Ask(Table table, int row, Column column, string share)
    {
        string condition = $"{table.NameOf(column)}!={table.Text(row, column)}";
        string problem = $"is not a known state, and {share} orders lie right beside another on the same asset.";
        table.Ask("WHICH_ORDERS", row, column, problem,
        [
            new("they were raised twice, and do not count", recipe => recipe.Where.Add(condition)),
            table.Uses.Ignoring(column, "they are failures of their own"),
        ]);
    }

    private static List<Order> Orders(DatedLog log)
    {
        var series = Series(log);
        double near = Beside * Gaps(series).DefaultIfEmpty().Average();
        bool IsNear(List<LogEntry> each, int index) =>
            index > 0 && index < each.Count && (each[index].At - each[index - 1].At).TotalDays <= near;

        return
        [
            .. series.SelectMany(each =>
                each.Select((entry, index) => new Order(entry.Row, IsNear(each, index) || IsNear(each, index + 1)))),
        ];
    }

    private static List<List<LogEntry>> Series(DatedLog log) => log.Assets.ConvertAll(
        asset => asset.Entries.FindAll(entry => entry is { Kind: EventKind.Failure, IsRepeat: false, Row: >= 0 }));

    private static IEnumerable<double> Gaps(List<List<LogEntry>> series) =>
        series.SelectMany(each => each.Zip(each.Skip(1), (one, next) => (next.At - one.At).TotalDays));

    private sealed record Order(int Row, bool IsBeside);
}
