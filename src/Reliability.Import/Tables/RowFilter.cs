using System.Collections;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>
/// Conditions such as Type=REPAIR and Cost>=500. A column's values are alternatives; the rest must hold.
/// </summary>
internal sealed class RowFilter
{
    private readonly Table table;
    private readonly List<Test> tests = [];

    /// <param name="setting">The mark of the setting that gave the conditions.</param>
    public RowFilter(Table table, IEnumerable<string> conditions, string setting)
        : this(table, conditions.Select(text => Condition.Parse(text, table, setting)).ToList(), setting)
    {
        foreach (var (column, _, value) in Conditions.Where(condition => !condition.Compares))
        {
            bool Holds(int row) => table.Cell(row, column).Equals(value, StringComparison.OrdinalIgnoreCase);
            if (value.Length > 0 && !Enumerable.Range(0, table.RowCount).Any(Holds))
            {
                string values = Words.QuotedList(table.Values(column));
                table.Report.Notice(
                    "VALUE_NOT_FOUND",
                        $"{setting}: no row has {Words.Quote(value)} in {column}, which holds {values}.");
            }
        }
    }

    public RowFilter(Table table, IReadOnlyList<Condition> conditions, string setting)
    {
        (this.table, Conditions) = (table, conditions);
        foreach (var alike in conditions.GroupBy(condition => (condition.Column, condition.Sign)))
        {
            var (column, sign) = alike.Key;
            tests.AddRange(alike.First().Compares
                ? alike.Select(each => new Test(column, sign, Evaluate(each.Comparison(table, setting))))
                : [new(column, sign, Matches(column, sign, null))]);
        }
    }

    public IReadOnlyList<Condition> Conditions { get; }

    public IEnumerable<Column> Columns => Conditions.Select(condition => condition.Column).Distinct();

    /// <summary>Judges a column by its names, which know what empty cells stand for.</summary>
    public void UseNames(Column column, NameColumn names)
    {
        for (int i = 0; i < tests.Count; i++)
        {
            if (tests[i].Column == column && tests[i].Sign is "=" or "!=")
            {
                tests[i] = tests[i] with { Passes = Matches(column, tests[i].Sign, names) };
            }
        }
    }

    public bool Passes(int row)
    {
        foreach (var test in tests)
        {
            if (!test.Passes[row])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a row passes the conditions on one column, whatever the others say.</summary>
    public bool PassesOn(int row, Column? column)
    {
        foreach (var test in tests)
        {
            if (ReferenceEquals(test.Column, column) && !test.Passes[row])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a row passes the conditions on every column but one.</summary>
    public bool PassesBut(int row, Column? column)
    {
        foreach (var test in tests)
        {
            if (!ReferenceEquals(test.Column, column) && !test.Passes[row])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a condition asks for this very value.</summary>
    public bool Chooses(Column column, string value) => Conditions.Any(each =>
        each.Column == column && each.Sign == "=" && each.Value.Equals(value, StringComparison.OrdinalIgnoreCase));

    private BitArray Matches(Column column, string sign, NameColumn? names)
    {
        var values = Conditions.Where(each => each.Column == column && each.Sign == sign)
            .Select(each => each.Value)
            .ToHashSet(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
        bool IsWritten(int row) => table.Cell(row, column) is { IsEmpty: false } cell && values.Contains(cell);
        if (names is not null)
        {
            // Any spelling of a name stands for all of its rows.
            var named = Enumerable.Range(0, table.RowCount).Where(IsWritten).Select(row => names[row]);
            values.Set.UnionWith(named.OfType<string>().ToHashSet());
        }

        bool Holds(int row) => names is null
            ? values.Contains(table.Cell(row, column))
            : values.Contains(names[row].AsSpan()) || IsWritten(row);
        return Evaluate(row => Holds(row) == (sign == "="));
    }

    private BitArray Evaluate(Func<int, bool> test)
    {
        var passes = new BitArray(table.RowCount);
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            passes[row] = test(row);
        }

        return passes;
    }

    private sealed record Test(Column Column, string Sign, BitArray Passes);
}
