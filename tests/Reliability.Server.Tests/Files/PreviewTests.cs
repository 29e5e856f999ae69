using Grpc.Core;
using Reliability.Client;
using Reliability.V1;
using static Reliability.Server.Tests.Files.FileRequests;

namespace Reliability.Server.Tests.Files;

public class PreviewTests(RunningServer server) : IClassFixture<RunningServer>
{
    private const string Orders = """
        Asset,Date,Event
        A,2020-01-11,failure
        B,2020-01-06,failure
        A,2020-01-31,ZX
        A,2020-02-05,failure
        """;

    [Fact]
    public async Task A_question_comes_with_the_first_rows_and_its_own()
    {
        var response = await PreviewAsync(OfLog(Orders));
        var table = Assert.Single(response.Preview.Tables);
        Assert.Equal(4, Assert.Single(response.Questions).Remark.Place.Row);
        Assert.Equal([2, 4], table.Rows.Select(row => row.Number));
        Assert.Equal(["A", "2020-01-31", "ZX"], table.Rows[1].Cells);
        Assert.Equal(["system", "date", "event"], table.Columns.Select(column => column.Role));
        Assert.Equal(("log", 4), (table.Field, table.RowCount));
        Assert.Empty(response.Preview.Timelines);
    }

    [Fact]
    public async Task The_lives_on_an_asset_stand_end_to_end()
    {
        var request = OfLog(Orders);
        request.Study = new() { Life = new() };
        request.Recipe = new() { InService = "2020-01-01", ObservedTo = "2020-02-10" };
        request.Recipe.Events["ZX"] = EventMeaning.Replacement;
        var preview = (await PreviewAsync(request)).Preview;
        Assert.Equal(["A", "B"], preview.Timelines.Select(each => each.Name));
        Assert.Equal([10.0, 35], preview.Timelines[0].FailureAges);
        Assert.Equal([30.0], preview.Timelines[0].OverhaulAges);
        Assert.All(preview.Timelines, each => Assert.Equal(40, each.Windows[^1].End));
    }

    [Fact]
    public async Task A_fault_is_shown_beside_its_row_only_when_a_preview_is_asked_for()
    {
        var request = OfLog("system,time\nA,10\nA,20\nA,30\nA,4x\n");
        await Assert.ThrowsAsync<RpcException>(async () => await server.Client.Imports.ImportFilesAsync(request));
        var response = await PreviewAsync(request);
        Assert.Empty(response.Studies);
        Assert.Equal(5, response.Preview.Fault.Place.Row);
        Assert.Equal([2, 5], response.Preview.Tables[0].Rows.Select(row => row.Number));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(101)]
    public async Task Its_size_is_bounded(int rows)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => PreviewAsync(OfLog(Orders), rows));
        Assert.Equal("preview_rows", error.GetFieldViolation()!.Field);
    }

    private Task<ImportFilesResponse> PreviewAsync(ImportFilesRequest request, int rows = 1) =>
        server.Client.Imports.ImportFilesAsync(new(request) { PreviewRows = rows }).ResponseAsync;
}
