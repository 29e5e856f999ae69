using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Reliability.Import.Files;

/// <summary>Reads the parts of a workbook for what ExcelDataReader does not tell.</summary>
internal static class WorkbookXml
{
    public static XmlReader OpenSheet(ZipArchive archive, string name) => Open(archive, SheetPath(archive, name));

    /// <summary>The library takes only "1" for the 1904 calendar, though the standard also allows "true".</summary>
    public static bool HasUnread1904(ZipArchive archive) =>
        Elements(archive, "xl/workbook.xml", "workbookPr").Any(each => (string?)each.Attribute("date1904") == "true");

    private static string SheetPath(ZipArchive archive, string sheetName)
    {
        var sheet = Elements(archive, "xl/workbook.xml", "sheet").First(element => (string?)element.Attribute("name") == sheetName);
        var id = sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship").First(element => (string?)element.Attribute("Id") == id).Attribute("Target")!.Value;
        return target.StartsWith('/') ? target[1..] : $"xl/{target}";
    }

    private static IEnumerable<XElement> Elements(ZipArchive archive, string path, string name)
    {
        using var xml = Open(archive, path);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static XmlReader Open(ZipArchive archive, string path) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open(),
        new XmlReaderSettings { CloseInput = true });
}
