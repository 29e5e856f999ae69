using Reliability.Import.Layouts;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>The systems of one study, and where each of their values stands in the file.</summary>
internal sealed class HistoryGroup
{
    private readonly string source;
    private readonly string endOption;
    private readonly List<SystemHistory> systems = [];
    private readonly List<RowsOfSystem> rows = [];

    /// <param name="endOption">The option that gave the ends that no row gave.</param>
    public HistoryGroup(string name, IEnumerable<SystemEvents> systems, RecordTable records, string endOption)
    {
        var table = records.Table;
        (Name, source, this.endOption) = (name, table.Source, endOption);
        int[] Rows(List<Mark> marks) => [.. marks.Select(mark => Number(mark.Row))];
        int Number(int row) => row == Mark.NoRow ? Mark.NoRow : table.RowNumber(row);
        foreach (var system in systems)
        {
            system.Failures.Sort(Mark.ByAge);
            var history = new SystemHistory { Name = system.Name };
            history.FailureAges.Capacity = system.Failures.Count;
            system.Failures.ForEach(failure => history.FailureAges.Add(failure.Age));
            for (var i = 0; i < system.Starts.Count; i++)
            {
                if (i < system.Ends.Count)
                {
                    history.Windows.Add(new ObservationWindow { Start = system.Starts[i].Age, End = system.Ends[i].Age });
                }
                else if (i > 0 || system.Starts[i].Age != 0)
                {
                    history.Windows.Add(new ObservationWindow { Start = system.Starts[i].Age });
                }
            }

            history.PeriodCounts.AddRange(system.Periods.Select(each => each.Period));
            history.OverhaulAges.AddRange(system.Overhauls.Select(mark => mark.Age));
            history.Factors.AddRange(records.Factors.OfAsset(system.Asset));
            this.systems.Add(history);
            int[] periods = [.. system.Periods.Select(each => Number(each.Row))];
            rows.Add(new(
                Number(system.FirstRow),
                Rows(system.Failures),
                Rows(system.Starts),
                Rows(system.Ends),
                periods,
                Rows(system.Overhauls)));
        }
    }

    /// <summary>Empty when the file is not split into groups.</summary>
    public string Name { get; }

    public IReadOnlyList<SystemHistory> Systems => systems;

    /// <summary>The place of a field such as systems[2].failure_ages[5]: "pumps.csv, row 17". Null for a field that the file did not give.</summary>
    public Place? Locate(string fieldPath)
    {
        if (!FieldPath.TryTake(ref fieldPath, "systems", this.rows.Count, out var system))
        {
            return null;
        }

        if (system < 0)
        {
            return new(source);
        }

        var rows = this.rows[system];
        if (FieldPath.TryTake(ref fieldPath, "failure_ages", rows.Failures.Length, out var failure) && failure >= 0)
        {
            return Place(rows.Failures[failure]);
        }

        if (FieldPath.TryTake(ref fieldPath, "period_counts", rows.Periods.Length, out int period) && period >= 0)
        {
            return Place(rows.Periods[period]);
        }

        if (FieldPath.TryTake(ref fieldPath, "overhaul_ages", rows.Overhauls.Length, out int overhaul) && overhaul >= 0)
        {
            return Place(rows.Overhauls[overhaul]);
        }

        if (!FieldPath.TryTake(ref fieldPath, "windows", rows.Starts.Length, out var window) || window < 0)
        {
            return Place(rows.First);
        }

        var hasEnd = window < rows.Ends.Length;
        var row = hasEnd && (fieldPath == "end" || rows.Starts[window] == Mark.NoRow) ? rows.Ends[window] : rows.Starts[window];
        return row != Mark.NoRow ? Place(row) : hasEnd ? new(source, Setting: endOption) : Place(rows.First);
    }

    private Place Place(int row) => new(source, row == Mark.NoRow ? null : row);

    private sealed record RowsOfSystem(
        int First, int[] Failures, int[] Starts, int[] Ends, int[] Periods, int[] Overhauls);
}
