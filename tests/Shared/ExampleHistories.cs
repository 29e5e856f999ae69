namespace Reliability.Tests;

internal static class ExampleHistories
{
    /// <summary>The systems of an example file in the layout system,time,event, in which each has one end.</summary>
    public static IEnumerable<(string Name, double[] Failures, double End)> Of(string study) =>
        Repository.Rows(Repository.Example(study + ".csv")).GroupBy(row => row[0]).Select(rows => (
            rows.Key,
            rows.Where(row => row[2] == "failure").Select(row => Repository.Number(row[1])).ToArray(),
            Repository.Number(rows.Single(row => row[2] == "end")[1])));
}
