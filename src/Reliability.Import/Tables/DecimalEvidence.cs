using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>What the cells of one column say about its decimal separator. A row is -1 when there is none.</summary>
internal sealed class DecimalEvidence
{
    private bool hasHundreds;
    private bool hasUngroupedThousands;
    private bool hasWholeNumbers;
    private bool hasTrailingZero;
    private bool mayHaveMills;

    public DecimalEvidence(Table table, Column column, bool stopAtText = false)
    {
        for (var row = 0; row < table.RowCount && !(stopAtText && HasText); row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var cell = table.Cell(row, column);
            if (Words.IsBlank(cell) || table.IsStoredNumber(row, column))
            {
                continue;
            }

            if (!cell.ContainsAnyExceptInRange('0', '9'))
            {
                hasWholeNumbers = true;
                hasHundreds |= cell.Length == 3;
                hasUngroupedThousands |= cell.Length > 3;
            }
            else if (WrittenNumber.Parse(cell) is not { } number)
            {
                HasText = true;
            }
            else if (number.IsAmbiguous)
            {
                (AmbiguousRow, MarkIfGrouped) = AmbiguousRow < 0 ? (row, number.MarkIfGrouped) : (AmbiguousRow, MarkIfGrouped);
                hasTrailingZero |= cell[cell.LastIndexOfAnyInRange('0', '9')] == '0';
                IsMoney |= number.IsMoney;
                mayHaveMills |= number.Currency is "$" or "£" || (number.Currency is "€" && table.Delimiter == ',');
                MixesSeparators |= number.MarkIfGrouped != MarkIfGrouped;
            }
            else
            {
                PointRow = PointRow < 0 && number.Proves == DecimalMark.Point ? row : PointRow;
                CommaRow = CommaRow < 0 && number.Proves == DecimalMark.Comma ? row : CommaRow;
            }
        }
    }

    public int PointRow { get; } = -1;

    public int CommaRow { get; } = -1;

    public int AmbiguousRow { get; } = -1;

    /// <summary>The decimal mark under which the first ambiguous number has a thousands separator.</summary>
    public DecimalMark MarkIfGrouped { get; }

    public bool HasText { get; }

    public bool IsMoney { get; }

    /// <summary>Rp 1.125 and $1,125 are thousands, but $1.125 may be the price of a small part.</summary>
    public bool IsGroupedMoney => IsMoney && !MixesSeparators && !(mayHaveMills && MarkIfGrouped == DecimalMark.Comma);

    /// <summary>Whether both 3.072 and 3,072 occur.</summary>
    public bool MixesSeparators { get; }

    public DecimalMark? Proven => (PointRow >= 0, CommaRow >= 0) switch { (true, false) => DecimalMark.Point, (false, true) => DecimalMark.Comma, _ => null };

    /// <summary>
    /// 816 beside 29.760 shows thousands: a writer that drops zeros would have put 29.76, and one that keeps them 816.000.
    /// </summary>
    public bool ShowsGrouping => hasHundreds && hasTrailingZero && !hasUngroupedThousands && !MixesSeparators;

    /// <summary>Whether whole numbers stand beside the ambiguous ones in a way that decimals seldom do.</summary>
    public bool HintsAtGrouping => hasHundreds || hasUngroupedThousands || (hasWholeNumbers && hasTrailingZero);
}
