using System.Text;

namespace Reliability.Import.Tables;

/// <summary>Spares the user a question on the code page when only remarks and the like depend on it.</summary>
internal static class ForeignRemarks
{
    public static void Excuse(Table table)
    {
        var file = table.Settings.File;
        if (file.Doubts.Find("WHICH_ENCODING", table.Source) is not { } doubt)
        {
            return;
        }

        bool IsRemark(Heading heading) => !table.Settings.Recognizes(heading.Text)
            && (heading.Is("note") || heading.Is("factor") || heading.Is("place"));
        bool IsAscii(Column column) =>
            Enumerable.Range(0, table.RowCount).All(row => Ascii.IsValid(table.Cell(row, column)));
        if (table.Columns.All(
            column => Ascii.IsValid(column.Heading.Text) && (IsRemark(column.Heading) || IsAscii(column))))
        {
            file.Doubts.Withdraw(doubt);
            table.Report.Notice("CODE_PAGE_ASSUMED",
                $"Some remarks are not UTF-8. If they matter, give their code page with {file.Mark("encoding")}.");
        }
    }
}
