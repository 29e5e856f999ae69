using Reliability.Import.Languages;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads the columns that the recipe names as factors.</summary>
internal sealed class FactorColumns
{
    private readonly RecordTable records;
    private readonly List<(Column Column, NumberColumn? Numbers, NameColumn? Levels)> columns = [];

    public FactorColumns(RecordTable records)
    {
        this.records = records;
        var table = records.Table;
        foreach (var column in records.Reading.Factors)
        {
            table.Uses.Use(column, "factor");
            columns.Add(records.Reading.ProfileOf(column).Kind == ValueKind.Number
                ? (column, new(table, column), null)
                : (column, null, new(table, column, records.Settings.FillDown)));
        }
    }

    public bool Any => columns.Count > 0;

    private Dictionary<string, List<FactorValue>> ByAsset => field ??= ReadAssets();

    /// <summary>A value is a number if its whole column holds numbers, and otherwise a level.</summary>
    public List<FactorValue> OfRow(int row) => columns.ConvertAll(each =>
    {
        string name = each.Column.Heading.Text is "" ? each.Column.ToString() : each.Column.Heading.Text;
        return each.Numbers is null
            ? new FactorValue { Factor = name, Level = each.Levels!.Required(row) }
            : new FactorValue { Factor = name, Number = each.Numbers.Required(row) };
    });

    /// <summary>The values that all of an asset's rows must share.</summary>
    public List<FactorValue> OfAsset(string name) => !Any ? []
        : ByAsset.GetValueOrDefault(name) ?? throw records.Table.Error(
            $"no row gives the `factors` of {Words.Quote(name)}. Add one, with its date of going into service.");

    private Dictionary<string, List<FactorValue>> ReadAssets()
    {
        var table = records.Table;
        var assets = new Dictionary<string, List<FactorValue>>();
        foreach (int row in Enumerable.Range(0, table.RowCount).Where(records.KeepsSystem))
        {
            table.Cancellation.ThrowIfCancellationRequested();
            string name = records.SystemName(row)!;
            if (columns.TrueForAll(each => Words.IsBlank(table.Cell(row, each.Column))))
            {
                continue;
            }

            var values = OfRow(row);
            if (!assets.TryAdd(name, values) && !assets[name].SequenceEqual(values))
            {
                throw table.Error(row, $"the `factors` differ from those in an earlier row of {Words.Quote(name)}.");
            }
        }

        return assets;
    }
}
