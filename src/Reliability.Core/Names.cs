using System.Runtime.CompilerServices;

namespace Reliability.Core;

/// <summary>The names by which lists are joined. Case and spacing do not count.</summary>
internal static class Names
{
    private const int LongestQuote = 80;

    public static string Key(string name) => string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    public static string Required(string name, [CallerArgumentExpression(nameof(name))] string field = "") =>
        string.IsNullOrWhiteSpace(name) ? throw new InvalidInputException(field, "is required") : name;

    public static void RequireDistinct(IEnumerable<string> names, Func<int, string> field)
    {
        var seen = new HashSet<string>();
        foreach (var (index, name) in names.Index())
        {
            if (!seen.Add(Key(name)))
            {
                throw new InvalidInputException(field(index), $"must be listed once, but {Quote(name)} is also listed earlier");
            }
        }
    }

    public static string Quote(string name) =>
        $"\"{(name.Length > LongestQuote ? string.Concat(name.EnumerateRunes().Take(LongestQuote)) + "..." : name)}\"";

    /// <summary>"a, b and c", leaving out the nulls.</summary>
    public static string List(params IEnumerable<string?> items) => items.OfType<string>().ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} and {last}",
        var few => string.Concat(few),
    };
}
