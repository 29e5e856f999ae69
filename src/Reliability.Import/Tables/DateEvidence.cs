using Reliability.Import.Cells;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>What the cells of one column say about the form of its dates. A row is -1 when there is none.</summary>
internal sealed class DateEvidence
{
    private const int FewestDates = 3;
    private const int LastDay = 31;

    private readonly int latestIsoDay;
    private readonly HashSet<int> firstParts = [];
    private readonly HashSet<int> lastParts = [];
    private readonly int shortYearCount;
    private readonly bool barsYearFirst;

    public DateEvidence(Table table, Column column)
    {
        for (var row = table.RowCount - 1; row >= 0; row--)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (WrittenDate.Parse(table.Cell(row, column)) is not { } date)
            {
                SerialRow = DateColumn.Serial(table.Cell(row, column)) is null ? SerialRow : row;
                continue;
            }

            DayFirstRow = date.Proves == DateOrder.DayFirst ? row : DayFirstRow;
            MonthFirstRow = date.Proves == DateOrder.MonthFirst ? row : MonthFirstRow;
            AmbiguousRow = date.IsAmbiguous ? row : AmbiguousRow;
            HasLocalTimes |= date.Time is { Offset: null };
            SmallestOffset = SmallestOffset is null || date.Time?.Offset < SmallestOffset ? date.Time?.Offset : SmallestOffset;
            latestIsoDay = Math.Max(latestIsoDay, date.Order == DateOrder.YearFirst ? date.Third : 0);
            if (date.MayHaveYearFirst)
            {
                ShortYearRow = row;
                shortYearCount++;
                firstParts.Add(date.First);
                lastParts.Add(date.Third);
                barsYearFirst |= date.Read(DateOrder.YearFirst) is null;
            }
        }
    }

    public int DayFirstRow { get; } = -1;

    public int MonthFirstRow { get; } = -1;

    public int AmbiguousRow { get; } = -1;

    public int ShortYearRow { get; } = -1;

    public int SerialRow { get; } = -1;

    public bool HasLocalTimes { get; }

    public TimeSpan? SmallestOffset { get; }

    public DateOrder? Proven => (DayFirstRow >= 0, MonthFirstRow >= 0) switch { (true, false) => DateOrder.DayFirst, (false, true) => DateOrder.MonthFirst, _ => null };

    /// <summary>A spreadsheet set to the other order converts the dates it can, wrongly, and leaves the rest as text.</summary>
    public bool LooksHalfConverted => latestIsoDay is > 0 and <= 12 && Proven is not null && AmbiguousRow < 0;

    /// <summary>In a log the years lie closer together than the days do, and no day is past the 31st.</summary>
    public bool SuggestsYearFirst => shortYearCount > 0 && !barsYearFirst
        && (firstParts.Max() > LastDay || (shortYearCount >= FewestDates && Spread(firstParts) < Spread(lastParts)));

    private static int Spread(HashSet<int> parts) => parts.Max() - parts.Min();
}
