using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// Asks about a plant's own code in a column of order states, if its orders nearly all lie right beside another of
/// the same asset. That is how orders look that were raised twice.
/// </summary>
internal static class RepeatedOrders
{
    private const int FewestOrders = 5;

    // As a share of the usual time between an asset's failures.
    private const double Beside = 0.05;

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
        var series = log.Assets.ConvertAll(asset => asset.Entries.FindAll(
            entry => entry is { Kind: EventKind.Failure, IsRepeat: false, Row: >= 0 }));
        var gaps = series.SelectMany(each => each.Zip(each.Skip(1), (one, next) => (next.At - one.At).TotalDays));
        double near = Beside * gaps.DefaultIfEmpty().Average();
        bool IsNear(List<LogEntry> each, int index) =>
            index > 0 && index < each.Count && (each[index].At - each[index - 1].At).TotalDays <= near;

        return
        [
            .. series.SelectMany(each =>
                each.Select((entry, index) => new Order(entry.Row, IsNear(each, index) || IsNear(each, index + 1)))),
        ];
    }

    private sealed record Order(int Row, bool IsBeside);
}
