using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Tests.Operation;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests.Repairable;

public class SweepSelectionTests(RunningServer server) : IClassFixture<RunningServer>
{
    private const string Limits = """ "failureLimits": {"first": 2, "last": 5}}, "costs": {"repair": 1, """;

    [Theory]
    [InlineData("""powerLawGrid": {"powerLaw": {"beta": 2, "theta": 1000},""" + Limits)]
    [InlineData("""powerLawGrid": {"powerLaw": {"beta": 2, "theta": 1000},""" + Limits + """ "discountRate": 1e-4,""")]
    [InlineData("""processGrid": {"process": {"repairModel": 3, "beta": 2, "theta": 1000, "q": 0.8},""" + Limits)]
    [InlineData("""processGrid": {"process": {"intensity": 2, "initialRate": 1e-3, "growth": 1e-3},""" + Limits)]
    [InlineData("""lifeGrid": {"distribution": {"weibull": {"shape": 3, "scale": 900}}}, "costs": {""")]
    [InlineData("""lifeGrid": {"distribution": {"exponential": {"mean": 900}}, "kind": 2}, "costs": {""")]
    public async Task Every_model_keeps_the_cells_that_its_whole_grid_shows(string model)
    {
        var request = SweepRequest.Parser.ParseJson($$$"""
            {"{{{model}}} "plannedReplacement": 2, "failureReplacement": 9},
             "ageRange": {"first": 60, "step": 60, "count": 30}}
            """);
        var whole = await server.Client.SweepAsync(request).AllAsync();
        var (tile, best) = (whole[0].Tile, whole[1].Summary.Best);
        int? firstLimit = !best.HasFailureLimit ? null : tile.RowCount == 1 ? 1 : 2;
        var all = tile.AsDoubles().ToArray()
            .Select((value, cell) => (Age: 60.0 * (1 + (cell % 30)), Limit: firstLimit + (cell / 30), Value: value))
            .Order()
            .ToList();

        async Task AssertKeeps(GridSelection selection, IEnumerable<(double, int?, double)> expected)
        {
            var messages = await server.Client.SweepAsync(new(request) { Selection = selection }).AllAsync();
            Assert.Equal(expected, messages[..^1].SelectMany(message => message.Cells.AsRows()));
            var summary = messages[^1].Summary;
            Assert.Equal(
                (expected.Count(), all.Count, best), (summary.CellCount, summary.SearchedCellCount, summary.Best));
        }

        await AssertKeeps(
            new() { NearBest = new() { Share = 0.1 } }, all.Where(cell => cell.Value <= best.Value * 1.1));
        await AssertKeeps(
            new() { BestForEach = GridAxis.FailureLimit },
            all.GroupBy(cell => cell.Limit).Select(row => row.MinBy(cell => cell.Value)));
        await AssertKeeps(
            new() { BestOfBlocks = new() { AgeCount = 7, RowCount = 4 } },
            all.Chunk(7 * tile.RowCount).Select(block => block.MinBy(cell => cell.Value)));
    }

    [Fact]
    public async Task Float32_rounds_each_cell_and_leaves_the_best_cell_whole()
    {
        var request = Requests.Sweep(37, 5);
        var exact = await server.Client.SweepAsync(request).AllAsync();
        var narrow = await server.Client.SweepAsync(new(request) { Float32 = true }).AllAsync();

        Assert.Equal(
            exact[0].Tile.AsDoubles().ToArray().Select(value => (float)value), narrow[0].Tile.AsFloats().ToArray());
        Assert.Equal(exact[1], narrow[1]);
        Assert.Throws<InvalidOperationException>(() => narrow[0].Tile.AsDoubles().Length);

        request = new(request) { Float32 = true, Selection = new() { NearBest = new() } };
        var kept = (await server.Client.SweepAsync(request).AllAsync())[..^1].SelectMany(each => each.Cells.AsRows());
        Assert.Equal((float)exact[1].Summary.Best.Value, kept.First().Value);
    }

    [Theory]
    [InlineData(1e45, 1)]
    [InlineData(1e45, 32)]
    [InlineData(1e-40, 32)]
    public Task A_cell_that_float32_cannot_hold_is_refused(double cost, int ages)
    {
        var request = new SweepRequest(Requests.Sweep(ages, 1)) { Float32 = true };
        request.Costs = new() { Repair = cost, PlannedReplacement = cost };
        return Refusal("float32", () => server.Client.SweepAsync(request).AllAsync());
    }

    [Theory]
    [InlineData("selection.kind", "{}")]
    [InlineData("selection.best_for_each", """{"bestForEach": 0}""")]
    [InlineData("selection.near_best.share", """{"nearBest": {"share": 1}}""")]
    [InlineData("selection.near_best.best", """{"nearBest": {"best": "NaN"}}""")]
    [InlineData("selection.best_of_blocks.row_count", """{"bestOfBlocks": {"ageCount": 2}}""")]
    public Task A_bad_selection_is_refused_with_its_field(string field, string selection)
    {
        var request = new SweepRequest(Requests.Sweep(3)) { Selection = GridSelection.Parser.ParseJson(selection) };
        return Refusal(field, () => server.Client.SweepAsync(request).AllAsync());
    }

    [Fact]
    public async Task A_selection_that_has_no_meaning_or_no_room_is_refused()
    {
        Task Sweep(SweepRequest request, GridAxis axis) =>
            server.Client.SweepAsync(new(request) { Selection = new() { BestForEach = axis } }).AllAsync();

        var lengths = new SweepRequest(Requests.Sweep(3)) { Metric = GridMetric.CycleLength, Costs = null };
        await Refusal("selection", () => Sweep(lengths, GridAxis.Age));
        await Refusal("selection", () => Sweep(Requests.Sweep(3, 100_001), GridAxis.FailureLimit));
        var life = Requests.Sweep(3);
        life.LifeGrid = new() { Distribution = new() { Exponential = new() { Mean = 9 } } };
        life.Costs.ClearRepair();
        await Refusal("selection", () => Sweep(life, GridAxis.Age));
    }

    [Fact]
    public async Task The_default_limits_admit_ten_billion_cells_and_count_both_passes()
    {
        static SweepRequest Near(long ages) => new(Requests.Sweep(ages)) { Selection = new() { NearBest = new() } };

        Assert.InRange((await server.Client.SweepAsync(Near(100_000_000)).FirstAsync()).Cells.Progress, 1e-9, 0.01);
        var refusal = await Assert.ThrowsAsync<RpcException>(
            () => server.Client.SweepAsync(Near(600_000_000)).AllAsync());
        Assert.Equal("Limits:SweepCells", refusal.GetExceededLimit());
    }
}
