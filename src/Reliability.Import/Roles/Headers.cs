using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Headers that explain a column which the records do not need.</summary>
internal static class Headers
{
    private static readonly string[] Passive = ["mode", "note", "factor", "other", "place", "repair", "repair?"];

    public static bool IsPassive(Heading heading) => Passive.Any(heading.Is);

    /// <param name="except">A term that does not count.</param>
    public static bool MentionsPassive(Heading heading, string? except = null) =>
        Passive.Any(term => term != except && heading.Mention(term));

    /// <summary>How many words two headers have in common, fillers aside.</summary>
    public static int SharedWords(Heading one, Heading other) =>
        one.Mentions.Count(word => word.Length > 1 && !Vocabulary.Has("filler", word) && other.Mentions.Contains(word));
}
