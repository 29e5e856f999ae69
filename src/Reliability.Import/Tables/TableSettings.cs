using Reliability.Import.Files;

namespace Reliability.Import.Tables;

/// <summary>The columns that a caller looks for, and what the user said about the file.</summary>
internal sealed record TableSettings(IReadOnlyList<ColumnRole> Roles)
{
    /// <summary>The roles that a recipe may give, which may be more than those looked for.</summary>
    public IReadOnlyList<ColumnRole> Nameable { get; init; } = Roles;

    public FileSettings File { get; init; } = new();

    /// <summary>The file's part of the recipe, as it was given.</summary>
    public V1.TableRecipe Recipe { get; init; } = new();

    /// <summary>The columns that the user named.</summary>
    public IReadOnlyDictionary<ColumnRole, string> Named { get; init; } = new Dictionary<ColumnRole, string>();

    /// <summary>Whether most of the headers may be dates or years, as in a history of withdrawals.</summary>
    public bool MayNamePeriods { get; init; }

    public bool Recognizes(string header)
    {
        const int LongestHeader = 200;
        if (header.Length is 0 or > LongestHeader)
        {
            return false;
        }

        var heading = Heading.Parse(header);
        return Roles.Any(role => role.Fit(heading) > 0) || Named.Values.Contains(header.Trim(' ', '"'), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The mark of the setting that names a role's column.</summary>
    public string OptionFor(ColumnRole role) => File.Mark($"columns.{role.Name}");
}
