using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Cuts a system's history at each replacement, since its successor starts from age zero.</summary>
internal static class Renewals
{
    /// <param name="system">Its starts and ends are paired.</param>
    public static IEnumerable<SystemEvents> Split(SystemEvents system, Table table)
    {
        if (system.Renewals.Count == 0)
        {
            return [system];
        }

        table.Report.Notice("SYSTEMS_RENEWED", "A replacement starts a system anew, as \"name (2)\" and so on.");
        system.Failures.Sort(Mark.ByAge);
        double[] cuts = [0, .. system.Renewals.Select(mark => mark.Age).Where(age => age > 0).Distinct().Order()];
        double EndOf(int window) => window < system.Ends.Count ? system.Ends[window].Age : double.PositiveInfinity;
        var starts = system.Starts.DefaultIfEmpty(new(0, Mark.NoRow));
        var windows = starts.Select((start, i) => (Start: start, End: EndOf(i))).ToList();
        var parts = new List<SystemEvents>();
        int next = 0;
        for (int i = 0; i < cuts.Length; i++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var (from, to) = (cuts[i], i + 1 < cuts.Length ? cuts[i + 1] : double.PositiveInfinity);
            string name = parts.Count == 0 ? system.Name : $"{system.Name} ({parts.Count + 1})".TrimStart();
            var part = new SystemEvents(system.Group, name, system.FirstRow) { Asset = system.Name };
            for (; next < system.Failures.Count && system.Failures[next].Age <= to; next++)
            {
                part.Failures.Add(Since(from, system.Failures[next]));
            }

            var overhauls = system.Overhauls.Where(mark => mark.Age > from && mark.Age <= to);
            part.Overhauls.AddRange(overhauls.Select(mark => Since(from, mark)));
            foreach (var (start, end) in windows.Where(window => window.Start.Age < to && window.End > from))
            {
                double until = Math.Min(end, to);
                part.Starts.Add(Since(from, start with { Age = Math.Max(start.Age, from) }));
                part.Ends.AddRange(double.IsFinite(until) ? [Since(from, new(until, Mark.NoRow))] : []);
                part.WasReplaced = double.IsFinite(to) && until == to;
            }

            parts.AddRange(part.Failures.Count + part.Ends.Count > 0 ? [part] : []);
        }

        return parts;
    }

    private static Mark Since(double origin, Mark mark) => mark with { Age = Decimals.Add(mark.Age, -origin) };
}
