using Reliability.Import.Cells;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Reads a parts list's columns of withdrawals, one for each month or other period.</summary>
internal static class HistoryColumns
{
    private const int FewestPeriods = 3;

    /// <param name="hasUsage">Whether the list has a quantity used, beside which years may as well hold prices.</param>
    /// <returns>Those columns, oldest first, or null if there are none.</returns>
    public static Column[]? Read(Table table, RowReader<MaintainedPart> reader, bool hasUsage)
    {
        var alike = table.Uses.Free.Select(
            column => (Column: column, Period: WrittenPeriod.Parse(column.Heading.Text)!))
            .Where(each => each.Period is not null)
            .GroupBy(each => (each.Period.Days, each.Period.Recurs)).MaxBy(group => group.Count())?.ToList();
        if (alike is not { Count: >= FewestPeriods } || (hasUsage && alike[0].Period.Days == WrittenPeriod.Year))
        {
            return null;
        }

        var (columns, days) = InOrder(table, alike);
        Array.ForEach(columns, column => table.Uses.Use(column, "withdrawals"));

        // A year's form has columns for the months to come, and for those before the records began.
        bool IsFilled(Column column) => table.Sample(column).Count > 0;
        var (first, last) = (Array.FindIndex(columns, IsFilled), Array.FindLastIndex(columns, IsFilled));
        if (last - first + 1 < columns.Length && first >= 0)
        {
            string empty = Table.List([.. columns[..first], .. columns[(last + 1)..]]);
            table.Report.Notice("EMPTY_PERIODS", $"Left out, since no part has a figure there: {empty}. "
                + "If nothing was taken then, write 0.");
            columns = columns[first..(last + 1)];
        }

        var numbers = Array.ConvertAll(columns, column => new NumberColumn(table, column));
        double?[] Cells(int row) => Array.ConvertAll(numbers, column => column[row]);

        // Some stores write what leaves them with a minus.
        int direction = Enumerable.Range(0, table.RowCount).Sum(row => Cells(row).Sum(cell => Math.Sign(cell ?? 0))) < 0
            ? -1
            : 1;
        reader.Each((row, part) =>
        {
            double?[] cells = Cells(row);
            if (Array.Exists(cells, cell => cell is null))
            {
                table.Report.Notice("EMPTY_PERIODS", "An empty cell among the withdrawals was taken for none.");
            }

            part.Part.History = new()
            {
                PeriodDays = days,
                Quantities = { LessReturns(cells.Select(cell => direction * cell ?? 0)) },
            };
        });
        return columns;
    }

    /// <summary>Leaves each part whose demand changed with its latest periods.</summary>
    public static void KeepLatest(Table table, Column[] periods, List<SparePart> parts)
    {
        double[] years = Array.ConvertAll(periods, _ => parts[0].History.PeriodDays / WrittenPeriod.Year);
        var changes = new DemandChanges(table, parts.Count, years, period => periods[period].ToString());
        foreach (var part in parts)
        {
            // Where periods pass with none, the smallest total may be one withdrawal.
            double[] totals = [.. part.History.Quantities];
            double smallest = totals.Where(total => total > 0).DefaultIfEmpty(1).Min();
            int start = changes.Start(part.Component, totals, totals.Contains(0) ? smallest : Math.Min(1, smallest));
            part.History = new() { PeriodDays = part.History.PeriodDays, Quantities = { totals[start..] } };
        }

        changes.Settle();
    }

    /// <summary>Takes each return off the latest withdrawals before it.</summary>
    public static double[] LessReturns(IEnumerable<double> movements)
    {
        double[] parts = [.. movements];
        double returned = 0;
        for (int index = parts.Length - 1; index >= 0; index--)
        {
            double net = parts[index] - returned;
            (parts[index], returned) = (net > 1e-9 ? net : 0, Math.Max(0, -net));
        }

        return parts;
    }

    private static (Column[] Columns, double Days) InOrder(
        Table table, List<(Column Column, WrittenPeriod Period)> alike)
    {
        var periods = alike.ConvertAll(each => each.Period);
        var readings = periods[0].Date is null ? [Unwrapped(periods)] : Dated(table, periods);
        Column? stray = null;
        foreach (var reading in readings)
        {
            var sorted = reading.Zip(alike, (period, each) => (period.Number, each.Column))
                .OrderBy(each => each.Number).ToList();
            int[] gaps = [.. sorted.Zip(sorted.Skip(1), (before, after) => after.Number - before.Number)];
            int step = periods[0].Date is null ? 1 : Math.Max(1, gaps.Min());
            if (Array.FindIndex(gaps, gap => gap != step) is >= 0 and var uneven)
            {
                stray ??= sorted[uneven + 1].Column;
                continue;
            }

            return ([.. sorted.Select(each => each.Column)], step * reading[0].Days);
        }

        throw table.Error($"the columns of withdrawals skip or repeat a period at {stray ?? alike[0].Column}. "
            + "Give each period one column, also where nothing was taken.");
    }

    // Months without a year run on from December to January.
    private static List<WrittenPeriod> Unwrapped(List<WrittenPeriod> periods)
    {
        for (int index = 1; index < periods.Count && periods[0].Recurs; index++)
        {
            int before = periods[index - 1].Number;
            periods[index] =
                periods[index] with { Number = before + ((periods[index].Number + 12 - (before % 12)) % 12) };
        }

        return periods;
    }

    /// <summary>
    /// Each way to read some dates, as months before as days: 01/02 and 01/03 are most likely months.
    /// </summary>
    private static List<List<WrittenPeriod>> Dated(Table table, List<WrittenPeriod> periods)
    {
        var orders = table.Settings.File.DateOrder is { } given
            ? [given]
            : new[] { DateOrder.DayFirst, DateOrder.MonthFirst };
        var readings = orders.Select(order => periods.ConvertAll(period => period.Date!.Value.Read(order)))
            .Where(dates => !dates.Contains(null)).Select(dates => dates.ConvertAll(date => date!.Value)).ToList();
        static bool AreMonths(List<DateTime> dates) =>
            dates.TrueForAll(date => date.Day == dates[0].Day) || dates.TrueForAll(date => date.AddDays(1).Day == 1);
        return
        [
            .. readings.Where(AreMonths).Select(dates =>
                dates.ConvertAll(date => new WrittenPeriod((12 * date.Year) + date.Month, WrittenPeriod.Month))),
            .. readings.Select(
                dates => dates.ConvertAll(date => new WrittenPeriod(DateOnly.FromDateTime(date).DayNumber, 1))),
        ];
    }
}
