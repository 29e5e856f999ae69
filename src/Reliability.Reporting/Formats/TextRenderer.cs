using System.Text;
using Reliability.Reporting.Blocks;
using Reliability.Wording;

namespace Reliability.Reporting.Formats;

/// <summary>Writes blocks as text, 80 columns wide.</summary>
internal static class TextRenderer
{
    /// <param name="styled">Whether the recommendation and the headings are set in bold.</param>
    /// <param name="settingNames">The reader's words for the settings that hints name.</param>
    public static void Write(
        IEnumerable<Block> blocks,
        TextWriter output,
        bool styled = false,
        IReadOnlyDictionary<string, string>? settingNames = null)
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
                case Hint hint:
                    Write(SettingMarks.Spell(hint.Text, path => settingNames?.GetValueOrDefault(path)), page, false);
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
