using System.Globalization;
using Reliability.Reporting.Blocks;
using Reliability.Wording;

namespace Reliability.Reporting.Sheets;

/// <summary>The words and the tables of findings as two sheets, with the figures as the text rounds them.</summary>
internal static class TextSheets
{
    public static IEnumerable<Sheet> Of(IReadOnlyList<Finding> findings)
    {
        yield return Sheet.Of(
            "Advice",
            findings,
            ("name", finding => finding.Name),
            ("advice", finding => string.Join(' ', finding.Blocks.OfType<Lead>().Select(lead => lead.Text))),
            ("notes", finding => PlanSheets.Sentences(finding.Notices)));
        yield return Sheet.Of(
            "Figures",
            findings.SelectMany(Cells),
            ("name", cell => cell.Name),
            ("table", cell => cell.Table),
            ("row", cell => cell.Row),
            ("column", cell => cell.Column),
            ("value", cell => Typed(cell.Text)));
    }

    private static IEnumerable<TableCell> Cells(Finding finding)
    {
        string title = "";
        foreach (var block in finding.Blocks)
        {
            title = (block as Heading)?.Text ?? title;
            if (block is not TextTable table)
            {
                continue;
            }

            foreach (var row in table.Rows)
            {
                for (int column = 1; column < row.Count; column++)
                {
                    yield return new(finding.Name, title, row[0], table.Headers[column], row[column]);
                }
            }
        }
    }

    private static object? Typed(string text)
    {
        const NumberStyles Form = NumberStyles.Float | NumberStyles.AllowThousands;
        bool isNumber = double.TryParse(text, Form, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : text is Figures.None ? null : text;
    }

    private sealed record TableCell(string Name, string Table, string Row, string Column, string Text);
}
