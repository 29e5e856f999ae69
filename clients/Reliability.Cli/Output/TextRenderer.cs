using System.Text;

namespace Reliability.Cli.Output;

/// <summary>Writes blocks as text, 80 columns wide.</summary>
internal static class TextRenderer
{
    /// <param name="styled">Whether the recommendation and the headings are set in bold.</param>
    public static void Write(IEnumerable<Block> blocks, TextWriter output, bool styled = false)
    {
        var page = new StringBuilder();
        Block? previous = null;
        foreach (var block in blocks)
        {
            if (previous is not (null or Heading))
            {
                page.Append('\n');
            }

            switch (block)
            {
                case TextTable table:
                    TableLayout.Write(table, page);
                    break;
                case Sketch sketch:
                    SketchLayout.Write(sketch, page);
                    break;
                case Lead lead:
                    Write(lead.Text, page, styled);
                    break;
                case Heading heading:
                    Write(heading.Text, page, styled);
                    break;
                default:
                    Write(((Paragraph)block).Text, page, bold: false);
                    break;
            }

            previous = block;
        }

        output.Write(page.ToString());
    }

    private static void Write(string text, StringBuilder page, bool bold)
    {
        foreach (string line in TextLines.Wrap(SafeText.Of(text), TextLines.PageWidth))
        {
            page.Append(bold ? $"\e[1m{line}\e[0m" : line).Append('\n');
        }
    }
}
