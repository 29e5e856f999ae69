using Reliability.Client;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Evenly spread cells of a grid: enough for a chart, whatever its size and its selection.</summary>
internal static class GridSample
{
    private const int MostAges = 300;
    private const int MostRows = 20;

    /// <summary>A curve for each of some rows, by rising age, from a small sweep of its own.</summary>
    public static async Task<List<PolicyCurve>> CurvesAsync(
        ReliabilityClient client, SweepRequest grid, GridLayout layout, CancellationToken cancellation)
    {
        var ages = new AgeList { Ages = { Spread(layout.AgeCount, MostAges).Select(layout.Age).Distinct().Order() } };
        var request = new SweepRequest(grid) { AgeList = ages, Selection = null, Float32 = false };
        var curves = new SortedDictionary<long, Curve>();
        await foreach (var message in client.SweepAsync(request, cancellation))
        {
            foreach (long row in message.Tile is null ? [] : Spread(message.Tile.RowCount, MostRows))
            {
                int count = message.Tile!.AgeCount;
                curves.TryAdd(row, new() { Ages = { ages.Ages } });
                curves[row].Values.AddRange(message.Tile.AsDoubles().Slice((int)row * count, count).ToArray());
            }
        }

        return [.. curves.Select(each => layout.FirstFailureLimit is { } first
            ? new PolicyCurve { FailureLimit = first + (int)each.Key, Curve = each.Value }
            : new() { Curve = each.Value })];
    }

    private static IEnumerable<long> Spread(long count, int most) =>
        Enumerable.Range(0, most).Select(step => (long)Math.Round((count - 1.0) * step / (most - 1))).Distinct();
}
