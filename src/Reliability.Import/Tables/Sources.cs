using Reliability.Import.Cells;
using Reliability.Import.Files;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>The files of a request, each opened with its part of the recipe.</summary>
internal sealed class Sources(InputFiles files, Recipe recipe, InputLimits limits, CancellationToken cancellation)
{
    private const int LongestName = 255;

    public InputFiles Files => files;

    public Recipe Recipe => recipe;

    /// <param name="name">The field that holds the file, and its part of the recipe: "log".</param>
    /// <param name="roles">The columns to look for.</param>
    /// <param name="nameable">The columns that a recipe may name, if those are more.</param>
    public Table Open(string name, IReadOnlyList<ColumnRole> roles, IReadOnlyList<ColumnRole>? nameable = null)
    {
        var (file, form) = name switch
        {
            "log" => (files.Log, recipe.Log),
            "parts" => (files.Parts, recipe.Parts),
            _ => (files.Fmea, recipe.Fmea),
        };
        if (file is null || file.Name.Length > LongestName)
        {
            throw new ImportException("MISSING_FILE", null,
                $"The study needs `files.{name}`, under a name of at most {Words.Number(LongestName)} characters.");
        }

        form ??= new();
        var settings = new TableSettings(roles)
        {
            File = FileSettings.Of(form, name, limits),
            Named = Named(form, name, nameable ?? roles),
        };
        return Table.Open(
            new() { Name = file.Name is "" ? name : file.Name, Content = file.Content }, settings, cancellation);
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
}
