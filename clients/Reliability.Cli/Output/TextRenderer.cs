using Spectre.Console;

namespace Reliability.Cli.Output;

/// <summary>Writes blocks as plain text, 80 columns wide.</summary>
internal static class TextRenderer
{
    private const int Width = 80;

    public static void Write(IEnumerable<Block> blocks, TextWriter output)
    {
        var page = new StringWriter();
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(page), Ansi = AnsiSupport.No, Enrichment = new() { UseDefaultEnrichers = false } });
        console.Profile.Width = Width;
        Block? previous = null;
        foreach (var block in blocks)
        {
            if (previous is not (null or Heading))
            {
                page.WriteLine();
            }

            console.Write(block switch
            {
                TextTable table => Render(table),
                Lead lead => Line(lead.Text),
                Heading heading => Line(heading.Text),
                Paragraph paragraph => (Spectre.Console.Rendering.IRenderable)Line(paragraph.Text),
                _ => throw new ArgumentOutOfRangeException(nameof(blocks)),
            });
            previous = block;
        }

        output.WriteLine(string.Join('\n', page.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd())));
    }

    private static Text Line(string text) => new(SafeText.Of(text) + "\n");

    private static Spectre.Console.Grid Render(TextTable table)
    {
        var grid = new Spectre.Console.Grid();
        for (int column = 0; column < table.Headers.Count; column++)
        {
            grid.AddColumn(new GridColumn { Alignment = table.IsNumeric(column) ? Justify.Right : Justify.Left, Padding = new(2, 0, 0, 0) });
        }

        foreach (var row in table.Rows.Prepend(table.Headers))
        {
            grid.AddRow([.. row.Select(cell => new Text(SafeText.Of(cell)))]);
        }

        return grid;
    }
}
