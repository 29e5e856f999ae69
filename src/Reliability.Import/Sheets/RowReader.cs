using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Sheets;

/// <summary>Ties a table's optional columns to a message's fields. An absent column or an empty cell leaves its field absent.</summary>
internal sealed class RowReader<TRow>(Table table)
{
    private readonly List<Action<int, TRow>> fields = [];

    /// <summary>The row being read, for the errors of those who set its fields.</summary>
    public int Row { get; private set; }

    public List<TRow> Read(Func<int, TRow> start)
    {
        var rows = new List<TRow>(table.RowCount);
        for (Row = 0; Row < table.RowCount; Row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            rows.Add(start(Row));
            fields.ForEach(fill => fill(Row, rows[Row]));
        }

        return rows;
    }

    public void Each(Action<int, TRow> fill) => fields.Add(fill);

    public void Text(ColumnRole role, Action<TRow, string> set)
    {
        if (table.Find(role) is { } column)
        {
            fields.Add((row, message) => set(message, table.Text(row, column)));
        }
    }

    public void YesNo(ColumnRole role, Action<TRow, bool> set)
    {
        if (table.Find(role) is { } column)
        {
            var answers = new YesNoColumn(table, column);
            Add(row => answers[row], set);
        }
    }

    /// <summary>A total or a price. A header that makes it a rate, as "Failures (per month)" does, is refused rather than misread.</summary>
    public void Number(ColumnRole role, NumberKind kind, Action<TRow, double> set, Func<Column, bool>? accepts = null)
    {
        if (table.Find(role, accepts) is { } column)
        {
            var numbers = PeriodOf(column) is { } period && !table.Uses.IsNamed(role)
                ? throw table.Error($"{column} speaks of {period.Name}s, but the {role.Label} is not a rate. "
                    + $"If it holds the plain figure, confirm that with {table.Settings.OptionFor(role)}.")
                : new NumberColumn(table, column, kind);
            Add(row => numbers[row], set);
        }
    }

    /// <summary>A figure for a year, unless its header names another period.</summary>
    public void Yearly(ColumnRole role, NumberKind kind, Action<TRow, double> set)
    {
        if (table.Find(role) is { } column)
        {
            var heading = column.Heading;
            var period = PeriodOf(column);
            bool namesOther = period is null && Phrases.Split(heading.Note).Exists(word => Words.Key(word) == "per")
                && role.Name == "yearly_demand";
            if (namesOther || (period is not null && heading.Note.Any(char.IsAsciiDigit)))
            {
                throw table.Error($"the period of {column} is unclear. Give the {role.Label} for one year, "
                    + "or for one month under a header that ends in (per month).");
            }

            var numbers = new NumberColumn(table, column, kind);
            double periods = period?.InYear ?? 1;
            Add(row => numbers[row] * periods, set);
            if (periods != 1)
            {
                table.Report.Notice(
                    "PERIOD_CONVERTED", $"{column} was read as {period?.Each}'s figure, and turned into a year's.");
            }
        }
    }

    /// <summary>
    /// The standard deviation of a year's figure, from that of its own period or else of the figure's.
    /// </summary>
    public void YearlyDeviation(ColumnRole role, Column? figures, Action<TRow, double> set)
    {
        // Beside no demand, a bare "Std dev" may be that of anything.
        if (table.Find(role, column => figures is not null || role.Fit(column.Heading) > 1) is not { } column)
        {
            return;
        }

        // In German, "Std" is an hour.
        var period = PeriodOf(column, longerThanHour: true) ?? (figures is null ? null : PeriodOf(figures));
        var numbers = new NumberColumn(table, column);
        Add(row => numbers[row] * Math.Sqrt(period?.InYear ?? 1), set);
        table.Report.Notice(
            "DEVIATION_PERIOD", $"{column} was read as the standard deviation of {period?.Each ?? "a year"}'s demand.");
    }

    /// <param name="usual">The unit of bare numbers under a header that names none; without it they are refused.</param>
    public void Duration(ColumnRole role, TimeUnit wanted, Action<TRow, double> set, TimeUnit? usual = null, Func<Column, bool>? accepts = null)
    {
        if (table.Find(role, accepts) is not { } column)
        {
            return;
        }

        if (column.Heading.Unit is null && UnitColumns.Of(table, column) is { } units)
        {
            var numbers = new NumberColumn(table, column);
            TimeUnit UnitOf(int row) => UnitWords.Find(table.Cell(row, units)) is { Hours: not null } unit
                ? unit
                : throw table.Error(row, units, "is not a unit of time.");
            table.Uses.Use(units, "unit");
            Add(row => numbers[row] is { } value ? UnitOf(row).Convert(value, wanted) : null, set);
            return;
        }

        var times = new DurationColumn(table, column, wanted, usual);
        if (times.Stated is null && table.Sample(column).Count > 0)
        {
            table.Report.Notice("UNIT_ASSUMED", usual is null
                ? throw table.Error($"{column} names no unit. Add it to the header, as in {Words.Quote($"{column.Heading.Name} ({wanted.Plural})")}.")
                : $"{column} names no unit, and was read in {usual.Plural}. If that is wrong, add the unit to the header, in brackets.");
        }

        Add(row => times[row], set);
    }

    private static Period? PeriodOf(Column column, bool longerThanHour = false)
    {
        foreach (string key in Phrases.Mentions(column.Heading.Text).OrderByDescending(key => key.Length))
        {
            bool mayBeUnit = key.Length > 2 || key is "hr" or "mo" or "wk" or "yr" || Phrases.IsUnspaced(key[0]);
            var period = Vocabulary.After("per.", key) switch
            {
                "quarter" => new("quarter", 4),
                "half" => new("half year", 2),
                { } name => Period.Of(UnitWords.Find(name)),
                _ => mayBeUnit ? Period.Of(UnitWords.Find(key)) : null,
            };
            if (period is not null && !(longerThanHour && period.Name == "hour"))
            {
                return period;
            }
        }

        return null;
    }

    private void Add<T>(Func<int, T?> read, Action<TRow, T> set)
        where T : struct => fields.Add((row, message) =>
        {
            if (read(row) is { } value)
            {
                set(message, value);
            }
        });

    private sealed record Period(string Name, double InYear)
    {
        public string Each => Name == "hour" ? "an hour" : $"a {Name}";

        public static Period? Of(TimeUnit? unit) =>
            unit?.Hours >= 1 ? new(unit.Singular, TimeUnit.Year.Convert(1, unit)!.Value) : null;
    }
}
