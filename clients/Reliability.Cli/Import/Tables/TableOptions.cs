using System.CommandLine;
using Reliability.Cli.Import.Cells;
using Reliability.Cli.Import.Files;

namespace Reliability.Cli.Import.Tables;

/// <summary>The options that settle a file's form and name its columns.</summary>
internal sealed class TableOptions
{
    private readonly IReadOnlyList<ColumnRole> _roles;
    private readonly string _prefix;
    private readonly Option<string?> _sheet;
    private readonly Option<int?> _headerRow;
    private readonly Option<string?> _encoding;
    private readonly Option<string?> _delimiter;
    private readonly Option<string?> _decimal;
    private readonly Option<string?>? _dateOrder;
    private readonly Option<string[]>? _columns;
    private readonly Dictionary<ColumnRole, Option<string?>> _ownOptions = [];

    /// <param name="prefix">"--parts-" gives --parts-sheet and so on, for a command that reads several files.</param>
    /// <param name="hasDates">Whether any of the roles holds dates.</param>
    public TableOptions(IReadOnlyList<ColumnRole> roles, string prefix = "--", bool hasDates = false)
    {
        (_roles, _prefix) = (roles, prefix);
        _sheet = new($"{prefix}sheet") { Description = "The sheet to read, when a workbook has several.", HelpName = "NAME" };
        _headerRow = new($"{prefix}header-row") { Description = "The row that names the columns, or 0 for none. Default: detected.", HelpName = "ROW" };
        _encoding = new($"{prefix}encoding") { Description = "A text file's code page, such as windows-1251. Default: detected.", HelpName = "NAME" };
        _delimiter = Choice.Create($"{prefix}delimiter", "What separates a text file's cells. Default: detected.", "comma", "semicolon", "tab", "pipe");
        _decimal = Choice.Create($"{prefix}decimal-separator", "The decimal separator of the file's numbers. Default: detected.", "point", "comma");
        _dateOrder = hasDates ? Choice.Create($"{prefix}date-order", "How to read a date such as 01/02/2024. Default: detected.", "day-first", "month-first", "year-first") : null;
        var others = new List<string>();
        foreach (var role in roles)
        {
            if (role.OptionHelp is null)
            {
                others.Add(role.Name);
            }
            else
            {
                _ownOptions[role] = new($"{prefix}{role.Name.Replace('_', '-')}-column") { Description = role.OptionHelp, HelpName = "NAME" };
            }
        }

        _columns = others.Count == 0 ? null : new($"{prefix}column")
        {
            Description = $"Names the column that holds a field: {string.Join(", ", others)}. Can be repeated.",
            HelpName = "FIELD=NAME",
        };
    }

    public IEnumerable<Option> Options =>
        ((Option?[])[.. _ownOptions.Values, _columns, _sheet, _headerRow, _decimal, _dateOrder, _delimiter, _encoding]).OfType<Option>();

    public void AddTo(Command command)
    {
        foreach (var option in Options)
        {
            command.Options.Add(option);
        }
    }

    public Table Open(string path, ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        Table.Open(path, new TableSettings(_roles) { File = ReadForm(parsed), Named = ReadNames(parsed) }, standardInput, cancellation);

    private FileSettings ReadForm(ParseResult parsed) => new()
    {
        OptionPrefix = _prefix,
        Sheet = parsed.GetValue(_sheet),
        HeaderRow = parsed.GetValue(_headerRow),
        Encoding = parsed.GetValue(_encoding),
        Delimiter = parsed.GetValue(_delimiter) switch { "comma" => ',', "semicolon" => ';', "tab" => '\t', "pipe" => '|', _ => null },
        DecimalMark = parsed.GetValue(_decimal) switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => null },
        DateOrder = (_dateOrder is null ? null : parsed.GetValue(_dateOrder)) switch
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
        foreach (var (role, option) in _ownOptions)
        {
            if (parsed.GetValue(option) is { } name)
            {
                named[role] = name;
            }
        }

        foreach (var pair in (_columns is null ? null : parsed.GetValue(_columns)) ?? [])
        {
            var parts = pair.Split('=', 2);
            var role = _roles.FirstOrDefault(role => Words.Key(role.Name) == Words.Key(parts[0]));
            if (role is null || parts.Length < 2)
            {
                throw new BadInputException($"{_prefix}column: {Words.Quote(pair)} must be FIELD=NAME, with one of the fields {string.Join(", ", _roles.Select(known => known.Name))}.");
            }

            if (!named.TryAdd(role, parts[1]))
            {
                throw new BadInputException($"{_prefix}column: the {role.Label} column is named twice.");
            }
        }

        return named;
    }
}
