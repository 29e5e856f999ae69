using Reliability.Import.Cells;
using Reliability.V1;

namespace Reliability.Import.Files;

/// <summary>What the user said about a file's form. Whatever is null is detected.</summary>
internal sealed record FileSettings
{
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    public int? HeaderRow { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public bool FillDown { get; init; }

    public InputLimits Limits { get; init; } = InputLimits.Default;

    /// <summary>The sheets that hold the request's other tables.</summary>
    public IReadOnlyList<string?> OtherSheets { get; init; } = [];

    public Doubts Doubts { get; init; } = new();

    /// <summary>The recipe's field that holds these settings.</summary>
    public string Path { get; init; } = "log";

    public static FileSettings Of(TableRecipe recipe, string path, InputLimits limits) => new()
    {
        Sheet = recipe.HasSheet ? recipe.Sheet : null,
        Encoding = recipe.HasEncoding ? recipe.Encoding : null,
        Delimiter = Given(recipe.Delimiter, $"{path}.delimiter") is { } choice ? ",;\t|"[(int)choice - 1] : null,
        HeaderRow = recipe.HasHeaderRow ? recipe.HeaderRow : null,
        DecimalMark = Given(recipe.DecimalSeparator, $"{path}.decimal_separator") switch
        {
            DecimalSeparator.Point => Cells.DecimalMark.Point,
            DecimalSeparator.Comma => Cells.DecimalMark.Comma,
            _ => null,
        },
        DateOrder = Given(recipe.DateOrder, $"{path}.date_order"),
        FillDown = recipe.FillDown,
        Limits = limits,
        Path = path,
    };

    /// <summary>A choice of the recipe, or null when it is unspecified.</summary>
    public static TEnum? Given<TEnum>(TEnum value, string path)
        where TEnum : struct, Enum
    {
        return value.Equals(default(TEnum)) ? null
            : Enum.IsDefined(value) ? value
            : throw ImportException.BadSetting($"`{path}` must be a value of {typeof(TEnum).Name}, but is {value:D}.");
    }

    /// <summary>One file's part of a recipe, which is added if it is absent.</summary>
    public static TableRecipe In(Recipe recipe, string path) => path switch
    {
        "log" => recipe.Log ??= new(),
        "parts" => recipe.Parts ??= new(),
        "fmea" => recipe.Fmea ??= new(),
        "register" => recipe.Register ??= new(),
        _ => recipe.Replacements ??= new(),
    };

    public TableRecipe In(Recipe recipe) => In(recipe, Path);

    /// <summary>How a message names one of this file's settings.</summary>
    public string Mark(string setting) => $"`{Path}.{setting}`";
}
