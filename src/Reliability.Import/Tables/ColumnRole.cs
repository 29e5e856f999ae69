using Reliability.Import.Cells;

namespace Reliability.Import.Tables;

/// <summary>What a column is for, and the headers that usually mark it. Case, spaces, punctuation and units do not count.</summary>
/// <param name="name">The header in the clean layout, in snake case.</param>
/// <param name="synonyms">Other headers, separated by commas.</param>
/// <param name="fallbacks">Vaguer headers, which count only when the table has none of the others.</param>
internal sealed class ColumnRole(string name, string synonyms = "", string fallbacks = "")
{
    private readonly string key = Words.Key(name);
    private readonly HashSet<string> synonyms = Words.Keys(synonyms);
    private readonly HashSet<string> fallbacks = Words.Keys(fallbacks);

    public string Name => name;

    /// <summary>The name as words, for messages.</summary>
    public string Label => name.Replace('_', ' ');

    /// <summary>How well a header fits: 3 for the clean name, 2 for a synonym, 1 for a fallback, else 0.</summary>
    public int Fit(Heading heading) =>
        heading.Key == key || heading.Stem == key ? 3
        : synonyms.Contains(heading.Key) || synonyms.Contains(heading.Stem) ? 2
        : fallbacks.Contains(heading.Key) || fallbacks.Contains(heading.Stem) ? 1
        : 0;
}
