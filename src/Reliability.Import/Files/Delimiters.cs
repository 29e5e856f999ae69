using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>Finds what separates the cells of a text file.</summary>
internal static class Delimiters
{
    // A comma comes last because it also turns up inside numbers and names.
    private const string Candidates = "\t;|,";
    private const int SampleLines = 60;
    private const int SampleCharacters = 1 << 20;

    /// <summary>The delimiter, or null for a single column.</summary>
    public static char? Detect(string text, string source, FileSettings settings, Func<string, bool> isColumnName)
    {
        var lines = FirstLines(text);
        foreach (var line in lines)
        {
            foreach (var candidate in Candidates)
            {
                if (line.Split(candidate) is { Length: > 1 } cells && cells.Count(cell => cell.Any(char.IsLetter) && isColumnName(cell)) > 1 && !Array.Exists(cells, IsValue))
                {
                    return candidate;
                }
            }
        }

        var header = lines.FindIndex(line => !line.Any(Candidates.Contains) && isColumnName(line));
        if (header >= 0 && lines.Skip(header + 1).All(line => IsValue(line) || !line.Any(Candidates.Contains)))
        {
            return null;
        }

        var unquoted = lines.ConvertAll(line => string.Concat(line.Split('"').Where((_, index) => index % 2 == 0)).Trim(' '));
        if (unquoted.TrueForAll(line => !line.Any(Candidates.Contains) || IsValue(line)))
        {
            bool mayBeTwo = unquoted.TrueForAll(line => line.Contains(',') && WrittenNumber.Parse(line) is not null);
            if (lines.Count > 0 && settings.DecimalMark is null && mayBeTwo)
            {
                var one = new Choice(
                    "it is one", recipe => settings.In(recipe).DecimalSeparator = V1.DecimalSeparator.Comma);
                string problem =
                    $"{Words.Quote(lines[0])} could be one number or two columns. If two, add a header row.";
                settings.Doubts.Add(new("WHICH_DECIMAL_SEPARATOR", new(source), problem, [one]));
            }

            return null;
        }

        // A delimiter is in every line from the header down, so commas in a title and in decimals do not outvote it.
        var body = unquoted.Skip(Math.Max(unquoted.FindIndex(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter)) - 1, 0)).ToList();
        return Candidates.MaxBy(candidate => body.Count(line => line.Contains(candidate)));
    }

    public static string Describe(char delimiter) => delimiter switch
    {
        '\t' => "tabs",
        ';' => "semicolons",
        ',' => "commas",
        _ => $"separated by {delimiter}",
    };

    private static bool IsValue(string cell) => cell.AsSpan().Trim(" \"") is var text && (WrittenNumber.Parse(text) is not null || WrittenDate.Parse(text) is not null);

    private static List<string> FirstLines(string text)
    {
        var lines = new List<string>();
        foreach (var line in text.AsSpan(0, Math.Min(text.Length, SampleCharacters)).EnumerateLines())
        {
            if (lines.Count == SampleLines)
            {
                break;
            }

            if (!line.IsWhiteSpace())
            {
                lines.Add(line.ToString().Replace('\u00A0', ' ').Replace('\u202F', ' '));
            }
        }

        return lines;
    }
}
