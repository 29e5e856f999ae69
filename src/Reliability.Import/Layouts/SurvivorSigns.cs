using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>An age that is written 4198+ or &gt;4198 is that of something which had not failed.</summary>
internal static class SurvivorSigns
{
    public static bool IsIn(Table table, int row, Column ages) => table.Cell(row, ages) is ['>', ..] or [.., '+'];

    /// <param name="kind">What the row records by all else.</param>
    public static EventKind Heed(RecordTable records, int row, Column ages, EventKind kind)
    {
        var table = records.Table;
        if (kind is not (EventKind.Failure or EventKind.FailedBefore) || !IsIn(table, row, ages))
        {
            return kind;
        }

        return records.Events is { } events && !Words.IsBlank(table.Cell(row, events.Column))
            ? throw table.Error(row, ages, $"is the age of a survivor, but {events.Column} says that it failed.")
            : EventKind.Suspension;
    }
}
