using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Sheets;

/// <summary>Applies the columns that qualify a parts list's figures row by row.</summary>
internal static class UnitColumns
{
    public static readonly ColumnRole PricedUnits = new("priced_units", "parts.priced_units");
    private static readonly ColumnRole Currency = new("currency", "parts.currency");

    /// <summary>
    /// The column that holds the unit of another, if it is free and shares a word with it or follows it.
    /// </summary>
    public static Column? Of(Table table, Column figures) => table.Uses.Free.FirstOrDefault(column =>
        (column.Index == figures.Index + 1 || Headers.SharedWords(column.Heading, figures.Heading) > 0)
        && table.Sample(column) is [_, ..] cells
        && cells.TrueForAll(cell => UnitWords.Find(cell)?.Hours is not null));

    public static void RefuseMixedCurrencies(Table table)
    {
        if (table.Find(Currency) is { } column && table.Values(column) is [_, _, ..] currencies)
        {
            throw table.Error($"{column} holds {Words.QuotedList(currencies)}. "
                + "Amounts are not converted, so write them all in one currency.");
        }
    }
}
