using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Pairs a system's starts with its ends. Whether the windows make sense is for the server to say.</summary>
internal static class WindowPairing
{
    /// <summary>Leaves the starts and ends in order, with a start for each end, and at most one more.</summary>
    public static void Pair(SystemEvents system, Table table)
    {
        var (starts, ends) = (Sorted(system.Starts), Sorted(system.Ends));

        // The first window needs no start row. With as many starts as ends, only the rows' order tells that from a slip.
        if (ends.Count > starts.Count || (ends.Count > 0 && ends[0].Age <= starts[0].Age && ends[0].Row < starts[0].Row && ends.Count == starts.Count))
        {
            starts.Insert(0, new Mark(0, Mark.NoRow));
        }

        if (ends.Count > starts.Count)
        {
            var surplus = Enumerable.Range(1, starts.Count).First(i => i == starts.Count || ends[i].Age <= starts[i].Age);
            throw table.Error(ends[surplus].Row, $"observation of {system.Label} ends again, with no start since its end in row {table.RowNumber(ends[surplus - 1].Row)}."
                + (system.Name.Length == 0 ? " If the rows are different systems, give `log.columns.system`. "
                + "If they are lives of parts, use the life command." : ""));
        }

        if (starts.Count > ends.Count + 1)
        {
            var surplus = Enumerable.Range(1, ends.Count + 1).First(i => i > ends.Count || starts[i].Age < ends[i - 1].Age);
            throw table.Error(starts[surplus].Row, $"observation of {system.Label} starts again, with no end since its last start.");
        }
    }

    // A column gives the same start or end in each of a system's rows, in whatever order those stand.
    private static List<Mark> Sorted(List<Mark> marks)
    {
        if (marks.Count < 2)
        {
            return marks;
        }

        marks.Sort(Mark.ByAge);
        var distinct = marks.DistinctBy(mark => mark.Age).ToList();
        marks.Clear();
        marks.AddRange(distinct);
        return marks;
    }
}
