using Reliability.Import.Cells;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads a Nevada chart: a row for each month's shipment, and a column for each month's returns.</summary>
internal sealed class ShipmentChart
{
    private static readonly ColumnRole Shipped = new("shipped");

    private readonly Table table;
    private readonly List<(Column Column, DateTime Month)> returns;

    // The months in a period.
    private readonly int step;

    private ShipmentChart(Table table, List<(Column Column, DateTime Month)> returns)
    {
        (this.table, this.returns) = (table, returns);
        step = WrittenMonth.Length(returns.Select(each => each.Column.Heading.Text));
    }

    /// <summary>Null unless several columns are headed by months, beside one that holds months.</summary>
    public static ShipmentChart? Find(Table table)
    {
        var returns = table.Uses.Free
            .Select(column => (column, Month: MonthOf(column.Heading.Text)))
            .Where(each => each.Month is not null)
            .Select(each => (each.column, each.Month!.Value))
            .OrderBy(each => each.Value)
            .ToList();
        return returns.Count > 1 && table.Columns.Any(column => HoldsMonths(table, column))
            ? new(table, returns)
            : null;
    }

    public ComponentLives Read(RecordSettings settings, TimeUnit unit)
    {
        string? other = settings switch
        {
            { Where.Count: > 0 } => "`where`",
            { Only.Count: > 0 } => "`only`",
            { Events.Count: > 0 } => "`events`",
            { Counts: not null } => "`counts`",
            { FillDown: true } => "`log.fill_down`",
            _ => null,
        };
        if ((settings.DatedOption ?? settings.UndatedOption ?? other) is { } idle)
        {
            throw table.Idle($"{idle} has no use in a shipment chart.");
        }

        returns.ForEach(each => table.Uses.Use(each.Column, "returns"));
        var months = table.Uses.Use(table.Columns.First(column => HoldsMonths(table, column)), "month of shipment");
        if (WrittenMonth.Length(table.Sample(months)) != step)
        {
            throw table.Error("the shipments and the returns must both be by month, or both by quarter.");
        }

        var others = table.Uses.Free.Where(column => table.Sample(column).Exists(HeaderFinder.IsValue)).ToList();
        var quantities = others.Find(column => others.Count == 1 || Shipped.IsMentionedIn(column.Heading))
            ?? throw table.Error("the chart needs one column of the quantities shipped. Head it \"shipped\".");
        table.Uses.Use(quantities, Shipped.Label);
        table.CheckRecords((long)table.RowCount * returns.Count);
        var shipped = new NumberColumn(table, quantities, NumberKind.Whole);
        var counts = returns.ConvertAll(each => new NumberColumn(table, each.Column, NumberKind.Whole));

        // Columns for the months to come are empty.
        var last = returns.FindLast(each => table.Sample(each.Column).Count > 0).Month;
        var lives = new ComponentLives("");
        double InUnit(int age) => TimeUnit.Month.Convert(age, unit)
            ?? throw ImportException.BadSetting($"`time_unit`: months cannot be turned into {unit.Plural}.");
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var month = MonthOf(table.Text(row, months))
                ?? throw table.Error(row, months, "is not a month such as 2024-01.");
            double left = shipped.Required(row);
            foreach (var ((column, returned), count) in returns.Zip(counts.ConvertAll(each => each[row] ?? 0)))
            {
                int age = Age(month, returned, count, row, column);
                var interval = new FailureInterval { Lower = InUnit(Math.Max(0, age - step)), Upper = InUnit(age) };
                var returnedParts = new LifeRecord { FailureInterval = interval, Count = (long)count };
                lives.Lives.AddRange(count > 0 ? [new(returnedParts, row)] : []);
                left -= count;
            }

            int watched = left >= 0
                ? WrittenMonth.Between(month, last)
                : throw table.Error(row, "more came back than were shipped.");
            var rest = new LifeRecord { SuspensionAge = InUnit(watched), Count = (long)left };
            lives.Lives.AddRange(left > 0 && watched > 0 ? [new(rest, row)] : []);
        }

        return lives;
    }

    private static DateTime? MonthOf(string text) =>
        WrittenMonth.Parse(text) ?? (WrittenDate.Parse(text) is { IsAmbiguous: false } date
            ? date.Read(date.Proves ?? DateOrder.DayFirst) : null);

    private static bool HoldsMonths(Table table, Column column) =>
        table.Sample(column) is [_, ..] cells && 2 * cells.Count(cell => MonthOf(cell) is not null) > cells.Count;

    private int Age(DateTime shipped, DateTime returned, double count, int row, Column column)
    {
        int age = WrittenMonth.Between(shipped, returned);
        if (count < 0 || (count > 0 && age < 0))
        {
            throw table.Error(row, column, count < 0 ? "is below 0." : "came back before it was shipped.");
        }

        if (count > 0 && age == 0)
        {
            string period = step == 1 ? "month" : "quarter";
            table.Report.Notice(
                "RETURNED_AT_ONCE", $"A return in the {period} of shipment counts within the first {period}.");
        }

        return Math.Max(age, step);
    }
}
