using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>A table of failure records: its layout, its main columns, and the rows that the filters keep.</summary>
internal sealed class RecordTable
{
    private const string FillAdvice = " If an empty cell repeats the name above it, give `log.fill_down`.";
    private readonly RowFilter where;
    private readonly RowFilter only;
    private readonly NameColumn? systems;
    private readonly NameColumn? groups;

    /// <param name="groupRole">The role of the column that splits the file into studies.</param>
    /// <param name="needsTimes">False when only repair times are wanted, so that a column of ages is of no use.</param>
    public RecordTable(Table table, RecordSettings settings, ColumnRole groupRole, bool needsTimes = true)
    {
        (Table, Settings) = (table, settings);
        ReadsLives = needsTimes && groupRole == Roles.Component;
        Units = table.Unused.FirstOrDefault(column => Roles.UnitHeaders.Fit(column.Heading) > 0
            && table.Sample(column) is [_, ..] cells && cells.TrueForAll(cell => UnitWords.Find(cell) is not null) && (cells.Exists(cell => cell.Length > 1) || cells[0] == "h"));
        if (settings.IsColumnPerSystem != true)
        {
            Group = table.Find(groupRole);
            System = table.Find(Roles.System, column => column != Units) ?? (groupRole == Roles.Group ? table.Peek(Roles.Component) : null);
            System = System is null ? null : table.Use(System, Roles.System.Label);
            (Date, Time) = DateOrTime.Find(table, settings, needsTimes);
        }

        if (Date is not null ? settings.UndatedOption is not null : settings.DatedOption is not null)
        {
            throw table.Error(Date is not null
                ? $"{settings.UndatedOption} is for a table of ages, and this is a dated log, with its dates in {Date}."
                : $"{settings.DatedOption} is for a dated log, and no column of dates was found. Name it with `log.columns.date`.");
        }

        if (settings.FillDown && System is null && Group is null)
        {
            throw table.Error("`log.fill_down` repeats the names of systems, groups and components, and the file has no such column.");
        }

        systems = System is null ? null : new NameColumn(table, System, settings.FillDown);
        groups = Group is null ? null : new NameColumn(table, Group, settings.FillDown);
        where = new RowFilter(table, settings.Where, "`where`", Names);
        only = new RowFilter(table, settings.Only, "`only`", Names);
        Events = settings.IsColumnPerSystem != true && FindEvents() is { } events ? new EventColumn(table, table.Use(events, Roles.Event.Label), Date is not null) : null;
        if (!Enumerable.Range(0, table.RowCount).Any(Passes))
        {
            throw table.Error($"no row passes {(settings.Where.Count > 0 ? "`where`" : "`only`")}. {string.Join(' ', table.Report.Notices.Where(notice => notice.StartsWith('`')))}".TrimEnd());
        }
    }

    public Table Table { get; }

    public RecordSettings Settings { get; }

    /// <summary>Whether the rows are read for the lives of parts, where a planned replacement matters as much as a failure.</summary>
    public bool ReadsLives { get; }

    public Column? System { get; }

    public Column? Group { get; }

    public Column? Date { get; }

    public Column? Time { get; }

    /// <summary>A column that holds the unit of the times.</summary>
    public Column? Units { get; }

    public EventColumn? Events { get; }

    /// <summary>The columns that neither a role nor a filter has taken.</summary>
    public List<Column> Spare => [.. Table.Unused.Where(column => column != Units).Except(where.Columns).Except(only.Columns)];

    public string SystemName(int row) => systems?.Required(row, FillAdvice) ?? "";

    public string GroupName(int row) => groups?.Required(row, FillAdvice) ?? "";

    public EventKind Kind(int row) => Events?[row] ?? EventKind.Failure;

    public bool Passes(int row) => only.Passes(row) && where.Passes(row);

    /// <summary>Whether a row's system is in the study, even if the row itself is filtered out.</summary>
    public bool KeepsSystem(int row) => only.Passes(row) && where.PassesOn(row, System, Group)
        && (where.Passes(row) || ((systems is null || systems[row] is not null) && (groups is null || groups[row] is not null)));

    /// <summary>Whether a row is kept. `where` chooses among failures, so the start and end of observation stay, and so do planned replacements in a log.</summary>
    public bool Keeps(int row) => Passes(row) || (KeepsSystem(row) && Events?.TryRead(row) switch
    {
        EventKind.Start or EventKind.End => true,
        EventKind.Suspension => ReadsLives && Date is not null && !Words.IsBlank(Table.Cell(row, Date)),
        _ => false,
    });

    /// <summary>Each row of a system in the study, with that system, which is created and listed at its first row.</summary>
    public IEnumerable<(int Row, T System)> RowsBySystem<T>(List<T> found, Func<string, string, int, T> create)
    {
        var known = new Dictionary<(string, string), T>();
        for (var row = 0; row < Table.RowCount; row++)
        {
            Table.Cancellation.ThrowIfCancellationRequested();
            if (!KeepsSystem(row))
            {
                SkipFiltered(row);
                continue;
            }

            var (group, name) = (GroupName(row), SystemName(row));
            if (!known.TryGetValue((group, name), out var system))
            {
                found.Add(known[(group, name)] = system = create(group, name, row));
            }

            yield return (row, system);
        }
    }

    public void SkipFiltered(int row) => Table.Skip(row, only.Passes(row) ? "filtered out by `where`" : "filtered out by `only`");

    /// <summary>Names the systems that stay in the study although `where` left them no failure, since that may not be what was meant.</summary>
    public void MentionEmptied(IEnumerable<SystemEvents> systems)
    {
        var emptied = Settings.Where.Count == 0 ? [] : systems.Where(system => system.Failures.Count == 0).ToList();
        if (emptied.Count > 0)
        {
            Table.Report.Notice($"Counted as exposure, with no failure that passes `where`: {Words.List(emptied, system => system.Label)}. To leave such systems out, filter with `only`.");
        }
    }

    /// <summary>The report, with a word on any unused column that looks as if it mattered.</summary>
    public V1.FileAccount Describe(string layout, string units)
    {
        foreach (var column in Spare)
        {
            OverlookedColumn.Mention(this, column);
        }

        if (ReadsLives && Settings.Where.Count > 0)
        {
            FilteredSuspensions.Mention(this, where.Columns);
        }

        foreach (var column in where.Columns.Concat(only.Columns))
        {
            Table.Use(column, "filter");
        }

        return Table.Describe(layout, units);
    }

    private NameColumn? Names(Column column) => column == System ? systems : column == Group ? groups : null;

    private Column? FindEvents()
    {
        // In a log, "event" and "status" are as often a description or the state of a work order.
        bool Readable(Column column) => Date is null
            || (RowFilter.Values(Table, column, Passes) is var values && (Roles.Event.Fit(column.Heading) > 1
                ? values.Exists(value => EventColumn.Word(value) is not null || Words.Key(value) is "0" or "1" or "y" or "n" or "t" or "yes" or "no" or "ya" or "tidak" or "true" or "false")
                : values.Exists(value => EventColumn.Word(value) != EventKind.Suspension) && values.TrueForAll(value => EventColumn.Word(value) is not null)));

        // Under any header, a column of nothing but event words that are not all failures cannot be left unread.
        bool SpeaksForItself(Column column) => !HeaderFinder.IsValue(Table.Text(0, column)) && RowFilter.Values(Table, column, Passes) is var values
            && values.TrueForAll(value => EventColumn.Word(value) is not (null or EventKind.FailedBefore))
            && values.Exists(value => EventColumn.Word(value) != EventKind.Failure)
            && values.Exists(value => EventColumn.Word(value) == EventKind.Failure);

        return Table.Peek(Roles.Event, column => Readable(column) && !(column.Heading.Key == "failure" && RowNumbers.CountsUp(Table, column)))
            ?? Table.Unused.FirstOrDefault(SpeaksForItself);
    }
}
