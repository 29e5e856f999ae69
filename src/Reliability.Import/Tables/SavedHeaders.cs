using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>Compares a table's columns with those that its recipe was saved for.</summary>
internal static class SavedHeaders
{
    /// <summary>Says what has changed, and puts the present headers into the settled recipe.</summary>
    public static void Compare(Table table)
    {
        var recipe = table.Settings.Recipe;
        if (Note(table) is { Length: > 0 } note)
        {
            table.Report.Notice("COLUMNS_CHANGED", note.TrimStart());
            var names = recipe.Columns.Values.Concat(recipe.IgnoredColumns);
            if (names.FirstOrDefault(name => HasMoved(table, name)) is { } number)
            {
                throw table.Error(
                    $"the recipe names column {number}, which is another column now.{note}", "MISSING_COLUMN");
            }
        }

        table.Settled.Headers.Clear();
        table.Settled.Headers.AddRange(Headers(table));
    }

    /// <summary>A sentence on what has changed, after a space, or nothing.</summary>
    public static string Note(Table table)
    {
        var (saved, present) = (table.Settings.Recipe.Headers, Headers(table));
        if (saved.Count == 0 || saved.SequenceEqual(present))
        {
            return "";
        }

        var (gone, added) = (saved.Except(present).ToList(), present.Except(saved).ToList());
        string changes = gone.Count + added.Count == 0
            ? "they stand in another order"
            : $"gone are {Words.QuotedList(gone)}, and new are {Words.QuotedList(added)}";
        return $" The columns have changed since the recipe was saved: {changes}.";
    }

    private static bool HasMoved(Table table, string name) =>
        int.TryParse(name, out int number)
        && !table.Settings.Recipe.Headers.Contains(name)
        && table.Settings.Recipe.Headers.ElementAtOrDefault(number - 1) != Headers(table)
            .ElementAtOrDefault(number - 1);

    private static string[] Headers(Table table)
    {
        string[] headers = [.. Enumerable.Repeat("", table.Columns.Count == 0 ? 0 : table.Columns[^1].Index + 1)];
        foreach (var column in table.Columns)
        {
            headers[column.Index] = column.Heading.Text;
        }

        return headers;
    }
}
