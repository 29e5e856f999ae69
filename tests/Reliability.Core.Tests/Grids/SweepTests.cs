using System.Runtime.InteropServices;
using Reliability.Core.Grids;

namespace Reliability.Core.Tests.Grids;

public class SweepTests
{
    private static readonly PowerLawKernel Kernel = new(new(2, 1000), new(2, 101), new(1, 5, 5.4));
    private static readonly AgeAxis Ages = AgeAxis.EvenlySpaced(3, 3, 3001);

    [Fact]
    public async Task The_values_do_not_depend_on_the_number_of_threads()
    {
        var (one, bestOfOne) = await Collect(new(Kernel, Ages), 1);
        var (many, bestOfMany) = await Collect(new(Kernel, Ages), 7);
        Assert.Equal(300_100, one.Count);
        Assert.True(one.SequenceEqual(many));
        Assert.Equal(bestOfOne, bestOfMany);
    }

    [Theory]
    [InlineData(0, 1, 0, 1)]
    [InlineData(1237, 3, 41, 7)]
    [InlineData(650, 1400, 93, 7)]
    [InlineData(2000, 1001, 0, 100)]
    public async Task A_slice_holds_the_cells_of_the_whole_grid(long ageOffset, long ageCount, int rowOffset, int rowCount)
    {
        var (whole, _) = await Collect(new(Kernel, Ages), 2);
        var (slice, _) = await Collect(new(Kernel, Ages, new(ageOffset, ageCount, rowOffset, rowCount)), 2);
        Assert.Equal(ageCount * rowCount, slice.Count);
        Assert.DoesNotContain(slice, cell => whole[cell.Key] != cell.Value);
    }

    [Fact]
    public async Task The_best_cell_lies_beside_the_reference_optimum()
    {
        var (_, best) = await Collect(new(Kernel, Ages), 2);
        Assert.Equal((3990.0, 5), (best!.Age, best.FailureLimit));
        Close.Relative(0.004310047613660995, best.Value, 1e-8);
    }

    [Fact]
    public async Task Listed_ages_give_the_cells_of_the_same_ages_evenly_spaced()
    {
        var (even, _) = await Collect(new(Kernel, AgeAxis.EvenlySpaced(500, 250, 3)), 1);
        var (listed, _) = await Collect(new(Kernel, AgeAxis.Listed([1000, 750, 500])), 1);
        Assert.All(even, cell => Assert.Equal(cell.Value, listed[(2 - cell.Key.Age, cell.Key.Row)]));
    }

    [Fact]
    public async Task Cancelling_ends_a_sweep_that_would_take_days()
    {
        using var cancellation = new CancellationTokenSource();
        await using var tiles = new Sweep(Kernel, AgeAxis.EvenlySpaced(1, 1, 1_000_000_000_000)).TilesAsync(2, cancellation.Token).GetAsyncEnumerator();
        Assert.True(await tiles.MoveNextAsync());
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await tiles.MoveNextAsync());
    }

    [Theory]
    [InlineData(3001, null, 0, null, "slice.ageOffset")]
    [InlineData(3000, 2L, 0, null, "slice.ageCount")]
    [InlineData(0, null, -1, null, "slice.rowOffset")]
    [InlineData(0, null, 0, 0, "slice.rowCount")]
    public void A_slice_outside_the_grid_is_refused(long ageOffset, long? ageCount, int rowOffset, int? rowCount, string field) =>
        Assert.Equal(field, Assert.Throws<InvalidInputException>(() => new Sweep(Kernel, Ages, new(ageOffset, ageCount, rowOffset, rowCount))).Field);

    private static async Task<(Dictionary<(long Age, int Row), double> Cells, GridCell? Best)> Collect(Sweep sweep, int parallelism)
    {
        var cells = new Dictionary<(long, int), double>();
        GridCell? best = null;
        await foreach (var tile in sweep.TilesAsync(parallelism))
        {
            double[] values = MemoryMarshal.Cast<byte, double>(tile.Values.Span).ToArray();
            for (int cell = 0; cell < values.Length; cell++)
            {
                cells.Add((tile.AgeOffset + (cell % tile.AgeCount), tile.RowOffset + (cell / tile.AgeCount)), values[cell]);
            }

            best = tile.BestSoFar;
        }

        return (cells, best);
    }
}
