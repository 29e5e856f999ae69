using System.IO.Compression;
using System.Security;
using System.Xml.Linq;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Reliability.Cli.Tests.Import;

/// <summary>Writes .xlsx files for tests.</summary>
internal static class Workbooks
{
    /// <summary>A number with a cell format, such as 0.5 shown as h:mm.</summary>
    public sealed record Formatted(double Value, string Format);

    public static byte[] Of(params object?[][] rows) => Of(("Data", rows));

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => WriteAsync(sheets).GetAwaiter().GetResult();

    /// <summary>A workbook whose sheet has this XML, for what the writing library cannot make.</summary>
    public static byte[] WithSheetXml(string content)
    {
        using var stream = new MemoryStream();
        stream.Write(Of(["x"]));
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            const string Sheet = "xl/worksheets/sheet1.xml";
            archive.GetEntry(Sheet)!.Delete();
            using var writer = new StreamWriter(archive.CreateEntry(Sheet).Open());
            writer.Write($"<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">{content}</worksheet>");
        }

        return stream.ToArray();
    }

    /// <summary>The same cells in a workbook whose days count from 1904.</summary>
    public static byte[] On1904Calendar(byte[] workbook)
    {
        using var stream = new MemoryStream();
        stream.Write(workbook);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = archive.GetEntry("xl/workbook.xml")!.Open();
            var book = XElement.Load(part);
            book.AddFirst(new XElement(book.Name.Namespace + "workbookPr", new XAttribute("date1904", 1)));
            part.SetLength(0);
            book.Save(part);
        }

        return stream.ToArray();
    }

    public static string TextCell(string place, string text) => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static async Task<byte[]> WriteAsync((string Name, object?[][] Rows)[] sheets)
    {
        using var stream = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(stream))
        {
            foreach (var (name, rows) in sheets)
            {
                await book.StartWorksheetAsync(name);
                foreach (var row in rows)
                {
                    await book.AddRowAsync(Array.ConvertAll(row, value => value switch
                    {
                        double number => new Cell(number),
                        int number => new Cell(number),
                        bool answer => new Cell(answer),
                        DateTime date => new Cell(date),
                        Formatted cell => new Cell(cell.Value, book.AddStyle(new Style { Format = NumberFormat.Custom(cell.Format) })),
                        _ => new Cell((string?)value),
                    }));
                }
            }

            await book.FinishAsync();
        }

        return stream.ToArray();
    }
}
