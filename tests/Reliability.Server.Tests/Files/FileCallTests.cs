using System.IO.Compression;
using Google.Protobuf;
using Grpc.Core;
using Reliability.Client;
using Reliability.Server.Tests.Operation;
using Reliability.V1;
using static Reliability.Server.Tests.Files.FileRequests;

namespace Reliability.Server.Tests.Files;

public class FileCallTests(RunningServer server) : IClassFixture<RunningServer>
{
    private ReliabilityClient Client => server.Client;

    [Fact]
    public async Task Files_and_costs_give_the_answer_that_the_imported_study_gives()
    {
        var request = Impellers();
        var answer = (await Client.Studies.AnalyzeFilesAsync(request)).Answer;
        var imported = await Client.Imports.ImportFilesAsync(new() { Files = request.Files, Study = request.Study });

        var result = Assert.Single(answer.Results);
        Assert.Equal(908.02, result.Repairable.Recommendations[0].Best.Age, 0.005);
        Assert.Equal(await Client.Studies.AnalyzeRepairableAsync(imported.Studies[0].Repairable), result.Repairable);
        Assert.Empty(result.Study.Repairable.Systems);
        Assert.Equal(imported.Accounts, answer.Accounts);
        Assert.Equal((67, "system"), (answer.Accounts[0].RowsUsed, answer.Accounts[0].Columns[0].Role));
    }

    [Fact]
    public async Task A_file_in_pieces_gives_the_same_answer_after_its_progress()
    {
        var whole = OfEachKind()[1];
        var bytes = whole.Files.Log.Content;
        using var call = Client.Studies.AnalyzeFilesStream();
        foreach (var (index, chunk) in bytes.Chunk(97).Index())
        {
            var piece = index == 0 ? whole.Clone() : new() { Files = new() { Log = new() } };
            piece.Files.Log.Content = ByteString.CopyFrom(chunk);
            await call.RequestStream.WriteAsync(new() { Piece = piece });
        }

        await call.RequestStream.CompleteAsync();
        var updates = await call.ResponseStream.ReadAllAsync().AllAsync();

        Assert.Equal([(1, 3), (2, 3), (3, 3)], updates[..^1].Select(each => (each.Progress.Done, each.Progress.Total)));
        Assert.Equal(await Client.Studies.AnalyzeFilesAsync(whole), updates[^1].Response);
    }

    [Fact]
    public async Task A_later_piece_may_not_change_the_request()
    {
        using var call = Client.Imports.ImportFilesStream();
        await call.RequestStream.WriteAsync(new() { Piece = OfLog("time\n5\n") });
        await call.RequestStream.WriteAsync(new() { Piece = new(OfLog("7\n")) { AsCsv = true } });
        await call.RequestStream.CompleteAsync();

        await RunningServer.Refusal("piece", () => call.ResponseAsync);
    }

    [Theory]
    [InlineData("system,time\nA,5\nA,x\n", "BAD_CELL", 3, 2)]
    [InlineData("system,time\nA,5\n\nA,-2\n", "BAD_RECORD", 4, 0)]
    public async Task A_fault_has_a_code_and_a_place_whoever_finds_it(string log, string code, int row, int column)
    {
        var request = new AnalyzeFilesRequest
        {
            Files = new() { Log = Text(log) },
            Study = new() { Repairable = new() },
        };

        var remark = await RemarkOf(async () => await Client.Studies.AnalyzeFilesAsync(request));

        Assert.Equal(
            (code, "log.csv", row, column), (remark.Code, remark.Place.File, remark.Place.Row, remark.Place.Column));
    }

    [Fact]
    public async Task A_refusal_names_its_setting_by_its_path_and_never_by_an_option()
    {
        var badCost = Impellers();
        badCost.Study.Repairable.Problem.Costs.Repair = -1;
        var badSheet = new AnalyzeFilesRequest(Impellers()) { Recipe = new() { Log = new() { Sheet = "Data" } } };

        await RunningServer.Refusal(
            "study.repairable.problem.costs.repair", async () => await Client.Studies.AnalyzeFilesAsync(badCost));
        var remark = await RemarkOf(async () => await Client.Studies.AnalyzeFilesAsync(badSheet));

        Assert.Equal(["log.sheet"], remark.Settings);
        Assert.DoesNotContain("--", remark.Message);
    }

    [Fact]
    public async Task A_name_is_never_opened_as_a_path()
    {
        var request = new ImportFilesRequest
        {
            Files = new() { Log = new() { Name = Repository.Example("impellers.csv") } },
        };

        var remark = await RemarkOf(async () => await Client.Imports.ImportFilesAsync(request));

        Assert.Contains("the file is empty", remark.Message);
    }

    [Fact]
    public async Task What_a_study_would_pass_over_is_refused()
    {
        async Task Refused(string field, Action<AnalyzeFilesRequest> spoil)
        {
            var request = Impellers();
            spoil(request);
            await RunningServer.Refusal(field, async () => await Client.Studies.AnalyzeFilesAsync(request));
        }

        await Refused("files.parts", request => request.Files.Parts = Example("wrapper-parts.csv"));
        await Refused("recipe.pool", request => request.Recipe = new() { Pool = true });
        await Refused("study", request => request.Study.Repairable.Systems.Add(new SystemHistory()));
        await Refused("study", request => request.Study = null);
    }

    [Fact]
    public async Task Every_answer_can_be_given_every_format_with_or_without_its_charts()
    {
        var bare = Impellers();
        bare.Study.Repairable.IncludeCharts = false;
        foreach (var request in OfEachKind().Append(bare))
        {
            var answer = (await Client.Studies.AnalyzeFilesAsync(request)).Answer;
            async Task<RenderReportResponse> As(ReportFormat format) =>
                await Client.Reports.RenderReportAsync(new() { Answer = answer, Format = format });

            string word = (await As(ReportFormat.Document)).Document.Sections[0].Advice.Split(' ')[0];
            Assert.StartsWith(word, (await As(ReportFormat.Text)).Content.ToStringUtf8());
            Assert.Contains($"<p class=\"lead\">{word}", (await As(ReportFormat.Html)).Content.ToStringUtf8());
            Assert.Matches("^\uFEFF?(name|component),", (await As(ReportFormat.Csv)).Content.ToStringUtf8());
            using var workbook = new ZipArchive(
                new MemoryStream((await As(ReportFormat.Workbook)).Content.ToByteArray()));
            Assert.NotNull(workbook.GetEntry("xl/worksheets/sheet1.xml"));
        }
    }

    [Fact]
    public async Task A_report_in_pieces_is_the_same_report()
    {
        var answer = (await Client.Studies.AnalyzeFilesAsync(OfEachKind()[1])).Answer;
        var request = new RenderReportRequest { Answer = answer, Format = ReportFormat.Html, Date = "2024-02-29" };
        using var call = Client.Reports.RenderReportStream();
        var first = request.Clone();
        first.Answer.Results.Clear();
        await call.RequestStream.WriteAsync(new() { Piece = first });
        foreach (var result in answer.Results)
        {
            await call.RequestStream.WriteAsync(new() { Piece = new() { Answer = new() { Results = { result } } } });
        }

        await call.RequestStream.CompleteAsync();
        var pieces = await call.ResponseStream.ReadAllAsync().AllAsync();

        var page = (await Client.Reports.RenderReportAsync(request)).Content;
        Assert.Equal(page, pieces.SelectMany(each => each.Piece.Content));
        Assert.Contains("29 February 2024", page.ToStringUtf8());
    }

    private static async Task<Remark> RemarkOf(Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        return error.GetRemark()!;
    }
}
