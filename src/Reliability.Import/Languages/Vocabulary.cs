namespace Reliability.Import.Languages;

/// <summary>What words stand for, by the data files in this folder. A file may mix languages, so all apply.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, string[]> TermsByKey = Load();

    /// <summary>The terms that a word stands for, such as "system" or "unit.hour".</summary>
    /// <param name="key">The word's <see cref="Words.Key"/>.</param>
    public static string[] Terms(string key) => TermsByKey.GetValueOrDefault(key, []);

    public static bool Has(string term, string key) => Array.IndexOf(Terms(key), term) >= 0;

    public static bool Means(string term, ReadOnlySpan<char> text) => Has(term, Words.Key(text));

    /// <summary>The rest of a word's first term that starts so: "hour" for "unit." and "hrs".</summary>
    public static string? After(string start, string key)
    {
        foreach (string term in Terms(key))
        {
            if (term.StartsWith(start, StringComparison.Ordinal))
            {
                return term[start.Length..];
            }
        }

        return null;
    }

    private static Dictionary<string, string[]> Load()
    {
        var terms = new Dictionary<string, string[]>(4096);
        var assembly = typeof(Vocabulary).Assembly;
        string[] files = assembly.GetManifestResourceNames();
        Array.Sort(files, StringComparer.Ordinal);
        foreach (string name in files)
        {
            using var file = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (file.ReadLine() is { } line)
            {
                if (line is not ("" or ['#', ..]))
                {
                    Add(line, terms);
                }
            }
        }

        return terms;
    }

    private static void Add(string line, Dictionary<string, string[]> terms)
    {
        int colon = line.IndexOf(':');
        string term = line[..colon];
        foreach (string word in line[(colon + 1)..].Split(','))
        {
            string key = Words.Key(word);
            if (key.Length > 0)
            {
                terms[key] = terms.TryGetValue(key, out var known) ? [.. known, term] : [term];
            }
        }
    }
}
