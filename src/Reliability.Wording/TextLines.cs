using System.Text;
using Spectre.Console;

namespace Reliability.Wording;

/// <summary>Measures text in a terminal's columns, and breaks it into lines.</summary>
internal static class TextLines
{
    public const int PageWidth = 80;

    // Latin and Greek letters, dashes and quotes take one column each. The tables for the rest load only when needed.
    public static int Width(string text)
    {
        foreach (char c in text)
        {
            if (c is not (< '\u0300' or (>= '\u0370' and <= '\u03ff') or (>= '\u2010' and <= '\u2027')))
            {
                return WidthInAnyScript(text);
            }
        }

        return text.Length;
    }

    /// <summary>The runs of text that a line break must not split. A relation such as "p = 0.32" is one run.</summary>
    public static List<string> Runs(string text)
    {
        List<string> runs = [];
        bool joinsNext = false;
        foreach (string word in text.Split(' '))
        {
            bool isRelation = word is "=" or "<" or ">" or "≤" or "≥" or "≈";
            if (runs.Count > 0 && (isRelation || joinsNext))
            {
                runs[^1] += " " + word;
            }
            else
            {
                runs.Add(word);
            }

            joinsNext = isRelation;
        }

        return runs;
    }

    public static List<string> Wrap(string text, int width)
    {
        if (Width(text) <= width)
        {
            return [text];
        }

        List<string> lines = [];
        foreach (string run in Runs(text))
        {
            if (lines.Count > 0 && Width(lines[^1]) + 1 + Width(run) <= width)
            {
                lines[^1] += " " + run;
            }
            else if (Width(run) <= width)
            {
                lines.Add(run);
            }
            else
            {
                Cut(run, width, lines);
            }
        }

        return lines;
    }

    private static void Cut(string run, int width, List<string> lines)
    {
        lines.Add("");
        foreach (Rune rune in run.EnumerateRunes())
        {
            if (Width(lines[^1] + rune) > width)
            {
                lines.Add("");
            }

            lines[^1] += rune;
        }
    }

    private static int WidthInAnyScript(string text) => text.GetCellWidth();
}
