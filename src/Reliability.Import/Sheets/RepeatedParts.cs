using Google.Protobuf;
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

    /// <param name="usage">The column of the quantities used.</param>
    /// <param name="withPlaces">Whether to keep each row's machine.</param>
    /// <param name="hasUsageYears">Whether the request says what period a list of withdrawals covers.</param>
    /// <returns>Each part with its first row, what the table was read as, and whether by its dates.</returns>
    public static (List<(MaintainedPart Part, int Row)> Parts, string Layout, bool IsDated) Join(
        Table table, List<MaintainedPart> parts, Column? usage, bool withPlaces, bool hasUsageYears)
    {
        var rows = parts.Select((part, row) => (Part: part, Row: row)).ToList();
        bool repeats = rows.DistinctBy(each => each.Part.Part.Component).Count() < rows.Count;
        bool IsMovement(Column column) => table.Values(column).Exists(word => Movements.Known(word) is not null);
        var kinds = table.Find(Transaction, IsMovement);
        bool isLedger = kinds is not null || table.Uses.IsNamed(Quantity)
            || (repeats && table.Uses.Free.Any(column => DateColumn.Fills(table, column)));
        bool hasUsage = parts.Exists(part => part.Part.HasQuantityUsed);
        var quantities = isLedger && !hasUsage ? table.Find(Quantity) : null;
        if (isLedger && (hasUsage || quantities is not null))
        {
            var used = Withdrawals(table, rows, quantities ?? usage!, kinds, areRead: quantities is null);
            bool needsPeriod = !hasUsageYears && !parts.Exists(part => part.Part.HasUsageYears);
            var dates = WithdrawalDates.Find(table, needsPeriod);
            dates?.KeepLatest(used);
            var joined = JoinEach(table, used, areWithdrawals: true);
            if (needsPeriod && dates?.YearsCovered() is { } years)
            {
                joined.FindAll(each => !each.Part.Part.HasUsageYears)
                    .ForEach(each => each.Part.Part.UsageYears = years);
            }

            return (joined, "a list of withdrawals", dates is not null);
        }

        if (table.Settings.Recipe.Movements.Count > 0)
        {
            throw table.Idle("`parts.movements` is for a list of withdrawals.");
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

        return (areApart ? JoinEach(table, rows, areWithdrawals: false) : rows, "a parts list", false);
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

    private static List<(MaintainedPart Part, int Row)> Withdrawals(
        Table table, List<(MaintainedPart Part, int Row)> rows, Column quantities, Column? kinds, bool areRead)
    {
        var numbers = areRead ? null : new NumberColumn(table, quantities);
        var amounts = rows.ConvertAll(each => new StockRow(
            each.Part.Part.Component, numbers?.Required(each.Row) ?? each.Part.Part.QuantityUsed, each.Row));
        var taken = new Movements(table, amounts).Taken(quantities, kinds);
        var used = new List<(MaintainedPart, int)>();
        foreach (var (part, row) in rows)
        {
            if (taken[row] is not { } quantity)
            {
                table.Skip(row, "of receipts");
                continue;
            }

            part.Part.QuantityUsed = quantity;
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
