using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads systems' ages, or times between failures, from a row per event or a column per system.</summary>
internal sealed class AgeTable
{
    private readonly RecordTable records;
    private readonly Table table;
    private readonly bool areGaps;
    private readonly Dictionary<SystemEvents, double> elapsed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SystemEvents, Mark> lastWork = new(ReferenceEqualityComparer.Instance);
    private long failureCount;

    public AgeTable(RecordTable records)
    {
        (this.records, table) = (records, records.Table);
        var wide = records.Reading.SideBySide is not null ? new SideBySide(records) : null;
        var columns = wide?.Columns ?? [records.Time!];
        Unit = new AgeUnit(records, columns);
        areGaps = records.Settings.TimesAreGaps ?? columns[0].Heading.Is("gap");
        if (!areGaps)
        {
            AgeConditions.Refuse(records, columns);
        }

        Layout = (wide?.HasNames == true ? "a column per system" : "a row per event")
            + (areGaps ? ", with times between failures" : ", with ages");
        Systems = wide is null ? ReadRows(records.Time!) : ReadColumns(wide);
        foreach (var (system, work) in lastWork)
        {
            // A system was still watched when it was last worked on.
            bool isLast = work.Age > 0 && system.Failures.TrueForAll(failure => failure.Age <= work.Age);
            system.Ends.AddRange(isLast && system.Ends.Count == 0 && records.Settings.Ends.Count == 0 ? [work] : []);
        }

        if (records.Settings.TimesAreGaps is null && !areGaps && !records.IsInDoubt)
        {
            CheckOrder(columns);
        }

        if (!areGaps && wide is null)
        {
            MeterReadings.Check(records, Systems);
        }

        if (records.Settings.WatchedFrom == WatchedFrom.FirstRecord)
        {
            Systems.ForEach(system => MeterReadings.StartAtFirstRecord(system, records));
        }
    }

    public List<SystemEvents> Systems { get; }

    public AgeUnit Unit { get; }

    public string Layout { get; }

    private List<SystemEvents> ReadRows(Column time)
    {
        var times = Unit.Reader(time)!.TakingExceeded();
        var starts = Unit.Reader(records.Reading.Take(LogRoles.Entry));
        var ends = Unit.Reader(records.Reading.Take(LogRoles.End));
        var counted = records.Reading.Take(LogRoles.Count);
        var counts = counted is null ? null : new NumberColumn(table, counted, NumberKind.Whole);
        var systems = new List<SystemEvents>();
        foreach (var (row, system) in records.RowsBySystem(systems, (group, name, first) => new SystemEvents(group, name, first)))
        {
            AddOnce(system.Starts, starts?[row], row);
            AddOnce(system.Ends, ends?[row], row);
            if (!records.Keeps(row) || records.RecordsNothing(row))
            {
                records.Skip(row);

                // Time passes over a failure that is filtered out.
                _ = areGaps ? Age(system, times.Required(row), row) : 0;
            }
            else if (times[row] is not null || ends?[row] is null || system.FirstRow != row || records.Events?.TryRead(row) == EventKind.Failure)
            {
                // Otherwise the row has an end alone: a system that never failed.
                var kind = SurvivorSigns.Heed(records, row, time, records.Kind(row));
                Add(system, kind, times.Required(row), row, kind == EventKind.Failure ? (long)(counts?[row] ?? 1) : 1);
            }
        }

        return systems;
    }

    private List<SystemEvents> ReadColumns(SideBySide wide)
    {
        var rows = wide.Rows();
        var systems = new List<SystemEvents>();
        foreach (var column in wide.Columns)
        {
            systems.AddRange(wide.HasNames || systems.Count == 0 ? [new("", wide.Name(column), 0)] : []);
            var times = Unit.Reader(column)!.TakingExceeded();
            int? hole = null;
            foreach (var row in rows)
            {
                if (times[row] is not { } time)
                {
                    hole ??= row;
                }
                else if (areGaps && hole is not null && wide.Kind(row, column) == EventKind.Failure)
                {
                    throw table.Empty(hole.Value, column, " The ages of the failures after it cannot be worked out.");
                }
                else
                {
                    Add(systems[^1], SurvivorSigns.Heed(records, row, column, wide.Kind(row, column)), time, row, 1);
                }
            }
        }

        return systems;
    }

    // A column of ends repeats the system's end in each of its rows.
    private static void AddOnce(List<Mark> marks, double? age, int row)
    {
        if (age is { } value && (marks.Count == 0 || marks[^1].Age != value))
        {
            marks.Add(new Mark(value, row));
        }
    }

    private void Add(SystemEvents system, EventKind kind, double time, int row, long count)
    {
        table.CheckRecords(failureCount + count);
        if (count != 1 && (areGaps || count < 0 || failureCount + count > table.Settings.File.Limits.Rows))
        {
            throw table.Error(row, areGaps
                ? "a count has no clear meaning beside a time between failures. Write each failure in its own row."
                : $"the count {count} must be 0 or more, and all counts together at most {Words.Number(table.Settings.File.Limits.Rows)}.");
        }

        failureCount += count;
        var mark = new Mark(Age(system, time, row), row);
        if (system.Renewals is [.., var renewal] && mark.Age < renewal.Age)
        {
            throw table.Error(row, $"the age is below that of the replacement in row {table.RowNumber(renewal.Row)}. "
                + "Count the ages on through a replacement, or give the new system a name of its own.");
        }

        // Preventive work leaves a system as old as it was, and a part as good as new.
        if (kind == EventKind.Ignored || (kind is EventKind.Preventive or EventKind.Overhaul && !records.ReadsLives))
        {
            if (kind == EventKind.Overhaul && mark.Age != 0)
            {
                system.Overhauls.Add(mark);
            }
            else
            {
                table.Skip(row, "recording no failure");
            }

            if (kind != EventKind.Ignored && mark.Age >= lastWork.GetValueOrDefault(system).Age)
            {
                lastWork[system] = mark;
            }

            return;
        }

        var marks = kind switch
        {
            EventKind.Preventive or EventKind.Overhaul or EventKind.Replacement => system.Renewals,
            EventKind.Failure => system.Failures,
            EventKind.Start => system.Starts,
            EventKind.End or EventKind.Suspension => system.Ends,
            _ => throw table.Error(row, "a repairable system's failure needs a known age, so it cannot be left-censored."),
        };
        for (; count > 0; count--)
        {
            marks.Add(mark);
        }
    }

    private double Age(SystemEvents system, double time, int row)
    {
        if (!areGaps)
        {
            return time;
        }

        var age = time >= 0 ? Decimals.Add(elapsed.GetValueOrDefault(system), time) : throw table.Error(row, "a time between failures cannot be negative.");
        return elapsed[system] = double.IsFinite(age) ? age : throw table.Error(row, "the times between failures add up to more than a number can hold.");
    }

    // Ages that go up and down are more likely times between failures, unless the file says that they are ages.
    private void CheckOrder(List<Column> columns)
    {
        var time = columns[0];
        if (time.Heading.Is("age") || time.Heading.Is("cumulative")
            || (records.Events is not null && time.Heading.Stem == "time"))
        {
            return;
        }

        for (int index = 0; index < Systems.Count; index++)
        {
            var failures = Systems[index].Failures;
            var fall = Enumerable.Range(1, Math.Max(failures.Count - 1, 0)).FirstOrDefault(i => failures[i].Age < failures[i - 1].Age);
            if (fall == 0 || Enumerable.Range(1, failures.Count - 1).All(i => failures[i].Age <= failures[i - 1].Age))
            {
                continue;
            }

            if (time.Heading.Stem != "time" || records.System?.Heading.Key != "system")
            {
                string problem = "is below the time before it. Times that are not in order may be ages or times "
                    + "between failures (`times` ages or `times` between).";
                table.Ask("WHICH_TIMES", failures[fall].Row, columns[Math.Min(index, columns.Count - 1)], problem,
                [
                    new("each counts from the failure before", recipe => recipe.Times = TimeOrigin.Between),
                    new("each counts from new", recipe => recipe.Times = TimeOrigin.Ages),
                ]);
                return;
            }

            table.Report.Notice("AGES_ASSUMED",
                $"The times are not in order (row {table.RowNumber(failures[fall].Row)}) and were read as ages. "
                + "If they are times between failures, give `times` between.");
            return;
        }
    }
}
