using Reliability.Import.Files;
using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>The files of a request, each opened with its part of the recipe.</summary>
internal sealed class Sources(InputFiles files, Recipe recipe, InputLimits limits, CancellationToken cancellation)
{
    /// <summary>The version of the recipes that are written, and the latest that is understood.</summary>
    public const int RecipeVersion = 1;

    private const int LongestName = 255;

    private readonly List<Table> tables = [];

    public InputFiles Files => files;

    public Recipe Recipe => recipe;

    /// <summary>Those opened so far.</summary>
    public IReadOnlyList<Table> Tables => tables;

    public Doubts Doubts { get; } = new();

    /// <summary>The recipe with what the reading has found, for the next export of the same form.</summary>
    public Recipe Settled { get; } = new(recipe)
    {
        Version = RecipeVersion,
        Log = null,
        Parts = null,
        Fmea = null,
        Register = null,
        Replacements = null,
    };

    /// <summary>The settled recipe, once every file is read.</summary>
    public Recipe Settle()
    {
        tables.ForEach(table => table.Settings.File.In(Settled).MergeFrom(table.Settled));
        return Settled;
    }

    /// <summary>A register or a list of replacements is a file, or a sheet of the log's workbook.</summary>
    public bool Has(string name) => FileOf(name) is not null;

    /// <param name="name">The field that holds the file, and its part of the recipe: "log".</param>
    /// <param name="roles">The columns to look for.</param>
    /// <param name="nameable">The columns that a recipe may name, if those are more.</param>
    public Table Open(string name, IReadOnlyList<ColumnRole> roles, IReadOnlyList<ColumnRole>? nameable = null)
    {
        var file = FileOf(name);
        if (file is null || file.Name.Length > LongestName)
        {
            throw new ImportException("MISSING_FILE", null,
                $"The study needs `files.{name}`, under a name of at most {Words.Number(LongestName)} characters.");
        }

        var form = FileSettings.In(recipe.Clone(), name);
        if (name != "parts" && (form.Movements.Count > 0 || form.ChangedDemand != default))
        {
            string idle = form.Movements.Count > 0 ? "movements" : "changed_demand";
            throw ImportException.IdleSetting($"`{name}.{idle}` has no use, since it is for a parts list.");
        }

        string?[] otherSheets = name == "log" ? [recipe.Register?.Sheet, recipe.Replacements?.Sheet] : [];
        var settings = new TableSettings(roles)
        {
            Recipe = form,
            File = FileSettings.Of(form, name, limits) with { Doubts = Doubts, OtherSheets = otherSheets },
            Nameable = nameable ?? roles,
            Named = Named(form, name, nameable ?? roles),
            MayNamePeriods = name == "parts",
        };
        var table = Table.Open(new(file) { Name = file.Name is "" ? name : file.Name }, settings, cancellation);
        tables.Add(table);
        return table;
    }

    private static Dictionary<ColumnRole, string> Named(TableRecipe form, string file, IReadOnlyList<ColumnRole> roles)
    {
        var named = new Dictionary<ColumnRole, string>();
        foreach (var (name, column) in form.Columns.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            var role = roles.FirstOrDefault(role => Words.Key(role.Name) == Words.Key(name))
                ?? throw ImportException.BadSetting(
                    $"`{file}.columns`: {Words.Quote(name)} is not one of the fields "
                    + $"{string.Join(", ", roles.Select(known => known.Name))}.");
            if (!named.TryAdd(role, column))
            {
                throw ImportException.BadSetting($"`{file}.columns`: the {role.Label} column is named twice.");
            }
        }

        return named;
    }

    private InputFile? FileOf(string name) => name switch
    {
        "log" => files.Log,
        "parts" => files.Parts,
        "fmea" => files.Fmea,
        "register" => files.Register ?? (recipe.Register is { HasSheet: true } ? files.Log : null),
        _ => files.Replacements ?? (recipe.Replacements is { HasSheet: true } ? files.Log : null),
    };
}
