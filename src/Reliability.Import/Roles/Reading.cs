using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>One way to read a log: the column that has each role so far.</summary>
internal sealed class Reading
{
    private const int SampleRun = 1000;

    private readonly Dictionary<LogRole, Profile> chosen = [];
    private readonly Dictionary<Column, Profile> profiles = [];
    private readonly HashSet<Column> taken = [];
    private readonly int[] sample;

    public Reading(Table table, RecordSettings settings, Purpose purpose)
    {
        (Table, Settings, Purpose) = (table, settings, purpose);
        Where = new(table, settings.Where, "`where`");
        Only = new(table, settings.Only, "`only`");
        Factors = [.. settings.Factors.Select(name => table.Named(name, "`factors`")).Distinct()];

        // The first rows show order and repeats. The rest are spread, since a sorted file changes further down.
        int step = Math.Max(1, (table.RowCount - SampleRun) / SampleRun);
        var rows = Enumerable.Range(0, table.RowCount).Where(Passes);
        sample = [.. rows.Where((_, index) => index < SampleRun || index % step == 0)];
    }

    public Table Table { get; }

    public RecordSettings Settings { get; }

    public Purpose Purpose { get; }

    public RowFilter Where { get; }

    public RowFilter Only { get; }

    public List<Column> Factors { get; }

    /// <summary>
    /// The columns of a table that has one for each system or component. Null for a row for each event.
    /// </summary>
    public List<Column>? SideBySide { get; set; }

    public bool IsDated => Dates is not null;

    /// <summary>The column of dates, or of their years.</summary>
    public Profile? Dates => this[LogRoles.Date] ?? this[LogRoles.Year];

    /// <summary>The column of ages, or of their upper bounds.</summary>
    public Profile? Ages => this[LogRoles.Time] ?? this[LogRoles.Upper];

    /// <summary>The columns that have no role, and that the recipe neither names nor sets aside.</summary>
    public List<Profile> Free => field ??= [.. Table.Uses.Free.Select(ProfileOf)];

    /// <summary>The columns that could date the rows, before any role is filled.</summary>
    public List<Profile> DateColumns => field ??= Free.FindAll(column => DateRole.MayDateRows(column, this));

    public Profile? this[LogRole role] => chosen.GetValueOrDefault(role);

    public bool Passes(int row) => Only.Passes(row) && Where.Passes(row);

    public bool IsFiltered(Profile column) => Where.Columns.Concat(Only.Columns).Contains(column.Column);

    public Profile ProfileOf(Column column)
    {
        if (!profiles.TryGetValue(column, out var profile))
        {
            Table.Cancellation.ThrowIfCancellationRequested();
            profiles[column] = profile = new(Table, column, sample, Passes);
        }

        return profile;
    }

    /// <summary>Keeps a column from every other role.</summary>
    public void Reserve(Column column)
    {
        if (taken.Add(column))
        {
            Free.Remove(ProfileOf(column));
        }
    }

    public void Give(LogRole role, Column column)
    {
        chosen[role] = ProfileOf(column);
        Reserve(column);
    }

    /// <summary>The column of a role, which the account and a saved recipe then show as used.</summary>
    public Column? Take(LogRole role) => this[role] is { } column ? Table.Uses.Take(column.Column, role) : null;

    /// <summary>
    /// Whether each system has one value in a column. Without a column of systems, whether the table has.
    /// </summary>
    public bool IsOnePerSystem(Profile column) =>
        this[LogRoles.System] is { } systems ? column.DependsOn(systems) : !column.Varies;

    /// <summary>Whether a column describes the systems, as their many rows show by agreeing.</summary>
    public bool DescribesSystems(Profile column) =>
        this[LogRoles.System] is { } systems && 2 * systems.Distinct <= systems.Filled && column.DependsOn(systems);
}
