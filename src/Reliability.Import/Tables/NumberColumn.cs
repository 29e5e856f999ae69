using System.Globalization;
using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>What a column's numbers stand for, which decides the signs allowed beside them and how 1.250 is read.</summary>
internal enum NumberKind
{
    Plain,

    /// <summary>A count or score. 1.250 is 1250.</summary>
    Whole,

    /// <summary>May carry a currency. 1.250 is 1250, unless the file shows otherwise.</summary>
    Money,

    /// <summary>A share. 5%, or 5 under a header with %, is 0.05.</summary>
    Fraction,

    /// <summary>May carry a unit of time. Read through <see cref="DurationColumn"/>.</summary>
    Duration,
}

/// <summary>Reads a column's numbers, with the decimal separator that the whole column, and then the file, gives evidence for.</summary>
internal sealed class NumberColumn
{
    private readonly Table table;
    private readonly Column column;
    private readonly NumberKind kind;
    private readonly DecimalMark mark;

    public NumberColumn(Table table, Column column, NumberKind kind = NumberKind.Plain)
    {
        (this.table, this.column, this.kind) = (table, column, kind);
        mark = table.Settings.File.DecimalMark ?? Decide(new DecimalEvidence(table, column));
        if (kind == NumberKind.Money && WrittenNumber.CurrencyIn(column.Heading.Text) is { } currency)
        {
            table.Currency ??= (currency, column.ToString());
            if (table.Currency.Value.Sign != currency)
            {
                throw table.Error($"{column} {OtherCurrency(currency)}");
            }
        }
    }

    /// <summary>Whether cells may be written as 4198+.</summary>
    public bool TakesExceeded { get; set; }

    private string Option => table.Settings.File.Mark("decimal_separator");

    /// <summary>The number in a row, or null for an empty cell.</summary>
    public double? this[int row] => Read(row, out _);

    public double Required(int row) => this[row] ?? throw table.Empty(row, column);

    public double? Read(int row, out TimeUnit? unit)
    {
        const double LargestWhole = 1L << 53;
        unit = null;
        var cell = table.Cell(row, column);
        if (Words.IsBlank(cell))
        {
            return null;
        }

        var number = WrittenNumber.Parse(cell) ?? throw table.Error(row, column, "is not a finite number.");
        var value = number.With(table.IsStoredNumber(row, column) ? DecimalMark.Point : mark)
            ?? throw table.Error(row, column, $"is not a number with a decimal {Name(mark)}. Correct it, or check {Option}.");
        var stray = number.IsMoney && kind != NumberKind.Money ? "a currency"
            : number.IsPercentage && kind != NumberKind.Fraction ? "a percent sign"
            : number.Unit is not null && kind != NumberKind.Duration ? "a unit"
            : number.IsExceeded && !TakesExceeded ? "the sign of a lower bound"
            : null;
        if (stray is not null)
        {
            throw table.Error(row, column, $"has {stray}, which does not belong in this column.");
        }

        if (kind == NumberKind.Whole && (!double.IsInteger(value) || Math.Abs(value) > LargestWhole))
        {
            throw table.Error(row, column, double.IsInteger(value) ? "is too large." : "is not a whole number.");
        }

        if (number.Currency is { } currency && (table.Currency ??= (currency, $"{column} in row {table.RowNumber(row)}")).Sign != currency)
        {
            throw table.Error(row, column, OtherCurrency(currency));
        }

        unit = number.Unit;
        return kind == NumberKind.Fraction && (number.IsPercentage || column.Heading.IsPercentage) ? value / 100 : value;
    }

    private static string Name(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private string OtherCurrency(string currency) =>
        $"is in {currency}, but {table.Currency?.Place} is in {table.Currency?.Sign}. Amounts are not converted, so write them all in one currency.";

    private DecimalMark Decide(DecimalEvidence own)
    {
        if (own.PointRow >= 0 && own.CommaRow >= 0)
        {
            var (first, second) = (Math.Min(own.PointRow, own.CommaRow), Math.Max(own.PointRow, own.CommaRow));
            throw table.Error(second, column,
                $"has another decimal separator than {Words.Quote(table.Cell(first, column))} in row {table.RowNumber(first)}. Write the column's numbers in one way.");
        }

        if (own.AmbiguousRow < 0 || own.Proven is not null)
        {
            return own.Proven ?? DecimalMark.Point;
        }

        var row = own.AmbiguousRow;
        var example = WrittenNumber.Parse(table.Cell(row, column))!.Value;
        if (kind == NumberKind.Whole && !own.MixesSeparators && table.Delimiter != ',')
        {
            return Announce(own.MarkIfGrouped);
        }

        // A file separated by commas has decimal points as a rule, so 1.382 there needs no more evidence unless it stands beside 816.
        var plainCsv = table.Delimiter == ',' && own.MarkIfGrouped == DecimalMark.Comma && !own.MixesSeparators && !own.IsMoney;
        bool isGrouped = own.IsMoney ? own.IsGroupedMoney : own.ShowsGrouping && !plainCsv;
        var decided = isGrouped ? own.MarkIfGrouped : FromOtherColumns();
        if (plainCsv && (decided == DecimalMark.Point || (decided is null && !own.HintsAtGrouping && kind != NumberKind.Money)))
        {
            return decided ?? Announce(DecimalMark.Point);
        }

        bool mayBeWhole = kind is NumberKind.Money or NumberKind.Whole && !own.IsMoney;
        decided ??= mayBeWhole && !plainCsv && !own.MixesSeparators ? own.MarkIfGrouped : null;
        return decided is { } known ? Announce(known) : Ask(row, example);

        DecimalMark Announce(DecimalMark mark)
        {
            if (!own.IsMoney)
            {
                table.Report.Notice("DECIMAL_SEPARATOR_ASSUMED", string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Words.Quote(table.Cell(row, column))} in {column} was read as {example.With(mark)}. If that is wrong, give {Option} {Name(mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point)}."));
            }

            return mark;
        }
    }

    private DecimalMark Ask(int row, WrittenNumber example)
    {
        string Value(DecimalMark each) => string.Create(CultureInfo.InvariantCulture, $"{example.With(each)}");
        Choice[] choices =
        [
            table.Choice(
                $"it is {Value(DecimalMark.Point)}", form => form.DecimalSeparator = V1.DecimalSeparator.Point),
            table.Choice(
                $"it is {Value(DecimalMark.Comma)}", form => form.DecimalSeparator = V1.DecimalSeparator.Comma),
        ];
        bool isPoint = table.Delimiter != ';';
        string problem =
            $"could be {Value(DecimalMark.Point)} or {Value(DecimalMark.Comma)}, and the file does not show which.";
        table.Ask("WHICH_DECIMAL_SEPARATOR", row, column, problem, isPoint ? choices : [choices[1], choices[0]]);
        return isPoint ? DecimalMark.Point : DecimalMark.Comma;
    }

    private DecimalMark? FromOtherColumns() => (table.DecimalMarks ??= MarksShownBy(table)) is [var only] ? only : null;

    private static DecimalMark? Grouping(DecimalEvidence evidence, Table table) =>
        evidence.IsGroupedMoney || (evidence.ShowsGrouping && table.Delimiter != ',') ? evidence.MarkIfGrouped : null;

    private static List<DecimalMark> MarksShownBy(Table table) =>
    [
        .. table.Columns
            .Where(column => !RowNumbers.IsHeader(column.Heading))
            .Select(column => new DecimalEvidence(table, column, stopAtText: true))
            .Select(evidence => evidence.HasText ? null : evidence.Proven ?? Grouping(evidence, table))
            .OfType<DecimalMark>()
            .Distinct(),
    ];
}
