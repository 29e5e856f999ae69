using Reliability.Import.Tables;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>What hand-kept sheets add to their data: footers, mixed currencies, swapped times and respelled names.</summary>
public class SlipTests
{
    [Theory]
    [InlineData("Mean,150\nStd dev,70.7")]
    [InlineData("Std. Dev. (h),70.7\nMin,100\nMax,200\nn,2")]
    [InlineData("MTTF:,150")]
    public void Statistics_below_a_table_are_not_lives(string footer) => Assert.Equal(": 100 200", Lives($"No,Life (h)\n1,100\n2,200\n{footer}").Text());

    [Fact]
    public void A_short_label_is_a_name_unless_it_follows_a_total()
    {
        Assert.Equal("Seal: 5; Max: 7", Lives("part,life\nSeal,5\nMax,7\nTotal,12").Text());
        Assert.Equal("Seal: 5 7", Lives("part,life\nSeal,5\nSeal,7\nTotal,12\nMax,7").Text());
        Says(Lives("No,Life\n1,100\n2,200\nMean,150\nSpread,100").Report, "below the totals: row 5");
    }

    [Fact]
    public void A_file_has_one_currency()
    {
        static double Total(string text)
        {
            var table = Table(text, new ColumnRole("price"), new ColumnRole("cost"));
            return table.Columns.Select(column => new NumberColumn(table, column, NumberKind.Money)).Sum(amounts => Enumerable.Range(0, table.RowCount).Sum(amounts.Required));
        }

        Assert.Equal(40, Total("price (USD),cost\n$25,4\nUS$ 8,3 usd"));
        Refuses(() => Total("price,cost\n$25,4\n€8,4"), "row 3", "is in €", "row 2 is in $");
        Refuses(() => Total("price,cost\n$25,Rp 4"), "is in Rp");
        Refuses(() => Total("price (USD),cost (EUR)\n25,4"), "\"cost (EUR)\" is in €");
    }

    [Fact]
    public void A_long_repair_across_midnight_is_named()
    {
        var read = Lives("Date,Start,Finish\n2021-02-01,23:00,01:00\n2021-03-01,10:00,09:50", "--repair-times");

        Assert.Equal(": 120 1430", read.Text());
        Says(read.Report, "than the start in row 3,");
    }

    [Fact]
    public void Names_that_look_alike_stay_apart_and_are_pointed_out()
    {
        var read = Histories("system,age\nPump 1,5\nPump  1,6\nPump1,7\npump-01,8\nPump 10,9\nL1-11,2\nL11-1,3");

        Assert.Equal("Pump 1: 5 6; Pump1: 7; pump-01: 8; Pump 10: 9; L1-11: 2; L11-1: 3", read.Text());
        Says(read.Report, "kept apart: \"Pump 1\" beside \"Pump1\" and \"pump-01\". If");
    }

    [Theory]
    [InlineData("S\u00E9choir", "Se\u0301choir")]
    [InlineData("\u0110i\u1EC7n", "\u0110ie\u0323\u0302n")]
    [InlineData("\u0419", "\u0418\u0306")]
    public void Composed_and_decomposed_accents_are_one_name(string composed, string decomposed) =>
        Assert.Equal($"{composed}: 5 7", Histories($"system,age\n{decomposed},5\n{composed},7\nB,9", "--only", $"system={decomposed}").Text());
}
