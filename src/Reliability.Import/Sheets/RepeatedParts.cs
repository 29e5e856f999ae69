using Google.Protobuf;
using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Logs;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Joins the rows of one part: those of several storerooms or machines, or its withdrawals.</summary>
internal static class RepeatedParts
{
    public static readonly ColumnRole Store = new("store", "parts.store");
    public static readonly ColumnRole Quantity = new("quantity", "parts.quantity");
    public static readonly ColumnRole Transaction = new("transaction", "parts.transaction");
    public static readonly ColumnRole Machine = new("machine", "system");

    private static readonly string[] SummedOverPlaces =
        ["installed_units", "failures", "quantity_used", "yearly_demand", "yearly_demand_deviation"];

    // The other figures describe the part, and each of its withdrawals repeats them.
    private static readonly string[] SummedOverWithdrawals = ["failures", "quantity_used"];

    /// <param name="withPlaces">Whether to keep each row's machine.</param>
    /// <param name="hasUsageYears">Whether the request says what period a list of withdrawals covers.</param>
    /// <returns>Each part with its first row, and what the table was read as.</returns>
    public static (List<(MaintainedPart Part, int Row)> Parts, string Layout) Join(
        Table table, List<MaintainedPart> parts, bool withPlaces, bool hasUsageYears)
    {
        var rows = parts.Select((part, row) => (Part: part, Row: row)).ToList();
        bool repeats = rows.DistinctBy(each => each.Part.Part.Component).Count() < rows.Count;
        bool IsMovement(Column column) => table.Values(column).Exists(word => Sign(word) is not null);
        var kinds = table.Find(Transaction, IsMovement);
        bool isLedger = kinds is not null || table.Uses.IsNamed(Quantity)
            || (repeats && table.Uses.Free.Any(column => DateColumn.Fills(table, column)));
        bool hasUsage = parts.Exists(part => part.Part.HasQuantityUsed);
        var quantities = isLedger && !hasUsage ? table.Find(Quantity) : null;
        if (isLedger && (hasUsage || quantities is not null))
        {
            var joined = JoinEach(table, Withdrawals(table, rows, quantities, kinds), areWithdrawals: true);
            if (!hasUsageYears && !parts.Exists(part => part.Part.HasUsageYears) && YearsCovered(table) is { } years)
            {
                joined.ForEach(each => each.Part.Part.UsageYears = years);
            }

            return (joined, "a list of withdrawals");
        }

        // Such a vague header as "Unit" is more likely a unit of measure here.
        var machines = withPlaces || repeats || table.Uses.IsNamed(Machine)
            ? table.Find(Machine, column => Machine.Fit(column.Heading) > 1)
            : null;
        var names = machines is null ? null : new NameColumn(table, machines);
        foreach (var (part, row) in withPlaces ? rows : [])
        {
            Place(part, names?[row]);
        }

        // Without a storeroom or a machine to tell them apart, two rows of one part are a slip, which the study names.
        var stores = repeats || table.Uses.IsNamed(Store) ? table.Find(Store) : null;
        string? StoreOf(int row) => stores is null ? null : table.Text(row, stores);
        bool areApart = (stores ?? machines) is not null && rows.Count
            == rows.DistinctBy(each => (each.Part.Part.Component, StoreOf(each.Row), names?[each.Row])).Count();
        if (areApart && repeats)
        {
            table.Report.Notice(
                "STORES_JOINED", $"The demands of each part were added up over the places in {stores ?? machines}.");
        }

        return (areApart ? JoinEach(table, rows, areWithdrawals: false) : rows, "a parts list");
    }

    private static void Place(MaintainedPart part, string? machine)
    {
        if (machine is null && part.Places.Count == 0)
        {
            return;
        }

        var place = part.Places.FirstOrDefault() ?? new();
        place.System = machine ?? "";
        if (part.Part.HasInstalledUnits)
        {
            place.Units = part.Part.InstalledUnits;
        }

        part.Places.Clear();
        part.Places.Add(place);
    }

    /// <summary>The whole months from the first date of a list of withdrawals to its last.</summary>
    private static double? YearsCovered(Table table)
    {
        if (table.Uses.Free.FirstOrDefault(column => DateColumn.Fills(table, column)) is not { } column)
        {
            return null;
        }

        var written = new DateColumn(table, table.Uses.Use(column, "date"));
        var dates = Enumerable.Range(0, table.RowCount).Select(row => written[row]).OfType<DateTime>().Order().ToList();
        if (dates.Zip(dates.Skip(1)).Where(pair => pair.Second - pair.First > StrayDates.ShortestGap).ToList()
            is [var (before, after), ..])
        {
            throw table.Error($"{column} leaps from {DateColumn.Format(before)} to {DateColumn.Format(after)}, so the "
                + "period of the list is not known. Correct the date, or give `stock_options.usage_years`.");
        }

        int months = WrittenMonth.Between(dates[0], dates[^1]) + 1;
        table.Report.Notice("USAGE_PERIOD_FROM_DATES", $"The withdrawals are taken to cover the {Words.Number(months)} "
            + "calendar months of their dates. If the list covers more, give `stock_options.usage_years`.");
        return months / 12.0;
    }

    /// <summary>1 for an issue, -1 for a return, and 0 for a movement that is no use of the part.</summary>
    private static int? Sign(string word) =>
        Vocabulary.Means("is.issue", word) ? 1
        : Vocabulary.Means("is.return", word) ? -1
        : Vocabulary.Means("is.receipt", word) ? 0
        : null;

    private static List<(MaintainedPart Part, int Row)> Withdrawals(
        Table table, List<(MaintainedPart Part, int Row)> rows, Column? quantities, Column? kinds)
    {
        var numbers = quantities is null ? null : new NumberColumn(table, quantities);
        var amounts = rows.ConvertAll(each => numbers?.Required(each.Row) ?? each.Part.Part.QuantityUsed);

        // Some stores write what leaves them with a minus.
        int direction = amounts.Count(amount => amount < 0) > amounts.Count(amount => amount > 0) ? -1 : 1;
        var used = new List<(MaintainedPart, int)>();
        foreach (var (part, row) in rows)
        {
            int? sign = kinds is null ? null : Sign(table.Text(row, kinds))
                ?? throw table.Error(row, kinds, "is not a known movement. Write issue, return or receipt.");
            if (sign == 0)
            {
                table.Skip(row, "of receipts");
                continue;
            }

            part.Part.QuantityUsed = sign * Math.Abs(amounts[row]) ?? direction * amounts[row];
            used.Add((part, row));
        }

        return used;
    }

    private static List<(MaintainedPart Part, int Row)> JoinEach(
        Table table, List<(MaintainedPart Part, int Row)> rows, bool areWithdrawals)
    {
        var joined = new List<(MaintainedPart, int)>();
        foreach (var same in rows.GroupBy(each => each.Part.Part.Component))
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var whole = same.First().Part.Clone();
            var priced = same.Select(each => each.Part.Part).Where(part => part.HasUnitPrice).ToList();
            foreach (var (part, row) in same.Skip(1))
            {
                string[] summed = areWithdrawals ? SummedOverWithdrawals : SummedOverPlaces;
                Merge(whole.Part, part.Part, summed, table, row);
                Merge(whole, part, summed, table, row);
                if (whole.WarningSpread != part.WarningSpread && part.WarningSpread != default)
                {
                    whole.WarningSpread = whole.WarningSpread == default
                        ? part.WarningSpread
                        : throw Differs(table, row, "warning spread");
                }
            }

            if (areWithdrawals)
            {
                var sizes = HistoryColumns.LessReturns(same.Select(each => each.Part.Part.QuantityUsed));
                whole.Part.Withdrawals.AddRange(sizes.Where(size => size > 0));
            }
            else if (same.Skip(1).Any() && same.Any(each => each.Part.Places.Count > 0))
            {
                JoinPlaces(whole, [.. same.Select(each => each.Part)]);
            }

            if (priced.Exists(part => part.UnitPrice != priced[0].UnitPrice))
            {
                static double Weight(SparePart part) => Math.Max(Math.Abs(part.QuantityUsed) + part.YearlyDemand, 1e-9);
                whole.Part.UnitPrice = priced.Sum(part => Weight(part) * part.UnitPrice) / priced.Sum(Weight);
                table.Report.Notice(
                    "PRICES_AVERAGED", "Where a part has several prices, their mean by quantity counts.");
            }

            joined.Add((whole, same.First().Row));
        }

        return joined;
    }

    // The places then count the installed units, with one set where a row does not say.
    private static void JoinPlaces(MaintainedPart whole, MaintainedPart[] rows)
    {
        PartPlace Unnamed(SparePart part) => part.HasInstalledUnits ? new() { Units = part.InstalledUnits } : new();
        whole.Places.Clear();
        whole.Places.AddRange(rows.Select(row => row.Places.FirstOrDefault() ?? Unnamed(row.Part)));
        whole.Part.ClearInstalledUnits();
    }

    private static void Merge(IMessage whole, IMessage part, string[] summed, Table table, int row)
    {
        foreach (var field in part.Descriptor.Fields.InFieldNumberOrder().Where(field => field.HasPresence))
        {
            var cell = field.Accessor;
            if (field.Name == "part" || !cell.HasValue(part))
            {
                continue;
            }

            object value = cell.GetValue(part);
            if (!cell.HasValue(whole))
            {
                cell.SetValue(whole, value);
            }
            else if (summed.Contains(field.Name))
            {
                object before = cell.GetValue(whole);
                object sum = value is long count ? (object)(count + (long)before)
                    : field.Name == "yearly_demand_deviation" ? double.Hypot((double)value, (double)before)
                    : (double)value + (double)before;
                cell.SetValue(whole, sum);
            }
            else if (value is DemandHistory more && cell.GetValue(whole) is DemandHistory history)
            {
                var sums = history.Quantities.Zip(more.Quantities, (first, second) => first + second);
                cell.SetValue(whole, new DemandHistory { PeriodDays = history.PeriodDays, Quantities = { sums } });
            }
            else if (field.Name != "unit_price" && !value.Equals(cell.GetValue(whole)))
            {
                throw Differs(table, row, field.Name.Replace('_', ' '));
            }
        }
    }

    private static ImportException Differs(Table table, int row, string figure) => table.Error(
        row,
        $"the {figure} differs from that in an earlier row of the same part. "
            + "Make them alike, or give each row a name of its own.");
}
