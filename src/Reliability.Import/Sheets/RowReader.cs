using Reliability.Import.Cells;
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
    public void Number(ColumnRole role, NumberKind kind, Action<TRow, double> set)
    {
        if (table.Find(role) is { } column)
        {
            var numbers = PeriodOf(column) is { } unit && !table.IsNamed(role)
                ? throw table.Error($"{column} speaks of {unit.Plural}, but the {role.Label} is not a rate. If it holds the plain figure, confirm that with {table.Settings.OptionFor(role)}.")
                : new NumberColumn(table, column, kind);
            Add(row => numbers[row], set);
        }
    }

    /// <summary>A figure for a year, unless its header names another period.</summary>
    public void Yearly(ColumnRole role, NumberKind kind, Action<TRow, double> set)
    {
        if (table.Find(role) is { } column)
        {
            var period = PeriodOf(column) ?? TimeUnit.Year;
            double periods = column.Heading.Note.Any(char.IsAsciiDigit) && PeriodOf(column) is not null
                ? throw table.Error($"the period of {column} is unclear. Give the {role.Label} for one year, or for one month under a header that ends in (per month).")
                : TimeUnit.Year.Convert(1, period)!.Value;
            var numbers = new NumberColumn(table, column, kind);
            Add(row => numbers[row] * periods, set);
            if (period != TimeUnit.Year)
            {
                table.Report.Notice($"{column} was read as {period.Each}'s figure, and turned into a year's.");
            }
        }
    }

    /// <param name="usual">The unit of bare numbers under a header that names none; without it they are refused.</param>
    public void Duration(ColumnRole role, TimeUnit wanted, Action<TRow, double> set, TimeUnit? usual = null, Func<Column, bool>? accepts = null)
    {
        if (table.Find(role, accepts) is not { } column)
        {
            return;
        }

        var times = new DurationColumn(table, column, wanted, usual);
        if (times.Stated is null && table.Sample(column).Count > 0)
        {
            table.Report.Notice(usual is null
                ? throw table.Error($"{column} names no unit. Add it to the header, as in {Words.Quote($"{column.Heading.Name} ({wanted.Plural})")}.")
                : $"{column} names no unit, and was read in {usual.Plural}. If that is wrong, add the unit to the header, in brackets.");
        }

        Add(row => times[row], set);
    }

    private static TimeUnit? PeriodOf(Column column) => column.Heading.Text.ToLowerInvariant().Split(" _/,-()[]%".ToCharArray())
        .Select(word => word switch
        {
            "monthly" or "bulanan" => TimeUnit.Month,
            "weekly" or "mingguan" => TimeUnit.Week,
            "daily" or "harian" => TimeUnit.Day,
            "hr" or { Length: > 2 } or "mo" or "wk" or "yr" => UnitWords.Find(word),
            _ => null,
        })
        .FirstOrDefault(unit => unit?.Hours >= 1);

    private void Add<T>(Func<int, T?> read, Action<TRow, T> set)
        where T : struct => fields.Add((row, message) =>
        {
            if (read(row) is { } value)
            {
                set(message, value);
            }
        });
}
