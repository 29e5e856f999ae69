namespace Reliability.Core.Studies;

/// <summary>
/// Finds the name most like another by Dice's coefficient on pairs of letters. Unlike an edit distance it forgives words
/// in another order, and an index of the pairs spares comparing every name with every other.
/// </summary>
internal sealed class NameSearch
{
    private const int LettersCompared = 100;

    private readonly string[] names;
    private readonly int[] sizes;
    private readonly ILookup<(char, char), int> holders;

    public NameSearch(IEnumerable<string> candidates)
    {
        names = [.. candidates];
        var pairs = Array.ConvertAll(names, Pairs);
        sizes = Array.ConvertAll(pairs, each => each.Count);
        holders = pairs.SelectMany((own, index) => own.Select(pair => (pair, index))).ToLookup(each => each.pair, each => each.index);
    }

    /// <param name="leastLikeness">The likeness, from 0 to 1, that the name at an index must reach.</param>
    public string? Nearest(string name, Func<int, double> leastLikeness)
    {
        var pairs = Pairs(name);
        int[] shared = new int[names.Length];
        foreach (int index in pairs.SelectMany(pair => holders[pair]))
        {
            shared[index]++;
        }

        (string? Name, double Likeness) best = (null, 0);
        for (int index = 0; index < names.Length; index++)
        {
            double likeness = 2.0 * shared[index] / (pairs.Count + sizes[index]);
            best = likeness > best.Likeness && likeness >= leastLikeness(index) ? (names[index], likeness) : best;
        }

        return best.Name;
    }

    private static HashSet<(char, char)> Pairs(string name)
    {
        string text = $" {Names.Key(string.Concat(name.Take(LettersCompared).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')))} ";
        return [.. text.Zip(text.Skip(1))];
    }
}
