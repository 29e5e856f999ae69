using System.CommandLine;
using Reliability.Cli.Import.Cells;
using Reliability.Cli.Import.Files;

namespace Reliability.Cli.Import.Tables;

/// <summary>The options that settle a file's form and name its columns.</summary>
internal sealed class TableOptions
{
    private readonly IReadOnlyList<ColumnRole> roles;
    private readonly string prefix;
    private readonly Option<string?> sheet;
    private readonly Option<int?> headerRow;
    private readonly Option<string?> encoding;
    private readonly Option<string?> delimiter;
    private readonly Option<string?> decimalMark;
    private readonly Option<string?>? dateOrder;
    private readonly Option<string[]>? columns;
    private readonly Dictionary<ColumnRole, Option<string?>> ownOptions = [];

    /// <param name="prefix">"--parts-" gives --parts-sheet and so on, for a command that reads several files.</param>
    /// <param name="hasDates">Whether any of the roles holds dates.</param>
    public TableOptions(IReadOnlyList<ColumnRole> roles, string prefix = "--", bool hasDates = false)
    {
        (this.roles, this.prefix) = (roles, prefix);
        sheet = new($"{prefix}sheet") { Description = "The sheet to read, when a workbook has several.", HelpName = "NAME" };
        headerRow = new($"{prefix}header-row") { Description = "The row that names the columns, or 0 for none. Default: detected.", HelpName = "ROW" };
        encoding = new($"{prefix}encoding") { Description = "A text file's code page, such as windows-1251. Default: detected.", HelpName = "NAME" };
        delimiter = Choice.Create($"{prefix}delimiter", "What separates a text file's cells. Default: detected.", "comma", "semicolon", "tab", "pipe");
        decimalMark = Choice.Create($"{prefix}decimal-separator", "The decimal separator of the file's numbers. Default: detected.", "point", "comma");
        dateOrder = hasDates ? Choice.Create($"{prefix}date-order", "How to read a date such as 01/02/2024. Default: detected.", "day-first", "month-first", "year-first") : null;
        var others = new List<string>();
        foreach (var role in roles)
        {
            if (role.OptionHelp is null)
            {
                others.Add(role.Name);
            }
            else
            {
                ownOptions[role] = new($"{prefix}{role.Name.Replace('_', '-')}-column") { Description = role.OptionHelp, HelpName = "NAME" };
            }
        }

        columns = others.Count == 0 ? null : new($"{prefix}column")
        {
            Description = $"Names the column that holds a field: {string.Join(", ", others)}. Can be repeated.",
            HelpName = "FIELD=NAME",
        };
    }

    public IEnumerable<Option> Options =>
        ((Option?[])[.. ownOptions.Values, columns, sheet, headerRow, decimalMark, dateOrder, delimiter, encoding]).OfType<Option>();

    public void AddTo(Command command)
    {
        foreach (var option in Options)
        {
            command.Options.Add(option);
        }
    }

    public Table Open(string path, ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        Table.Open(path, new TableSettings(roles) { File = ReadForm(parsed), Named = ReadNames(parsed) }, standardInput, cancellation);

    private FileSettings ReadForm(ParseResult parsed) => new()
    {
        OptionPrefix = prefix,
        Sheet = parsed.GetValue(sheet),
        HeaderRow = parsed.GetValue(headerRow),
        Encoding = parsed.GetValue(encoding),
        Delimiter = parsed.GetValue(delimiter) switch { "comma" => ',', "semicolon" => ';', "tab" => '\t', "pipe" => '|', _ => null },
        DecimalMark = parsed.GetValue(decimalMark) switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => null },
        DateOrder = (dateOrder is null ? null : parsed.GetValue(dateOrder)) switch
        {
            "day-first" => DateOrder.DayFirst,
            "month-first" => DateOrder.MonthFirst,
            "year-first" => DateOrder.YearFirst,
            _ => null,
        },
    };

    private Dictionary<ColumnRole, string> ReadNames(ParseResult parsed)
    {
        var named = new Dictionary<ColumnRole, string>();
        foreach (var (role, option) in ownOptions)
        {
            if (parsed.GetValue(option) is { } name)
            {
                named[role] = name;
            }
        }

        foreach (var pair in (columns is null ? null : parsed.GetValue(columns)) ?? [])
        {
            var parts = pair.Split('=', 2);
            var role = roles.FirstOrDefault(role => Words.Key(role.Name) == Words.Key(parts[0]));
            if (role is null || parts.Length < 2)
            {
                throw new BadInputException($"{prefix}column: {Words.Quote(pair)} must be FIELD=NAME, with one of the fields {string.Join(", ", roles.Select(known => known.Name))}.");
            }

            if (!named.TryAdd(role, parts[1]))
            {
                throw new BadInputException($"{prefix}column: the {role.Label} column is named twice.");
            }
        }

        return named;
    }
}
