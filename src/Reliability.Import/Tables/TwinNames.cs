using System.Text;
using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Names that differ only in spaces, punctuation or leading zeros, such as P-106 and P106.</summary>
internal static class TwinNames
{
    // A spelling that is this many times rarer than its twin looks like a slip.
    private const int Rarer = 4;

    /// <summary>Joins them in both collections, or asks, or says that they were kept apart.</summary>
    /// <param name="names">The name in each row.</param>
    /// <param name="choice">Null where no setting can join them.</param>
    public static void Settle(Table table, Column column, string?[] names, HashSet<string> distinct, AlikeNames? choice)
    {
        var sets = distinct.GroupBy(Outline, StringComparer.OrdinalIgnoreCase).Where(set => set.Count() > 1).ToList();
        if (sets.Count == 0 || choice == AlikeNames.Apart)
        {
            return;
        }

        var rows = names.OfType<string>().CountBy(name => name).ToDictionary();
        var twins = sets.ConvertAll(set => set.OrderByDescending(name => rows[name]).ToList());
        string alike = Words.List(twins, set => $"{Words.Quote(set[0])} beside {Words.QuotedList(set[1..])}");
        if (choice == AlikeNames.Join)
        {
            Join(twins, names, distinct);
            table.Report.Notice("NAMES_JOINED", $"In {column}, each of these was taken for one name: {alike}.");
        }
        else if (choice is not null && twins.Exists(set => rows[set[0]] >= Rarer * rows[set[^1]]))
        {
            Ask(table, column, $"{column} has names that look alike: {alike}.");
            Join(twins, names, distinct);
        }
        else
        {
            string remedy = choice is null ? "spell them alike" : "give `alike_names` join";
            table.Report.Notice("NAMES_ALIKE",
                $"In {column}, names that look alike were kept apart: {alike}. If they are one, {remedy}.");
        }
    }

    /// <summary>The log's spelling of each name that another file writes otherwise, unless they stay apart.</summary>
    public static Dictionary<string, string> InLog(
        Table table, Column column, HashSet<string> names, HashSet<string> logged, AlikeNames? choice)
    {
        // A file that has both spellings has told them apart.
        var unmatched = logged.Where(name => !names.Contains(name)).ToLookup(Outline, StringComparer.OrdinalIgnoreCase);
        var twins = names.Where(name => choice != AlikeNames.Apart && !logged.Contains(name))
            .SelectMany(name => unmatched[Outline(name)].Take(1), KeyValuePair.Create).ToList();
        string alike = Words.List(twins, pair => $"{Words.Quote(pair.Key)} beside {Words.Quote(pair.Value)}");
        if (twins.Count > 0 && choice == AlikeNames.Join)
        {
            table.Report.Notice("NAMES_JOINED", $"In {column} and the log, each of these is one name: {alike}.");
        }
        else if (twins.Count > 0)
        {
            Ask(table, column, $"{column} has names that look like the log's: {alike}.");
        }

        return twins.ToDictionary();
    }

    private static void Ask(Table table, Column column, string problem) => table.Ask("WHICH_NAMES", column, problem,
    [
        new("they are spellings of one name", recipe => recipe.AlikeNames = AlikeNames.Join),
        new("they name different things", recipe => recipe.AlikeNames = AlikeNames.Apart),
    ]);

    private static void Join(List<List<string>> twins, string?[] names, HashSet<string> distinct)
    {
        var commonest = twins.SelectMany(set => set.Skip(1).Select(name => (name, set[0]))).ToDictionary();
        distinct.ExceptWith(commonest.Keys);
        foreach (ref string? name in names.AsSpan())
        {
            name = name is null ? null : commonest.GetValueOrDefault(name, name);
        }
    }

    /// <summary>Without spaces, punctuation and leading zeros. Numbers stay apart: 1-11 is not 11-1.</summary>
    public static string Outline(string name)
    {
        var outline = new StringBuilder(name.Length);
        var inNumber = false;
        for (var i = 0; i < name.Length; i++)
        {
            var isDigit = char.IsAsciiDigit(name[i]);
            if (isDigit && !inNumber && name[i] == '0' && i + 1 < name.Length && char.IsAsciiDigit(name[i + 1]))
            {
                continue;
            }

            if (!(char.IsWhiteSpace(name[i]) || char.IsPunctuation(name[i])))
            {
                outline.Append(isDigit && !inNumber ? " " : "").Append(name[i]);
            }

            inNumber = isDigit;
        }

        return outline.ToString();
    }
}
