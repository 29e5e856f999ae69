using Reliability.Import.Languages;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Sheets;

/// <summary>Joins the rows of one part: those of several storerooms, or its withdrawals.</summary>
internal static class RepeatedParts
{
    public static readonly ColumnRole Store = new("store", "parts.store");
    public static readonly ColumnRole Quantity = new("quantity", "parts.quantity");
    public static readonly ColumnRole Transaction = new("transaction", "parts.transaction");

    private static readonly string[] Summed = ["installed_units", "failures", "quantity_used", "yearly_demand"];

    /// <returns>Each part with its first row, and what the table was read as.</returns>
    public static (List<(MaintainedPart Part, int Row)> Parts, string Layout) Join(
        Table table, List<MaintainedPart> parts)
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
            return (JoinEach(table, Withdrawals(table, rows, quantities, kinds)), "a list of withdrawals");
        }

        // Without a storeroom to tell them apart, two rows of one part are a slip, which the study names.
        var stores = repeats || table.Uses.IsNamed(Store) ? table.Find(Store) : null;
        bool areApart = stores is not null
            && rows.DistinctBy(each => (each.Part.Part.Component, table.Text(each.Row, stores))).Count() == rows.Count;
        if (areApart && repeats)
        {
            table.Report.Notice(
                "STORES_JOINED", $"The demands of each part were added up over the places in {stores}.");
        }

        return (areApart ? JoinEach(table, rows) : rows, "a parts list");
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

    private static List<(MaintainedPart Part, int Row)> JoinEach(Table table, List<(MaintainedPart Part, int Row)> rows)
    {
        var joined = new List<(MaintainedPart, int)>();
        foreach (var same in rows.GroupBy(each => each.Part.Part.Component))
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var whole = same.First().Part.Clone();
            var priced = same.Select(each => each.Part.Part).Where(part => part.HasUnitPrice).ToList();
            foreach (var (part, row) in same.Skip(1))
            {
                Merge(whole.Part, part.Part, table, row);
                Merge(whole, part, table, row);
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

    private static void Merge(Google.Protobuf.IMessage whole, Google.Protobuf.IMessage part, Table table, int row)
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
            else if (Summed.Contains(field.Name))
            {
                object before = cell.GetValue(whole);
                object sum = value is long count ? (object)(count + (long)before) : (double)value + (double)before;
                cell.SetValue(whole, sum);
            }
            else if (field.Name != "unit_price" && !value.Equals(cell.GetValue(whole)))
            {
                throw table.Error(row, $"the {field.Name.Replace('_', ' ')} differs from that in an earlier row of the "
                    + "same part. Make them alike, or give each row a name of its own.");
            }
        }
    }
}
