using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>A column of dates, or of times of day on the log's dates.</summary>
internal sealed class Moments
{
    private readonly Table table;
    private readonly Column column;
    private readonly Column? clock;
    private readonly DateColumn? days;
    private readonly DateColumn dates;
    private readonly bool holdsDates;

    private Moments(Table table, Column column, Column? clock, DateColumn? days)
    {
        (this.table, this.column, this.clock, this.days) = (table, column, clock, days);
        dates = new(table, column);
        holdsDates = DateColumn.MayFill(table, column);
    }

    /// <param name="days">The dates of times that have none.</param>
    public static Moments Of(Reading reading, Column column, DateColumn? days)
    {
        int Shared(Profile other) => Headers.SharedWords(other.Heading, column.Heading);
        bool IsItsClock(Profile other) =>
            other.Kind == ValueKind.Clock && !other.Heading.Mention("repair?") && Shared(other) > 0;
        var clock = column == reading.Dates?.Column ? reading[LogRoles.TimeOfDay]
            : DateColumn.MayFill(reading.Table, column) ? reading.Free.Where(IsItsClock).MaxBy(Shared)
            : null;
        var used = clock is null ? null : reading.Table.Uses.Use(clock.Column, "time of day");
        return new(reading.Table, column, used, days);
    }

    public (DateTime At, bool HasDate)? Read(int row)
    {
        var cell = table.Cell(row, column);
        if (Words.IsBlank(cell))
        {
            return null;
        }

        if (WrittenTime.Parse(cell) is { } time)
        {
            return ((days?[row]?.Date ?? DateTime.UnixEpoch) + time.OfDay, false);
        }

        var date = holdsDates || WrittenDate.Parse(cell) is not null
            ? dates[row]!.Value
            : throw table.Error(row, column, "is not a time of day such as 14:30.");
        var own = clock is null ? null : WrittenTime.Parse(table.Cell(row, clock));
        return (own is null ? date : date.Date + own.Value.OfDay, true);
    }
}
