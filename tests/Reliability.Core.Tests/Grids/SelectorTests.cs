using System.Runtime.InteropServices;
using Reliability.Core.Grids;
using Reliability.Core.Policies;

namespace Reliability.Core.Tests.Grids;

/// <summary>Each selection must keep what a plain search of all the tiles keeps, to the bit.</summary>
public class SelectorTests
{
    private static readonly Costs Costs = new(1, 5, 5.4);
    private static readonly Durations Durations = new(1, 5, 5.4);

    [Theory]
    [InlineData("cost, 128 bits")]
    [InlineData("cost, 512 bits")]
    [InlineData("availability")]
    [InlineData("limits never reached")]
    [InlineData("cell by cell")]
    [InlineData("tied costs")]
    [InlineData("tied availabilities")]
    public async Task A_selection_keeps_what_a_search_of_every_cell_keeps(string name)
    {
        var random = new Random(name.Length);
        var kernel = KernelOf(name);
        int ageCount = name == "cell by cell" ? 20 : 300, rows = kernel.FailureLimits!.Count;
        var ages = AgeAxis.Listed(Enumerable.Range(0, ageCount).Select(_ => 25.0 * random.Next(1, 200)));
        for (int trial = 0; trial < 3; trial++)
        {
            var (firstAge, firstRow) = (random.Next(ageCount / 2), random.Next(rows));
            var slice = new GridSlice(
                firstAge, random.Next(1, ageCount - firstAge), firstRow, random.Next(1, rows - firstRow + 1));
            var sweep = new Sweep(kernel, ages, trial == 0 ? null : slice);
            var all = await AllCellsAsync(sweep);
            GridSelection[] selections =
            [
                BestOfBlocks.EachAge, BestOfBlocks.EachRow, new BestOfBlocks(1, 1), new BestOfBlocks(1000, 1000),
                new BestOfBlocks(random.Next(1, 9), random.Next(1, 20)), new BestOfBlocks(random.Next(9, 200), 3),
                new BestOfBlocks(1, 4), new NearBest(0),
                new NearBest(random.NextDouble() / 20), new NearBest(0.001, all[^1].Value),
            ];
            foreach (var selection in selections)
            {
                await AssertKeepsAsync(sweep, all, selection);
            }
        }
    }

    [Fact]
    public async Task A_given_best_that_no_cell_comes_near_keeps_nothing()
    {
        var sweep = new Sweep(KernelOf("cost, 128 bits"), AgeAxis.EvenlySpaced(100, 100, 9));
        await AssertKeepsAsync(sweep, await AllCellsAsync(sweep), new NearBest(0.5, 1e-9));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public async Task A_cell_that_is_not_finite_is_never_passed_over(double spoilt)
    {
        GridSelection[] selections =
            [BestOfBlocks.EachAge, BestOfBlocks.EachRow, new BestOfBlocks(1, 1), new NearBest(0)];
        foreach (double place in new[] { 2, 37 })
        {
            var kernel = new MadeUpKernel(GridMetric.CostRate, (age, row) => (age, row) == (place, 3) ? spoilt : 1);
            foreach (var selection in selections)
            {
                var cells = Selector.Of(new(kernel, AgeAxis.EvenlySpaced(1, 1, 37)), selection).CellsAsync(Workers(1));
                await Assert.ThrowsAsync<OverflowException>(async () => await cells.CountAsync());
            }
        }
    }

    [Fact]
    public async Task A_search_that_would_take_days_reports_progress_and_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var sweep = new Sweep(KernelOf("limits never reached"), AgeAxis.EvenlySpaced(1, 1, 1_000_000_000_000));
        var selector = Selector.Of(sweep, new NearBest(0.01));
        await using var runs = selector.CellsAsync(Workers(2), cancellation.Token).GetAsyncEnumerator();

        Assert.True(await runs.MoveNextAsync());
        Assert.True(runs.Current is { AgeCount: 0, Progress: > 0 and < 1e-6 });
        Assert.InRange(selector.JobBytes, 1, 4 << 20);
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await runs.MoveNextAsync());
    }

    private static InOrder Workers(int count) => new(count, TaskScheduler.Default);

    // High limits make the jobs short, so that blocks reach across several.
    private static GridKernel KernelOf(string name) => name switch
    {
        "cost, 128 bits" => new PowerLawKernel(new(2, 3000), new(1, 37), Costs) { Width = 128 },
        "cost, 512 bits" => new PowerLawKernel(new(2, 1000), new(3, 21), Costs) { Width = 512 },
        "availability" => new PowerLawKernel(new(2, 3000), new(2, 40), null, Durations, GridMetric.Availability),
        "limits never reached" => new PowerLawKernel(new(2, 3000), new(30_000, 30_011), Costs),
        "cell by cell" => new PowerLawKernel(new(0.15, 1000), new(1, 5), Costs),
        "tied costs" => new MadeUpKernel(GridMetric.CostRate, (age, row) => 1 + (((age * 7) + (row * row)) % 11)),
        _ => new MadeUpKernel(GridMetric.Availability, (age, row) => ((age * 7) + (row * row)) % 11 / 11),
    };

    private static async Task AssertKeepsAsync(Sweep sweep, List<Cell> all, GridSelection selection)
    {
        int sign = sweep.Kernel.Metric == GridMetric.Availability ? -1 : 1;
        Cell Best(IEnumerable<Cell> cells) => cells.MinBy(cell => (sign * cell.Value, cell.Index, cell.Row))!;
        var best = Best(all);
        var expected = selection switch
        {
            NearBest near when sign > 0 =>
                all.Where(cell => cell.Value <= (near.Best ?? best.Value) * (1 + near.Share)),
            NearBest near => all.Where(cell => cell.Value >= (near.Best ?? best.Value) * (1 - near.Share)),
            BestOfBlocks size =>
                all.GroupBy(cell => (cell.Index / size.AgeCount, cell.Row / size.RowCount)).Select(Best),
            _ => [],
        };

        var selector = Selector.Of(sweep, selection);
        List<(double, int, double)> kept = [];
        GridCells? last = null;
        await foreach (var run in selector.CellsAsync(Workers(1 + (all.Count % 3))))
        {
            Assert.Equal(last?.AgeOffset + last?.AgeCount ?? sweep.Run.First, run.AgeOffset);
            Assert.True(run.Progress >= (last?.Progress ?? 0));
            kept.AddRange(run.Kept.Ages.ToArray().Zip(run.Kept.Limits.ToArray(), run.Kept.Values.ToArray()));
            last = run;
        }

        int first = sweep.Kernel.FailureLimits!.First;
        Assert.True(
            expected.Select(cell => (cell.Age, first + cell.Row, cell.Value)).SequenceEqual(kept), $"{selection}");
        Assert.Equal(new(best.Index, best.Age, first + best.Row, best.Value), last!.BestSoFar);
        Assert.Equal((sweep.Run.End, 1), (last.AgeOffset + last.AgeCount, last.Progress));
        Assert.Equal(selection is NearBest ? null : kept.Count, selector.KeptCount);
    }

    private static async Task<List<Cell>> AllCellsAsync(Sweep sweep)
    {
        List<Cell> cells = [];
        await foreach (var tile in sweep.TilesAsync(1))
        {
            double[] values = MemoryMarshal.Cast<byte, double>(tile.Values.Span).ToArray();
            cells.AddRange(
                from column in Enumerable.Range(0, tile.AgeCount)
                from row in Enumerable.Range(0, tile.RowCount)
                let index = tile.AgeOffset + column
                let value = values[(row * tile.AgeCount) + column]
                select new Cell(index, sweep.Ages[index], tile.RowOffset + row, value));
        }

        return cells;
    }

    private sealed record Cell(long Index, double Age, int Row, double Value);

    private sealed class MadeUpKernel(GridMetric metric, Func<double, int, double> value)
        : GridKernel(metric, metric == GridMetric.CostRate ? Costs : null, Durations)
    {
        public override FailureLimitRange FailureLimits { get; } = new(400_000, 400_010);

        internal override void Fill(
            ReadOnlySpan<double> ages,
            int firstRow,
            int rowCount,
            Span<double> values,
            CancellationToken cancellationToken)
        {
            for (int cell = 0; cell < ages.Length * rowCount; cell++)
            {
                values[cell] = value(ages[cell % ages.Length], firstRow + (cell / ages.Length));
            }
        }
    }
}
