using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Files;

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
        var lines = new List<string>();
        foreach (var line in text.AsSpan(0, Math.Min(text.Length, SampleCharacters)).EnumerateLines())
        {
            if (!line.IsWhiteSpace())
            {
                lines.Add(line.ToString());
            }

            if (lines.Count == SampleLines)
            {
                break;
            }
        }

        foreach (var line in lines)
        {
            foreach (var candidate in Candidates)
            {
                if (line.Contains(candidate) && line.Split(candidate).Where(isColumnName).Skip(1).Any())
                {
                    return candidate;
                }
            }

            if (line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter))
            {
                break;
            }
        }

        var unquoted = lines.ConvertAll(line => string.Concat(line.Split('"').Where((_, index) => index % 2 == 0)).Trim(' '));
        foreach (var candidate in Candidates[..^1])
        {
            if (2 * unquoted.Count(line => line.Contains(candidate)) >= Math.Max(lines.Count, 1))
            {
                return candidate;
            }
        }

        var withCommas = unquoted.FindAll(line => line.Contains(','));
        if (withCommas.Exists(line => WrittenNumber.Parse(line) is null))
        {
            // Metadata above a short table can outnumber its rows.
            return Candidates.First(candidate => candidate == ',' || (unquoted[^1].Contains(candidate) && unquoted.Count(line => line.Contains(candidate)) > 1));
        }

        if (withCommas.Count > 0 && withCommas.Count == lines.Count && settings.DecimalMark is null)
        {
            throw new BadInputException(
                $"{source}: {Words.Quote(withCommas[0])} could be one number or two columns. Add a header row, or give {settings.OptionPrefix}decimal-separator if it is one number.");
        }

        return lines.Count > 0 && unquoted[^1].IndexOfAny(['\t', ';', '|']) is >= 0 and var at ? unquoted[^1][at] : null;
    }

    public static string Describe(char delimiter) => delimiter switch
    {
        '\t' => "tabs",
        ';' => "semicolons",
        ',' => "commas",
        _ => $"separated by {delimiter}",
    };
}
