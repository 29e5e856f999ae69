using Reliability.Client;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Keeps evenly spread cells of a grid as its tiles go by: enough for a chart, whatever the grid's size.</summary>
internal sealed class GridSample(GridLayout layout)
{
    private const int MostAges = 300;
    private const int MostRows = 20;

    private readonly Queue<long> wanted = new(Spread(layout.AgeCount, MostAges));
    private readonly SortedDictionary<double, double[]> columns = [];
    private long[] rows = [];

    public void Take(GridTile tile)
    {
        rows = rows.Length > 0 ? rows : [.. Spread(tile.RowCount, MostRows)];
        while (wanted.TryPeek(out long index) && index < tile.AgeOffset + tile.AgeCount)
        {
            columns[layout.Age(wanted.Dequeue())] = Array.ConvertAll(rows, row => tile.AsDoubles()[(int)((row * tile.AgeCount) + index - tile.AgeOffset)]);
        }
    }

    /// <summary>A curve for each kept row, by rising age.</summary>
    public IEnumerable<PolicyCurve> Curves() => rows.Select((row, place) =>
    {
        var curve = new Curve { Ages = { columns.Keys }, Values = { columns.Values.Select(column => column[place]) } };
        return layout.FirstFailureLimit is { } first ? new PolicyCurve { FailureLimit = first + (int)row, Curve = curve } : new() { Curve = curve };
    });

    private static IEnumerable<long> Spread(long count, int most) =>
        Enumerable.Range(0, most).Select(step => (long)Math.Round((count - 1.0) * step / (most - 1))).Distinct();
}
