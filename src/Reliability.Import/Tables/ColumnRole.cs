using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>What a column is for. The vocabulary has the headers that usually mark it.</summary>
/// <param name="name">The header in the clean layout, in snake case.</param>
/// <param name="terms">The vocabulary's terms for its headers. By default, its name.</param>
internal class ColumnRole(string name, params string[] terms)
{
    private readonly string key = Words.Key(name);
    private readonly string[] sure = terms.Length > 0 ? terms : [name];
    private readonly string[] vague = Array.ConvertAll(terms.Length > 0 ? terms : [name], term => term + "?");

    public string Name => name;

    /// <summary>The name as words, for messages.</summary>
    public string Label => name.Replace('_', ' ');

    /// <summary>How well a header fits: 3 for the clean name, 2 for a synonym, 1 for a fallback, else 0.</summary>
    public int Fit(Heading heading) => Math.Max(Fit(heading.Key), Fit(heading.Stem));

    /// <summary>Whether any word of a header is one of the role's.</summary>
    public bool IsMentionedIn(Heading heading) => heading.Mentions.Any(word => word.Length > 1 && Fit(word) > 0);

    /// <summary>Whether a header has the role's words, and otherwise only such as "of" and "ID".</summary>
    public bool Covers(Heading heading) => IsMentionedIn(heading)
        && heading.StemWords.All(word => Fit(word) > 0 || Vocabulary.Has("filler", word));

    private int Fit(string word)
    {
        var meanings = Vocabulary.Terms(word).AsSpan();
        return word == key ? 3 : meanings.ContainsAny(sure) ? 2 : meanings.ContainsAny(vague) ? 1 : 0;
    }
}
