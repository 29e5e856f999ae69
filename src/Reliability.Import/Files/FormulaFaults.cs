using System.IO.Compression;
using System.Xml;

namespace Reliability.Import.Files;

/// <summary>Finds the cells that hold an error, or a formula that was never calculated. ExcelDataReader gives both as empty.</summary>
internal static class FormulaFaults
{
    /// <summary>The text to show for each such cell, by its row and column from 0.</summary>
    public static Dictionary<(int Row, int Column), string> In(ZipArchive archive, string sheetName, CancellationToken cancellation)
    {
        var faults = new Dictionary<(int, int), string>();
        using var xml = WorkbookXml.OpenSheet(archive, sheetName);
        var (row, column, type) = (-1, -1, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    cancellation.ThrowIfCancellationRequested();
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1, -1);
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } place ? ColumnIndex(place) : column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f" when row >= 0 && type != "str":
                    faults[(row, column)] = "#formula never calculated";
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.HasValue:
                    if (type == "e")
                    {
                        faults[(row, column)] = xml.Value;
                    }
                    else
                    {
                        faults.Remove((row, column));
                    }

                    break;
                case "mergeCells" or "conditionalFormatting" or "dataValidations" or "extLst" when xml.Depth == 1:
                    return faults;
            }
        }

        return faults;
    }

    private static int ColumnIndex(string place) => place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (index, letter) => (index * 26) + letter - 'A' + 1) - 1;
}
