using System.CommandLine;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options that settle a file's form and name its columns.</summary>
internal sealed class TableOptions : OptionGroup
{
    private readonly string file;
    private readonly bool isFurther;
    private readonly Option<string?> sheet;
    private readonly Option<int?> headerRow;
    private readonly Option<string?> encoding;
    private readonly Option<string?> delimiter;
    private readonly Option<string?> decimalMark;
    private readonly Option<string?>? dateOrder;
    private readonly Option<bool>? fillDown;
    private readonly Option<string[]> fields;
    private readonly Option<string[]> ignored;
    private readonly Option<string[]>? movements;
    private readonly Option<string?>? changedDemand;
    private readonly Dictionary<string, Option<string?>> columns = [];

    /// <param name="file">The recipe's field for the file.</param>
    /// <param name="prefix">"--parts-" gives --parts-sheet and so on, for a command that reads several files.</param>
    /// <param name="roles">The roles that have an option each. One more option names any column.</param>
    public TableOptions(string file, string prefix, IEnumerable<(string Name, string Help)>? roles = null)
    {
        (this.file, isFurther) = (file, prefix != "--");
        foreach (var (role, help) in roles ?? [])
        {
            string name = $"{prefix}{role.Replace('_', '-')}-column";
            columns[role] = Text(name, help, "NAME", $"{file}.columns.{role}");
        }

        const string Fields = "Names the column that holds a field or a role, such as origin or lead_time.";
        fields = List($"{prefix}column", Fields, "FIELD=NAME", $"{file}.columns");
        const string Ignored = "Sets a column aside, so that it is neither used nor asked about.";
        ignored = List($"{prefix}ignore-column", Ignored, "NAME", $"{file}.ignored_columns");
        if (file == "parts")
        {
            const string Movements = "What a word in the column of movements means: issue, return or receipt. "
                + "Without that column, the words positive and negative stand for the quantities.";
            movements = List($"{prefix}movement", Movements, "WORD=MEANING", "parts.movements");
            const string Changed = "What counts for a part whose demand plainly changed within the list.";
            changedDemand = OneOf<ChangedDemand>($"{prefix}changed-demand", Changed, "parts.changed_demand");
        }

        const string Names = "An empty cell of names repeats the name above it.";
        fillDown = file == "parts" ? null : Flag($"{prefix}fill-down", Names, $"{file}.fill_down");
        sheet = Text($"{prefix}sheet", "The sheet to read, when a workbook has several.", "NAME", $"{file}.sheet");
        const string Header = "The row that names the columns, or 0 for none. Default: detected.";
        headerRow = Whole($"{prefix}header-row", Header, $"{file}.header_row");
        const string Mark = "The decimal separator of the file's numbers. Default: detected.";
        decimalMark = OneOf<DecimalSeparator>($"{prefix}decimal-separator", Mark, $"{file}.decimal_separator");
        const string Order = "How to read a date such as 01/02/2024. Default: detected.";
        dateOrder = file == "fmea" ? null : OneOf<DateOrder>($"{prefix}date-order", Order, $"{file}.date_order");
        const string Separator = "What separates a text file's cells. Default: detected.";
        delimiter = OneOf<Delimiter>($"{prefix}delimiter", Separator, $"{file}.delimiter");
        const string CodePage = "A text file's code page, such as windows-1251. Default: detected.";
        encoding = Text($"{prefix}encoding", CodePage, "NAME", $"{file}.encoding");
    }

    protected override string Topic => isFurther ? $"The form of the {file} file" : "The file's columns and form";

    public override string? Locate(string fieldPath)
    {
        string start = $"{file}.columns.";
        return fieldPath.StartsWith(start, StringComparison.Ordinal) && !columns.ContainsKey(fieldPath[start.Length..])
            ? $"{fields.Name} {fieldPath[start.Length..]}=NAME"
            : base.Locate(fieldPath);
    }

    /// <summary>Null when none of the options is given.</summary>
    public TableRecipe? Recipe(ParseResult parsed)
    {
        if (FirstGiven(parsed) is null)
        {
            return null;
        }

        var recipe = new TableRecipe
        {
            Delimiter = parsed.Chosen<Delimiter>(delimiter),
            DecimalSeparator = parsed.Chosen<DecimalSeparator>(decimalMark),
            DateOrder = parsed.Chosen<DateOrder>(dateOrder),
            FillDown = parsed.IsSet(fillDown),
            IgnoredColumns = { parsed.Each(ignored) },
            ChangedDemand = parsed.Chosen<ChangedDemand>(changedDemand),
        };
        parsed.IfGiven(sheet, name => recipe.Sheet = name);
        parsed.IfGiven(headerRow, row => recipe.HeaderRow = row);
        parsed.IfGiven(encoding, name => recipe.Encoding = name);
        foreach (var (role, option) in columns)
        {
            parsed.IfGiven(option, name => recipe.Columns[role] = name);
        }

        foreach (string pair in parsed.Each(fields))
        {
            if (pair.Split('=', 2) is not [var role, var name] || !recipe.Columns.TryAdd(role, name))
            {
                throw new BadInputException($"{fields.Name}: \"{pair}\" must be FIELD=NAME, and name a field once.");
            }
        }

        Array.ForEach(parsed.Each(movements), pair => AddMovement(recipe, pair));
        return recipe;
    }

    private void AddMovement(TableRecipe recipe, string pair)
    {
        int split = pair.LastIndexOf('=');
        string meaning = pair[(split + 1)..].Trim().ToLowerInvariant();
        string[] meanings = ContractWords.All<Movement>();
        if (split < 0 || !meanings.Contains(meaning)
            || !recipe.Movements.TryAdd(pair[..split], ContractWords.Parse<Movement>(meaning)))
        {
            throw new BadInputException(
                $"{movements!.Name}: \"{pair}\" must be WORD={string.Join('|', meanings)}, and name a word once.");
        }
    }
}
