using Reliability.Import.Cells;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Reads each row's repair time from a duration, or else from a start and a finish.</summary>
internal sealed class RepairTimes
{
    private const double ToleranceSeconds = 60;
    private static readonly TimeSpan LongestOvernight = TimeSpan.FromHours(12);
    private readonly Table table;
    private readonly DurationColumn? durations;
    private readonly Moments? starts;
    private readonly Moments? finishes;
    private readonly List<int> disagreeing = [];
    private readonly List<int> missing = [];
    private readonly List<int> reversed = [];

    private RepairTimes(Reading reading, Column? duration, Column? start, Column? finish, TimeUnit? asked)
    {
        table = reading.Table;
        durations = duration is null ? null : new DurationColumn(table, duration, asked);
        Unit = durations is null ? asked ?? TimeUnit.Minute : durations.Unit
            ?? throw table.Error($"{duration} does not say its unit. Put it in the header, "
                + $"as in \"{duration!.Heading.Name} (minutes)\", or give `repair_unit`.");
        if (Unit.Hours is null)
        {
            throw table.Error($"repair times cannot be in {Unit.Plural}.");
        }

        if (start is not null && finish is not null)
        {
            var days = reading[LogRoles.Date] is { } date ? new DateColumn(table, date.Column) : null;
            (starts, finishes) = (Moments.Of(reading, start, days), Moments.Of(reading, finish, days));
        }
    }

    public TimeUnit Unit { get; }

    /// <summary>Null when the table has no repair times.</summary>
    public static RepairTimes? Find(RecordTable records, TimeUnit? unit)
    {
        var (table, reading) = (records.Table, records.Reading);
        bool HoldsValues(Column column) => table.Sample(column).Exists(HeaderFinder.IsValue);
        bool HoldsMoments(Column column) => table.Sample(column).Exists(cell => WrittenDate.Parse(cell) is not null || WrittenTime.Parse(cell) is not null);
        var duration = table.Uses.Peek(LogRoles.Repair, HoldsValues);
        var finish = reading[LogRoles.RepairFinish]?.Column ?? table.Uses.Peek(LogRoles.RepairFinish, HoldsMoments);

        // A work order's opening and closing bound the repair only when nothing better is recorded.
        bool mayUseLog = duration is null || table.Uses.IsNamed(LogRoles.RepairFinish);
        var own = reading[LogRoles.Date]?.Column;
        var start = finish is null
            ? null
            : table.Uses.Peek(LogRoles.RepairStart, HoldsMoments) ?? (mayUseLog ? own : null);
        if (duration is null && start is null)
        {
            return null;
        }

        var repairs = new RepairTimes(reading, duration, start, finish, unit);
        (Column?, ColumnRole)[] uses =
            [(duration, LogRoles.Repair), (start, LogRoles.RepairStart),
                (start is null ? null : finish, LogRoles.RepairFinish)];
        foreach (var (column, role) in uses)
        {
            _ = column is null ? null : table.Uses.Use(column, role.Label);
        }

        return repairs;
    }

    /// <summary>A row's repair time, or null when it records none.</summary>
    public double? Read(int row)
    {
        var recorded = durations?[row];
        var clocked = Clocked(row, mustBeRight: recorded is null);
        if (recorded is { } value && clocked is { } seconds && Math.Abs(Unit.Convert(value, TimeUnit.Second)!.Value - seconds) > Tolerance(value))
        {
            disagreeing.Add(table.RowNumber(row));
        }

        var time = recorded ?? (clocked is null ? null : TimeUnit.Second.Convert(clocked.Value, Unit));
        if (time == 0)
        {
            missing.Add(table.RowNumber(row));
        }

        return time == 0 ? null : time;
    }

    public void AddNotices()
    {
        if (disagreeing.Count > 0)
        {
            table.Report.Notice("REPAIR_TIMES_DISAGREE", "The repair time disagrees with the start and finish in "
                + $"{ReadingReport.Rows(disagreeing)}. The repair time was used.");
        }

        if (reversed.Count > 0)
        {
            table.Report.Notice("REPAIR_OVERNIGHT",
                $"The finish is earlier in the day than the start in {ReadingReport.Rows(reversed)}, and was taken for the next day's, over 12 hours later. Check for a slip in the times.");
        }

        if (missing.Count > 0)
        {
            table.Report.Notice("REPAIR_TIME_ZERO", "A repair time of zero was taken for not recorded in "
                + $"{ReadingReport.Rows(missing)}.");
        }
    }

    // 0.8 hours may be 47 minutes, rounded.
    private double Tolerance(double value) =>
        double.IsInteger(value) ? ToleranceSeconds : Math.Max(ToleranceSeconds, Unit.Convert(0.05, TimeUnit.Second)!.Value);

    private double? Clocked(int row, bool mustBeRight)
    {
        if (starts?.Read(row) is not { } start || finishes?.Read(row) is not { } finish)
        {
            return null;
        }

        var elapsed = finish.HasDate ? finish.At - start.At : finish.At.TimeOfDay - start.At.TimeOfDay;
        if (elapsed < TimeSpan.Zero && !finish.HasDate)
        {
            elapsed += TimeSpan.FromDays(1);
            reversed.AddRange(mustBeRight && elapsed > LongestOvernight ? [table.RowNumber(row)] : []);
        }

        return elapsed >= TimeSpan.Zero || !mustBeRight ? elapsed.TotalSeconds : throw table.Error(row, "the repair finishes before it starts.");
    }
}
