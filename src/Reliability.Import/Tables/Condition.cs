using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>One condition on a column's cells.</summary>
/// <param name="Sign">One of =, !=, &lt;, &lt;=, &gt; and &gt;=.</param>
internal sealed record Condition(Column Column, string Sign, string Value)
{
    public bool Compares => Sign is not ("=" or "!=");

    public static Condition Parse(string text, Table table, string setting)
    {
        // A header may itself hold a sign, as "Cost>100" does.
        int equals = text.IndexOf('=');
        bool IsHeader(Column column) => column.Heading.Text == text[..equals].TrimEnd('!').Trim();
        int at = equals > 0 && table.Columns.Any(IsHeader) ? equals : text.AsSpan().IndexOfAny("=<>");
        if (at < 1)
        {
            throw ImportException.BadSetting($"{setting}: {Words.Quote(text)} must be COLUMN=VALUE or COLUMN!=VALUE, "
                + "or compare with <, <=, > or >=.");
        }

        int start = text[at] == '=' && text[at - 1] == '!' ? at - 1 : at;
        int end = text[at] != '=' && text.AsSpan(at + 1).StartsWith('=') ? at + 2 : at + 1;
        string[] words = Accents.Compose(text[end..]).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new(table.Named(text[..start], setting), text[start..end], string.Join(' ', words));
    }

    /// <summary>The test of a row, for a condition that compares. An empty cell fails it.</summary>
    public Func<int, bool> Comparison(Table table, string setting)
    {
        if (DateColumn.FromOption(table, Value, setting) is { } bound)
        {
            // A day alone stands for all of that day.
            var dates = new DateColumn(table, Column);
            bool isDay = bound.TimeOfDay == TimeSpan.Zero;
            return row => dates[row] is { } date && Holds((isDay ? date.Date : date).CompareTo(bound));
        }

        if (!double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double limit)
            || !double.IsFinite(limit))
        {
            throw ImportException.BadSetting(
                $"{setting}: {Words.Quote(Value)} must be a number such as 1250.5, or a date such as 2024-01-31.");
        }

        var written = table.Sample(Column).ConvertAll(cell => WrittenNumber.Parse(cell));
        var kind = written.Exists(number => number?.IsMoney == true) ? NumberKind.Money : NumberKind.Plain;
        var numbers = new NumberColumn(table, Column, kind) { TakesExceeded = true };
        var durations = DurationColumn.StatedUnit(table, Column) is null || kind == NumberKind.Money
            ? null
            : new DurationColumn(table, Column).TakingExceeded();
        return row => (durations is null ? numbers[row] : durations[row]) is { } value && Holds(value.CompareTo(limit));
    }

    private bool Holds(int order) => order == 0 ? Sign.EndsWith('=') : order < 0 == (Sign[0] == '<');
}
