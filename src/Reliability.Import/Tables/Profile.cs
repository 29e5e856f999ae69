using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>What most of a column's cells are.</summary>
internal enum ValueKind
{
    Empty,
    Text,
    Number,
    Date,
    Month,

    /// <summary>Hours and minutes: a time of day, or a duration.</summary>
    Clock,
}

/// <summary>What a column's values show, whatever its header says.</summary>
internal sealed class Profile
{
    /// <summary>More distinct values than this are not listed.</summary>
    public const int MostValues = 100;

    private const int CellsForKind = 60;

    private readonly Table table;
    private readonly Func<int, bool> counts;
    private List<string>? values;

    /// <param name="sample">The rows on which columns are compared with each other.</param>
    /// <param name="counts">Whether a row's value is listed. A rare code matters, so every row is asked.</param>
    public Profile(Table table, Column column, int[] sample, Func<int, bool> counts)
    {
        (this.table, Column, this.counts) = (table, column, counts);
        Cells = Array.ConvertAll(
            sample, row => Words.IsBlank(table.Cell(row, column)) ? null : table.Text(row, column));
        List<string> filled = Cells.OfType<string>().ToList();
        filled = filled.Count > 0 ? filled : Values;
        Filled = Cells.Count(cell => cell is not null);
        Distinct = filled.Distinct(StringComparer.OrdinalIgnoreCase).Count();
        Kind = MostCommon(filled.Take(CellsForKind));
    }

    public Column Column { get; }

    public Heading Heading => Column.Heading;

    public ValueKind Kind { get; }

    /// <summary>The cells of the sample, null where blank.</summary>
    public string?[] Cells { get; }

    /// <summary>How many of those hold a value.</summary>
    public int Filled { get; }

    /// <summary>How many different values those are.</summary>
    public int Distinct { get; }

    /// <summary>The different values of the whole column, in the order that they appear.</summary>
    public List<string> Values => values ??= table.Values(Column, counts);

    public bool HasBlanks => Filled < Cells.Length;

    /// <summary>The sample as numbers. Where the decimal mark is in doubt, either serves to compare columns.</summary>
    public double?[] Numbers => field ??= ReadNumbers();

    /// <summary>
    /// The sample as dates, in the order of day and month that it shows, or with years as their first days.
    /// </summary>
    public DateTime?[] Dates => field ??= ReadDates();

    public bool IsWhole =>
        Kind == ValueKind.Number && Numbers.All(number => number is null || double.IsInteger(number.Value));

    public bool HoldsYears => IsWhole && Lies(WrittenDate.FirstYear, WrittenDate.LastYear);

    /// <summary>Whether values come again, as names and codes do, and measurements and order numbers do not.</summary>
    public bool Repeats => Distinct < Filled;

    public bool Varies => Values.Count > 1;

    /// <summary>Whether it has two values like yes and no or 1 and 2, or else one mark among empty cells.</summary>
    public bool IsFlag => Values.Count == (HasBlanks && !Varies ? 1 : 2) && Values.TrueForAll(IsFlagValue);

    /// <summary>Whether it numbers the rows, or each system's failures.</summary>
    public bool CountsUp => RowNumbers.CountsUp(table, Column)
        && 4 * Numbers.Zip(Numbers.Skip(1)).Count(pair => pair.Second > pair.First + 1 || pair.Second == pair.First)
            <= Filled;

    /// <summary>The mean number of words in a cell.</summary>
    public double WordCount => Values.Count == 0 ? 0 : Values.Average(value => value.Count(' '.Equals) + 1);

    /// <summary>The share of its different values that pass a test.</summary>
    public double Share(Func<string, bool> test) => Values.Count == 0 ? 0 : (double)Values.Count(test) / Values.Count;

    public bool Lies(double least, double most) => Numbers.All(number => !(number < least) && !(number > most));

    /// <summary>Whether rows that agree in another column agree in this one, empty cells aside.</summary>
    public bool DependsOn(Profile other)
    {
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        return other.Cells.Zip(Cells).All(pair => pair is not ({ } key, { } value)
            || seen.TryAdd(key, value)
            || seen[key].Equals(value, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether the two columns part the rows alike, as a code and its name do.</summary>
    public bool Mirrors(Profile other) => Filled == other.Filled && DependsOn(other) && other.DependsOn(this);

    /// <summary>Whether the two columns are one measure in two units.</summary>
    public bool IsProportionalTo(Profile other)
    {
        var ratios = Numbers.Zip(other.Numbers, (one, two) => one / two).OfType<double>().Where(double.IsFinite)
            .ToList();
        return ratios.Count > 2 && ratios.TrueForAll(ratio => Math.Abs((ratio / ratios[0]) - 1) < 1e-3);
    }

    /// <summary>Whether no number is above the other column's in its row, and some are below.</summary>
    public bool IsBelow(Profile other) => IsBelow(Numbers, other.Numbers);

    /// <summary>Whether no date is after the other column's in its row, and some are before.</summary>
    public bool IsBefore(Profile other) => IsBelow(Dates, other.Dates);

    private static bool IsBelow<T>(T?[] left, T?[] right)
        where T : struct, IComparable<T>
    {
        var signs = left.Zip(right, (one, other) => other is null ? null : one?.CompareTo(other.Value)).ToList();
        return signs.Exists(sign => sign < 0) && !signs.Exists(sign => sign > 0);
    }

    private static bool IsFlagValue(string value) =>
        value is "2" or "-1" or "2.0" or "T" or "t" or "X" or "x" || YesNoColumn.Plain(value) is not null;

    private static ValueKind MostCommon(IEnumerable<string> cells)
    {
        var counts = new int[Enum.GetValues<ValueKind>().Length];
        foreach (string cell in cells)
        {
            counts[(int)KindOf(cell)]++;
        }

        // A few words among values are slips, which the reading will name.
        int words = counts[(int)ValueKind.Text];
        counts[(int)ValueKind.Text] -= words > 0 && words < counts.Sum() ? 1 : 0;
        return (ValueKind)Array.IndexOf(counts, counts.Max());
    }

    private static ValueKind KindOf(string cell) =>
        !cell.AsSpan().ContainsAnyInRange('0', '9') ? ValueKind.Text
        : WrittenDate.Parse(cell) is not null ? ValueKind.Date
        : WrittenNumber.Parse(cell) is not null || WrittenDuration.Seconds(cell) is not null ? ValueKind.Number
        : WrittenTime.Parse(cell) is not null || WrittenTime.Elapsed(cell) is not null ? ValueKind.Clock
        : WrittenMonth.Parse(cell) is not null ? ValueKind.Month
        : ValueKind.Text;

    private double?[] ReadNumbers()
    {
        var written = Array.ConvertAll(Cells, cell => WrittenNumber.Parse(cell));
        var known = written.OfType<WrittenNumber>().ToList();
        var mark = table.Settings.File.DecimalMark
            ?? known.Select(number => number.Proves).FirstOrDefault(each => each is not null);

        // Beside 816, 3.072 is the larger of its two readings.
        bool isGrouped = known.Exists(number => !number.IsAmbiguous && number.WithPoint >= 100);
        double? Read(WrittenNumber number) => !number.IsAmbiguous ? number.WithPoint ?? number.WithComma
            : mark is { } proven ? number.With(proven)
            : isGrouped ? Math.Max(number.WithPoint!.Value, number.WithComma!.Value)
            : number.WithPoint;
        return Array.ConvertAll(written, number => number is null ? null : Read(number.Value));
    }

    private DateTime?[] ReadDates()
    {
        var written = Array.ConvertAll(Cells, cell => WrittenDate.Parse(cell));
        var order = table.Settings.File.DateOrder
            ?? written.Select(date => date?.Proves).FirstOrDefault(each => each is not null);
        DateTime? Read(string? cell, WrittenDate? date) =>
            cell is null ? null : date?.Read(order ?? V1.DateOrder.DayFirst) ?? DateColumn.FromOtherForm(cell, true);
        return [.. Cells.Zip(written, Read)];
    }
}
