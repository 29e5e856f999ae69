using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>What each column of a table has been taken for, and which the user named or set aside.</summary>
internal sealed class ColumnUses
{
    private readonly Table table;
    private readonly Dictionary<ColumnRole, Column> named = [];
    private readonly HashSet<Column> ignored = [];
    private readonly OrderedDictionary<Column, string> uses = [];

    public ColumnUses(Table table)
    {
        this.table = table;
        var settings = table.Settings;
        foreach (var (role, name) in settings.Named)
        {
            named[role] = table.Named(name, settings.OptionFor(role));
        }

        foreach (string name in settings.Recipe.IgnoredColumns.Where(name => name != "*"))
        {
            // A saved recipe may set aside a column that the export no longer has.
            bool isGone = settings.Recipe.Headers.Count > 0 && table.Matching(name) is [];
            ignored.UnionWith(isGone ? [] : [table.Named(name, settings.File.Mark("ignored_columns"))]);
        }
    }

    /// <summary>The columns that are still free to take.</summary>
    public IEnumerable<Column> Free => NotUsed.Where(column => !ignored.Contains(column));

    public List<Column> NotUsed =>
        [.. table.Columns.Where(column => !uses.ContainsKey(column) && !named.ContainsValue(column))];

    /// <summary>Whether the user has said that no column matters which is not known or named.</summary>
    public bool IgnoresTheRest => table.Settings.Recipe.IgnoredColumns.Contains("*");

    public Choice IgnoringTheRest => table.Choice("no unused column matters", form => form.IgnoredColumns.Add("*"));

    public Column? NamedFor(ColumnRole role) => named.GetValueOrDefault(role);

    public bool IsNamed(ColumnRole role) => named.ContainsKey(role);

    /// <summary>Takes the column that the user named for a role, or else the one whose header fits it best.</summary>
    public Column? Find(ColumnRole role, Func<Column, bool>? accepts = null) =>
        Peek(role, accepts) is { } column ? Take(column, role) : null;

    /// <summary>As <see cref="Find"/>, but leaves the column free.</summary>
    public Column? Peek(ColumnRole role, Func<Column, bool>? accepts = null)
    {
        if (this.named.TryGetValue(role, out var named))
        {
            return named;
        }

        var fitting = Free.Where(column => role.Fit(column.Heading) > 0 && accepts?.Invoke(column) != false).ToList();
        int bestFit = fitting.Count == 0 ? 0 : fitting.Max(column => role.Fit(column.Heading));
        var best = fitting.FindAll(column => role.Fit(column.Heading) == bestFit);
        if (best.Count > 1)
        {
            AskWhich(role, best, column =>
                table.Choice($"it is {column}", form => form.Columns[role.Name] = table.NameOf(column)));
        }

        return best.FirstOrDefault();
    }

    /// <summary>Asks which of several columns has a role.</summary>
    public void AskWhich(ColumnRole role, List<Column> columns, Func<Column, Choice> choice)
    {
        const int MostChoices = 8;
        string problem = $"{Table.List(columns)} could {(columns.Count > 1 ? "each " : "")}be the {role.Label} column.";
        table.Ask("WHICH_COLUMN", columns[0], problem, [.. columns.Take(MostChoices).Select(choice)]);
    }

    /// <summary>The answer that a column is nothing that the records need.</summary>
    public Choice Ignoring(Column column, string meaning = "it does not matter") =>
        table.Choice(meaning, form => form.IgnoredColumns.Add(table.NameOf(column)));

    /// <summary>Gives a column a role, which a saved recipe then names.</summary>
    public Column Take(Column column, ColumnRole role)
    {
        if (!IsNamed(role))
        {
            table.Settled.Columns[role.Name] = table.NameOf(column);
        }

        return Use(column, role.Label);
    }

    /// <summary>Records what a column was taken for.</summary>
    public Column Use(Column column, string purpose)
    {
        uses.TryAdd(column, purpose);
        return column;
    }

    public void RefuseIdleNames(string layout)
    {
        if (named.FirstOrDefault(pair => !uses.ContainsKey(pair.Value)).Key is { } idle)
        {
            throw table.Idle($"{table.Settings.OptionFor(idle)} has no use in {layout}.");
        }
    }

    public ColumnUse ToMessage(Column column)
    {
        var message = new ColumnUse { Number = column.Index + 1, Header = column.Heading.Text };
        if (uses.TryGetValue(column, out var use))
        {
            message.Role = use.Replace(' ', '_');
        }

        return message;
    }

    /// <summary>"system from "Asset", time". A bare role comes last, lest it seem to share a column.</summary>
    public override string ToString() => string.Join(", ", uses.Keys.GroupBy(column => uses[column]).Select(use =>
        Words.Key(use.First().Heading.Text) == Words.Key(use.Key)
            ? use.Key
            : $"{use.Key} from {Table.List([.. use])}")
        .OrderBy(use => !use.Contains(" from ", StringComparison.Ordinal)));
}
