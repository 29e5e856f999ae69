using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Files;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>A file's columns and data rows. Rows count from 0, unlike those of a place.</summary>
internal sealed class Table
{
    private readonly Grid grid;
    private readonly TableBody body;
    private readonly Dictionary<ColumnRole, Column> named = [];
    private readonly OrderedDictionary<Column, string> uses = [];
    private readonly int filledRows;

    private Table(Grid grid, TableSettings settings, CancellationToken cancellation)
    {
        (this.grid, Settings, Cancellation) = (grid, settings, cancellation);
        grid.Notices.ForEach(notice => Report.Notice(notice.Code, notice.Sentence));
        body = grid.RowCount > 0 ? new TableBody(grid, settings, Report, cancellation) : throw Error("the file is empty.");
        filledRows = grid.RowCount - (body.HasHeader ? 1 : 0);
        if (RowCount == 0)
        {
            throw Error("the file has no rows of data below its header.");
        }

        foreach (var (role, name) in settings.Named)
        {
            named[role] = Named(name, settings.OptionFor(role));
        }
    }

    /// <summary>The file's name in messages.</summary>
    public string Source => grid.Source;

    public TableSettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public ReadingReport Report { get; } = new();

    public IReadOnlyList<Column> Columns => body.Columns;

    /// <summary>The columns that nothing has taken yet.</summary>
    public IEnumerable<Column> Unused => Columns.Where(column => !uses.ContainsKey(column) && !named.ContainsValue(column));

    public int RowCount => body.Rows.Count;

    public char? Delimiter => grid.Delimiter;

    public TimeUnit? TitleUnit => body.TitleUnit;

    /// <summary>The decimal marks that the columns show, worked out once, when a column cannot tell by itself.</summary>
    public List<DecimalMark>? DecimalMarks { get; set; }

    /// <summary>The first currency that was read, and where it stands.</summary>
    public (string Sign, string Place)? Currency { get; set; }

    /// <summary>The offset from UTC that all the table's dates are brought to: that of the first dates read with one.</summary>
    public TimeSpan? Clock { get; set; }

    public static Table Open(InputFile file, TableSettings settings, CancellationToken cancellation) =>
        new(FileContent.Read(file, settings.File, settings.Recognizes, cancellation), settings, cancellation);

    /// <summary>Takes the column that the user named for a role, or else the one whose header fits it best.</summary>
    public Column? Find(ColumnRole role, Func<Column, bool>? accepts = null) => Peek(role, accepts) is { } column ? Use(column, role.Label) : null;

    public Column Require(ColumnRole role) => Find(role) ?? throw Missing(role);

    /// <summary>As <see cref="Find"/>, but leaves the column free.</summary>
    public Column? Peek(ColumnRole role, Func<Column, bool>? accepts = null)
    {
        if (this.named.TryGetValue(role, out var named))
        {
            return named;
        }

        var fitting = Unused.Where(column => role.Fit(column.Heading) > 0 && accepts?.Invoke(column) != false).ToList();
        var best = fitting.FindAll(column => !fitting.Exists(other => role.Fit(other.Heading) > role.Fit(column.Heading)));
        return best.Count <= 1 ? best.FirstOrDefault() : throw Error(
            $"{List(best)} could each be the {role.Label} column. Choose one, by name or by number, with {Settings.OptionFor(role)}.");
    }

    public bool IsNamed(ColumnRole role) => named.ContainsKey(role);

    /// <summary>The column with this header, or else with this number, counted from 1.</summary>
    public Column Named(string name, string option)
    {
        name = Accents.Compose(name);
        var key = Words.Key(name);
        var matches = Columns.Where(column => column.Heading.Text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)).ToList();
        matches = matches.Count > 0 ? matches : [.. Columns.Where(column => key.Length > 0 && (column.Heading.Key == key || Words.Key(column.Heading.Text) == key))];
        matches = matches.Count > 0 ? matches : [.. Columns.Where(column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == name)];
        return matches.Count == 1 ? matches[0] : throw Error(matches.Count == 0
            ? $"{option} names {Words.Quote(name)}, but the columns are {List(Columns)}."
            : $"{option} names {Words.Quote(name)}, which fits columns {Words.List(matches, column => $"{column.Index + 1}")}. Give the number instead.");
    }

    /// <summary>Records what a column was taken for.</summary>
    public Column Use(Column column, string purpose)
    {
        uses.TryAdd(column, purpose);
        return column;
    }

    public void Release(Column column) => uses.Remove(column);

    public ReadOnlySpan<char> Cell(int row, Column column) => grid[body.Rows[row], column.Index];

    public string Text(int row, Column column) => Cell(row, column).ToString();

    public bool IsStoredNumber(int row, Column column) => grid.IsNumber(body.Rows[row], column.Index);

    /// <summary>The first cells of a column that hold a value, to tell what kind of column it is.</summary>
    public List<string> Sample(Column column)
    {
        const int SampleSize = 20;
        var cells = new List<string>();
        for (var row = 0; row < RowCount && cells.Count < SampleSize; row++)
        {
            if (!Words.IsBlank(Cell(row, column)))
            {
                cells.Add(Text(row, column));
            }
        }

        return cells;
    }

    public int RowNumber(int row) => grid.RowNumber(body.Rows[row]);

    public Place Place(int row) => new(Source, RowNumber(row));

    public Place Place(int row, Column column) => new(Source, RowNumber(row), column.Index + 1);

    public void Skip(int row, string reason) => Report.Skip(reason, RowNumber(row));

    /// <summary>Refuses more records than the limit, which counts and columns can make of few rows.</summary>
    public void CheckRecords(long count)
    {
        long limit = Settings.File.Limits.Records;
        if (count > limit)
        {
            throw ImportException.OverLimit(nameof(InputLimits.Records), new(Source),
                $"the table stands for more than the limit of {Words.Count(limit, "record")}.");
        }
    }

    public ImportException Error(string problem, string code = "BAD_TABLE") => new(code, new(Source), problem);

    public ImportException Error(int row, string problem) => new("BAD_ROW", Place(row), problem);

    /// <param name="problem">Follows the cell's text and column, as "is not a number." does.</param>
    public ImportException Error(int row, Column column, string problem) =>
        new("BAD_CELL", Place(row, column), $"{Words.Quote(Cell(row, column))} in {column} {problem}");

    public ImportException Empty(int row, Column column, string advice = "")
    {
        var cell = Cell(row, column);
        string fault = cell.IsEmpty ? "is empty" : $"holds {Words.Quote(cell)} in place of a value";
        return new("EMPTY_CELL", Place(row, column), $"{column} {fault}.{advice}");
    }

    public ImportException Missing(ColumnRole role) => Error(
        $"no {role.Label} column was recognized among {List(Columns)}. Name it with {Settings.OptionFor(role)}.",
        "MISSING_COLUMN");

    /// <summary>Two lines on how the file was read, then the notices. Call it after reading.</summary>
    /// <param name="layout">Follows "as": "a parts list".</param>
    /// <param name="units">A sentence on the units, if there are any.</param>
    public FileAccount Describe(string layout, string units = "")
    {
        if (named.FirstOrDefault(pair => !this.uses.ContainsKey(pair.Value)).Key is { } idle)
        {
            throw Error($"{Settings.OptionFor(idle)} has no use in {layout}.");
        }

        var form = grid.Form.Count == 0 ? "" : $" ({string.Join(", ", grid.Form)})";
        var uses = this.uses.Keys.GroupBy(column => this.uses[column])
            .Select(use => Words.Key(use.First().Heading.Text) == Words.Key(use.Key) ? use.Key : $"{use.Key} from {List([.. use])}");
        var unused = Unused.ToList();
        var account = Report.Account(Source, filledRows);
        account.Summary.Add($"Read {Source}{form} as {layout}: {string.Join(", ", uses)}. {units}".TrimEnd());
        account.Summary.Add(Report.Tally(filledRows) + (unused.Count == 0 ? "" : $" Not used: {List(unused)}."));
        foreach (var column in Columns)
        {
            account.Columns.Add(new ColumnUse { Number = column.Index + 1, Header = column.Heading.Text });
            if (this.uses.TryGetValue(column, out var use))
            {
                account.Columns[^1].Role = use.Replace(' ', '_');
            }
        }

        return account;
    }

    private static string List(IReadOnlyList<Column> columns) => Words.List(columns, column => column.ToString(), longest: 16);
}
