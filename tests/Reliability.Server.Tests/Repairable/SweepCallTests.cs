using Grpc.Core;
using Reliability.Client;
using Reliability.V1;
using static Reliability.Server.Tests.RunningServer;

namespace Reliability.Server.Tests.Repairable;

public class SweepCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    [Fact]
    public async Task Tiles_come_in_order_and_end_with_the_cheapest_cell()
    {
        var messages = await server.Client.SweepAsync(Request(5000)).ToListAsync();
        var tiles = messages[..^1].ConvertAll(message => message.Tile);
        Assert.True(tiles.Count > 1);
        Assert.Equal(tiles.Select(tile => tile.AgeOffset).Append(5000), tiles.Select(tile => tile.AgeOffset + tile.AgeCount).Prepend(0));

        var summary = messages[^1].Summary;
        Assert.Equal((500_000, 3989, 5), (summary.CellCount, summary.Best.Age, summary.Best.FailureLimit));
        Close.Relative(0.004310047613660995, summary.Best.Value);
        var holder = tiles.Last(tile => tile.AgeOffset <= 3988);
        Assert.Equal(summary.Best.Value, holder.AsDoubles()[(4 * holder.AgeCount) + (int)(3988 - holder.AgeOffset)]);
    }

    [Fact]
    public async Task A_slice_of_listed_ages_keeps_its_place_in_the_grid()
    {
        var request = Request(1);
        request.AgeList = new() { Ages = { 10, 2000, 30 } };
        request.Slice = new() { AgeOffset = 1, AgeCount = 1, RowOffset = 99 };
        var tile = (await server.Client.SweepAsync(request).FirstAsync()).Tile;
        Assert.Equal((1, 1, 99, 1), (tile.AgeOffset, tile.AgeCount, tile.RowOffset, tile.RowCount));
        Close.Relative((4 + 5) / 2000.0, tile.AsDoubles()[0]);
    }

    [Fact]
    public async Task A_reader_that_stalls_meets_its_deadline_and_the_server_carries_on()
    {
        using var call = server.Client.Optimization.Sweep(Request(10_000_000), deadline: DateTime.UtcNow.AddMilliseconds(300));
        await Task.Delay(400);
        var error = await Assert.ThrowsAsync<RpcException>(async () => await call.ResponseStream.ReadAllAsync().CountAsync());
        Assert.Equal(StatusCode.DeadlineExceeded, error.StatusCode);
        Assert.Equal(100, (await server.Client.SweepAsync(Request(1)).LastAsync()).Summary.CellCount);
    }

    [Fact]
    public async Task A_bad_grid_is_refused_with_the_path_of_its_field()
    {
        Task Sweep(Action<SweepRequest> spoil)
        {
            var request = Request(10);
            spoil(request);
            return server.Client.SweepAsync(request).ToListAsync().AsTask();
        }

        await Refusal("age_range.step", () => Sweep(request => request.AgeRange.Step = 0));
        await Refusal("age_list.ages[1]", () => Sweep(request => request.AgeList = new() { Ages = { 1, -1 } }));
        await Refusal("power_law_grid.failure_limits.first", () => Sweep(request => request.PowerLawGrid.FailureLimits.First = 0));
        await Refusal("costs.repair", () => Sweep(request => request.Costs.ClearRepair()));
        await Refusal("costs", () => Sweep(request => request.Metric = GridMetric.CycleLength));
        await Refusal("slice.age_offset", () => Sweep(request => request.Slice = new() { AgeOffset = 10 }));
    }

    private static SweepRequest Request(long ages) => new()
    {
        PowerLawGrid = new() { PowerLaw = new() { Beta = 2, Theta = 1000 }, FailureLimits = new() { First = 1, Last = 100 } },
        Costs = new() { Repair = 1, PlannedReplacement = 5, FailureReplacement = 5.4 },
        AgeRange = new() { First = 1, Step = 1, Count = ages },
    };
}
