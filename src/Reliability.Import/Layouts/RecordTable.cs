using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>A table of failure records: the roles of its columns, and the rows that the filters keep.</summary>
internal sealed class RecordTable
{
    private readonly NameColumn? systems;
    private readonly NameColumn? groups;
    private readonly NameColumn? sites;

    public RecordTable(Table table, RecordSettings settings, Purpose purpose)
    {
        (Table, Settings) = (table, settings);
        Reading = RoleChooser.Read(table, settings, purpose);
        Group = Reading.Take(purpose == Purpose.Histories ? LogRoles.Group : LogRoles.Component);
        System = Reading.Take(LogRoles.System) ?? ComponentsAsSystems();
        Date = Reading.Take(LogRoles.Date) ?? Reading.Take(LogRoles.Year);
        Time = Reading.Take(LogRoles.Time);
        RefuseIdleSettings();
        systems = NamesIn(System);
        groups = NamesIn(Group);
        sites = NamesIn(Reading.Take(LogRoles.Site));
        Events = Reading.Take(LogRoles.Event) is null ? null : new(Reading);
        Status = Reading.Take(LogRoles.OrderStatus);
        Modes = Reading.Take(LogRoles.Mode) is { } modes ? new(table, modes) : null;
        Factors = new(this);
        if (!Enumerable.Range(0, table.RowCount).Any(Passes))
        {
            string notices = string.Join(' ', table.Report.Notices.Where(notice => notice.StartsWith('`')));
            string setting = settings.Where.Count > 0 ? "`where`" : "`only`";
            throw table.Error($"no row passes {setting}. {notices}".TrimEnd(), "NO_ROWS");
        }

        if (settings.Events.Count > 0 && Events is null && settings.IsColumnPerSystem != true)
        {
            throw table.Idle($"`events` gives meanings to {Words.QuotedList([.. settings.Events.Keys])}, but no column "
                + "holds them. Name the column with `log.columns.event`.");
        }

        AskAboutUnnamed(System, systems);
        AskAboutUnnamed(Group, groups);
    }

    public Table Table { get; }

    public RecordSettings Settings { get; }

    public Reading Reading { get; }

    /// <summary>
    /// Whether a planned replacement matters as much as a failure, as it does for the lives of parts.
    /// </summary>
    public bool ReadsLives => Reading.Purpose == Purpose.Lives;

    public Column? System { get; }

    public Column? Group { get; }

    public Column? Date { get; }

    public Column? Time { get; }

    public EventColumn? Events { get; }

    /// <summary>How each part failed, if the recipe names that column.</summary>
    public NameColumn? Modes { get; }

    public FactorColumns Factors { get; }

    /// <summary>Whether a question is open already, so that a further doubt may come only from a wrong guess.</summary>
    public bool IsInDoubt => Table.Settings.File.Doubts.Any;

    /// <summary>The conditions of `only` that choose among assets.</summary>
    public IEnumerable<Condition> AssetConditions => Reading.Only.Conditions.Where(each => each.Column != Components);

    private Column? Status { get; }

    // To choose one of these leaves no asset out, since an asset on which it never failed is evidence too.
    private Column? Components => ReadsLives ? Group : null;

    /// <summary>Empty without a column of systems, and null where that column has no name.</summary>
    public string? SystemName(int row) => systems is null ? ""
        : sites?[row] is { } site && systems[row] is { } name ? $"{site} {name}"
        : systems[row];

    public string? GroupName(int row) => groups is null ? "" : groups[row];

    public EventKind Kind(int row) => Events?[row] ?? EventKind.Failure;

    public bool RecordsNothing(int row) => IsCancelled(row) || Events?.TryRead(row) == EventKind.Ignored;

    public bool Passes(int row) => Reading.Passes(row);

    /// <summary>Whether a row's system is in the study, even if the row itself is filtered out.</summary>
    public bool KeepsSystem(int row) =>
        Reading.Only.PassesBut(row, Components) && Reading.Where.PassesOn(row, System) && SystemName(row) is not null;

    /// <summary>The same for the row's component on that system.</summary>
    public bool KeepsPosition(int row) => KeepsSystem(row)
        && Reading.Only.PassesOn(row, Group) && Reading.Where.PassesOn(row, Group) && GroupName(row) is not null;

    /// <summary>
    /// Whether a row is kept. `where` chooses among failures, so the start and end of observation stay, and so does
    /// whatever renews a part or a system in a log.
    /// </summary>
    public bool Keeps(int row) => Passes(row) || (KeepsPosition(row) && !IsCancelled(row) && Events?.TryRead(row) switch
    {
        EventKind.Start or EventKind.End => true,
        EventKind.Replacement when !ReadsLives => Reading.Purpose == Purpose.Histories,
        EventKind.Suspension or EventKind.Preventive or EventKind.Replacement or EventKind.Overhaul =>
            ReadsLives && Date is not null && !Words.IsBlank(Table.Cell(row, Date)),
        _ => false,
    });

    /// <summary>Each row of a system in the study, with that system, which is created and listed at its first row.</summary>
    public IEnumerable<(int Row, T System)> RowsBySystem<T>(List<T> found, Func<string, string, int, T> create)
    {
        var known = new Dictionary<(string, string), T>();
        for (int row = 0; row < Table.RowCount; row++)
        {
            Table.Cancellation.ThrowIfCancellationRequested();
            if (!KeepsPosition(row))
            {
                Skip(row);
                continue;
            }

            var (group, name) = (GroupName(row)!, SystemName(row)!);
            if (!known.TryGetValue((group, name), out var system))
            {
                found.Add(known[(group, name)] = system = create(group, name, row));
            }

            yield return (row, system);
        }
    }

    /// <summary>Accounts for a row that a filter drops, or that records nothing.</summary>
    public void Skip(int row) => Table.Skip(row,
        !Reading.Only.Passes(row) ? "filtered out by `only`"
        : !Reading.Where.Passes(row) ? "filtered out by `where`"
        : IsCancelled(row) ? "of cancelled orders"
        : "recording no failure or replacement");

    /// <summary>
    /// Names the systems that stay although `where` left them no failure, since that may not be meant.
    /// </summary>
    public void MentionEmptied(IEnumerable<SystemEvents> all)
    {
        var emptied = Settings.Where.Count == 0 ? [] : all.Where(system => system.FailureCount == 0).ToList();
        if (emptied.Count > 0)
        {
            Table.Report.Notice("EXPOSURE_ONLY",
                $"Counted as exposure, with no failure that passes `where`: {Words.List(emptied, each => each.Label)}. "
                + "To leave such systems out, filter with `only`.");
        }
    }

    /// <summary>The account, with a word on any unused column that parts the rows.</summary>
    public FileAccount Describe(string layout, string units, RecordTotals totals, TimeUnit unit)
    {
        Events?.Mention();
        UnusedColumns.Mention(this);
        if (ReadsLives && Settings.Where.Count > 0)
        {
            FilteredSuspensions.Mention(this, Reading.Where.Columns);
        }

        foreach (var column in Reading.Where.Columns.Concat(Reading.Only.Columns))
        {
            Table.Uses.Use(column, "filter");
        }

        var account = Table.Describe(layout, units, Totals.Sentence(totals, unit));
        account.Totals = totals;
        return account;
    }

    private bool IsCancelled(int row) => Status is not null && EventWords.IsCancelled(Table.Cell(row, Status));

    // A list of components with no asset is one machine's, and each of them is repaired on its own.
    private Column? ComponentsAsSystems()
    {
        if (Reading.Purpose != Purpose.Histories || Reading.SideBySide is not null
            || Table.Uses.Peek(LogRoles.Component) is not { } components || Table.Uses.IsNamed(LogRoles.Component))
        {
            return null;
        }

        if (Reading.ProfileOf(components).Varies)
        {
            Table.Report.Notice("COMPONENTS_AS_SYSTEMS", $"No column names the assets, so each name in {components} "
                + "was taken for a system of its own. If another column does, give `log.columns.system`.");
        }

        Reading.Give(LogRoles.System, components);
        return Reading.Take(LogRoles.System);
    }

    private NameColumn? NamesIn(Column? column)
    {
        if (column is null)
        {
            return null;
        }

        var names = new NameColumn(Table, column, Settings.FillDown, Settings.AlikeNames ?? AlikeNames.Unspecified);
        Reading.Where.UseNames(column, names);
        Reading.Only.UseNames(column, names);
        return names;
    }

    private void RefuseIdleSettings()
    {
        if (Date is not null && Settings.UndatedOption is { } undated)
        {
            throw Table.Idle($"{undated} is for a table of ages, and this is a dated log, with its dates in {Date}.");
        }

        if (Date is null && Settings.DatedOption is { } dated)
        {
            throw Table.Idle(
                $"{dated} is for a dated log, and no column of dates was found. Name it with `log.columns.date`.");
        }

        if (Settings is { WatchedFrom: not null, TimesAreGaps: not false } && ReadsLives
            && !Settings.ReadsAges(Reading[LogRoles.Time], isSystem: false))
        {
            throw Table.Idle("`watched_from` is for a table of systems' ages, and not of lives.");
        }

        if (Settings.AlikeNames is not null && System is null && Group is null)
        {
            throw Table.Idle("`alike_names` has no use without a column of systems, groups or components.");
        }

        if (Settings.FillDown && System is null && Group is null)
        {
            throw Table.Idle(
                "`log.fill_down` repeats the names of systems, groups and components, "
                + "and the file has no such column.");
        }
    }

    private void AskAboutUnnamed(Column? column, NameColumn? names)
    {
        // In a table of lives the systems decide nothing.
        if (column is null || (column == System && Date is null && Reading.Purpose != Purpose.Histories
            && !Settings.ReadsAges(Reading[LogRoles.Time], isSystem: false)))
        {
            return;
        }

        bool Matters(int row) => Passes(row) && !RecordsNothing(row);
        var unnamed = Enumerable.Range(0, Table.RowCount).Where(row => names![row] is null && Matters(row)).ToList();
        if (unnamed.Count == 0)
        {
            return;
        }

        // Merged cells leave each name at the head of its run, and seldom anywhere else.
        int named = Table.RowCount - unnamed.Count;
        bool looksMerged = !Settings.FillDown
            && names![0] is not null
            && unnamed.TrueForAll(row => Table.Cell(row, column).IsEmpty)
            && (named == names.Distinct.Count || unnamed.Count > named);
        string condition = $"{Table.NameOf(column)}!=";
        Choice[] fill = [Table.Choice("an empty cell repeats the name above it", form => form.FillDown = true)];
        string rows = ReadingReport.Rows(unnamed.ConvertAll(Table.RowNumber));
        var drop = new Choice("those rows are about something else", recipe => recipe.Where.Add(condition));
        string fault = Table.Cell(unnamed[0], column).IsEmpty ? "is empty" : "is no name";
        string problem = $"{fault}, so it is not known what failed in {rows}.";
        Table.Ask("NAME_MISSING", unnamed[0], column, problem, [.. looksMerged ? fill : [], drop]);
    }
}
