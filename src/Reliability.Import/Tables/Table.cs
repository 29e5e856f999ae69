using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Files;
using Reliability.Import.Languages;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Import.Tables;

/// <summary>A file's columns and data rows. Rows count from 0, unlike those of a place.</summary>
internal sealed class Table
{
    private readonly Grid grid;
    private readonly TableBody body;

    private Table(Grid grid, TableSettings settings, CancellationToken cancellation)
    {
        (this.grid, Settings, Cancellation) = (grid, settings, cancellation);
        grid.Notices.ForEach(notice => Report.Notice(notice.Code, notice.Sentence));
        body = grid.RowCount > 0 ? new TableBody(grid, settings, Report, cancellation) : throw Error("the file is empty.");
        if (RowCount == 0)
        {
            throw Error("the file has no rows of data below its header.");
        }

        Settled = settings.Recipe.Clone();
        ForeignRemarks.Excuse(this);
        SavedHeaders.Compare(this);
        Uses = new(this);
    }

    /// <summary>The file's name in messages.</summary>
    public string Source => grid.Source;

    public TableSettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public ReadingReport Report { get; } = new();

    /// <summary>What each column has been taken for.</summary>
    public ColumnUses Uses { get; }

    /// <summary>The settings that were given, and those that the reading has since found.</summary>
    public TableRecipe Settled { get; }

    public IReadOnlyList<Column> Columns => body.Columns;

    public int RowCount => body.Rows.Count;

    public char? Delimiter => grid.Delimiter;

    /// <summary>A title that ends in a unit in brackets.</summary>
    public Heading? UnitTitle => body.UnitTitle;

    /// <summary>The decimal marks that the columns show, worked out once, when a column cannot tell by itself.</summary>
    public List<DecimalMark>? DecimalMarks { get; set; }

    /// <summary>The first currency that was read, and where it stands.</summary>
    public (string Sign, string Place)? Currency { get; set; }

    /// <summary>The offset from UTC that all the table's dates are brought to: that of the first dates read with one.</summary>
    public TimeSpan? Clock { get; set; }

    public static Table Open(InputFile file, TableSettings settings, CancellationToken cancellation) =>
        new(FileContent.Read(file, settings.File, settings.Recognizes, cancellation), settings, cancellation);

    public static string List(IReadOnlyList<Column> columns) =>
        Words.List(columns, column => column.ToString(), longest: 16);

    /// <inheritdoc cref="ColumnUses.Find"/>
    public Column? Find(ColumnRole role, Func<Column, bool>? accepts = null) => Uses.Find(role, accepts);

    public Column Require(ColumnRole role) => Find(role) ?? throw Missing(role);

    /// <summary>The columns with this header, or else the one with this number, counted from 1.</summary>
    public List<Column> Matching(string name)
    {
        name = Accents.Compose(name);
        var key = Words.Key(name);
        var matches = Columns.Where(column => column.Heading.Text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)).ToList();
        matches = matches.Count > 0 ? matches : [.. Columns.Where(column => key.Length > 0 && (column.Heading.Key == key || Words.Key(column.Heading.Text) == key))];
        matches = matches.Count > 0 ? matches : [.. Columns.Where(column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == name)];
        return matches;
    }

    /// <summary>The one column that a setting names.</summary>
    public Column Named(string name, string setting) => Matching(name) switch
    {
        [var only] => only,
        [] => throw Error($"{setting} names {Words.Quote(name)}, "
            + $"but the columns are {List(Columns)}.{SavedHeaders.Note(this)}", "MISSING_COLUMN"),
        var several => throw Error($"{setting} names {Words.Quote(name)}, which fits columns "
            + $"{Words.List(several, column => $"{column.Index + 1}")}. Give the number instead.", "BAD_SETTING"),
    };

    /// <summary>How a setting names a column: by its header if that is enough, and otherwise by its number.</summary>
    public string NameOf(Column column)
    {
        string header = column.Heading.Text;
        bool isPlain = header is not ("" or ['-', ..]) && !header.AsSpan().ContainsAny("=<>!")
            && SafeText.Of(header) == header;
        return isPlain && Matching(header) is [_] ? header : (column.Index + 1).ToString(CultureInfo.InvariantCulture);
    }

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

    /// <summary>A column's distinct values, up to one more than a profile lists.</summary>
    public List<string> Values(Column column, Func<int, bool>? rows = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        var values = new HashSet<string>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        ReadOnlySpan<char> last = [];
        for (var row = 0; row < RowCount && values.Set.Count <= Profile.MostValues; row++)
        {
            var cell = Cell(row, column);
            if (!cell.SequenceEqual(last) && !Words.IsBlank(cell) && rows?.Invoke(row) != false)
            {
                values.Add(cell);
                last = cell;
            }
        }

        return [.. values.Set];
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

    /// <summary>An answer that changes this file's part of the recipe.</summary>
    public Choice Choice(string meaning, Action<TableRecipe> set) =>
        new(meaning, recipe => set(Settings.File.In(recipe)));

    /// <summary>Asks about the table, or one of its columns. The reading goes on.</summary>
    public void Ask(string code, Column? column, string problem, IReadOnlyList<Choice> choices)
    {
        var doubt = new Doubt(code, new(Source, Column: column?.Index + 1), problem, choices);
        Settings.File.Doubts.Add(doubt with { Samples = column is null ? [] : Values(column) });
    }

    /// <summary>Asks about a cell.</summary>
    /// <param name="problem">Follows the cell's text and column.</param>
    public void Ask(string code, int row, Column column, string problem, IReadOnlyList<Choice> choices)
    {
        var cell = Cell(row, column);
        string subject = cell.IsEmpty ? $"{column}" : $"{Words.Quote(cell)} in {column}";
        Settings.File.Doubts.Add(
            new(code, Place(row, column), $"{subject} {problem}", choices) { Samples = Values(column) });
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

    public ImportException Idle(string problem) => Error(problem, "SETTING_HAS_NO_USE");

    /// <summary>Two lines on how the file was read, then the notices. Call it after reading.</summary>
    /// <param name="layout">Follows "as": "a parts list".</param>
    /// <param name="units">A sentence on the units, if there are any.</param>
    /// <param name="totals">A sentence on what the records add up to.</param>
    public FileAccount Describe(string layout, string units = "", string totals = "")
    {
        Uses.RefuseIdleNames(layout);
        int filledRows = grid.RowCount - (body.HasHeader ? 1 : 0);
        var form = grid.Form.Count == 0 ? "" : $" ({string.Join(", ", grid.Form)})";
        string unused = Uses.NotUsed is [] ? "" : $" Not used: {List(Uses.NotUsed)}.";
        var account = Report.Account(Source, filledRows);
        account.Summary.Add($"Read {Source}{form} as {layout}: {Uses}. {units}".TrimEnd());
        account.Summary.Add($"{totals} {Report.Tally(filledRows)}{unused}".TrimStart());
        account.Columns.AddRange(Columns.Select(Uses.ToMessage));
        return account;
    }
}
