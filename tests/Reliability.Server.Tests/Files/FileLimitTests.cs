using System.IO.Compression;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.Server.Tests.Operation;
using Reliability.V1;
using static Reliability.Server.Tests.Files.FileRequests;

namespace Reliability.Server.Tests.Files;

/// <summary>Strangers' files, under the 512 MB cap that these tests run with.</summary>
public class FileLimitTests
{
    [Theory]
    [InlineData("FileBytes", "5\n", 5_000_001)]
    [InlineData("FileRows", "5\n", 200_001)]
    [InlineData("FileColumns", "5,", 1001)]
    [InlineData("FileCellLength", "x", 32_768)]
    [InlineData("FileCells", "1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1\n", 100_001)]
    public async Task A_file_past_a_default_limit_is_refused_by_that_limit(string limit, string piece, int times)
    {
        await using var server = await ConfiguredServer.StartAsync();
        var request = OfLog("system,time\n" + string.Concat(Enumerable.Repeat(piece, times)));

        await LimitTests.Refused(limit, async () => await server.Connect().Imports.ImportFilesAsync(request));
    }

    [Fact]
    public async Task A_workbook_is_refused_by_its_unpacked_size()
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            byte[] megabyte = new byte[1_000_000];
            Enumerable.Range(0, 31).ToList().ForEach(_ => sheet.Write(megabyte));
        }

        await using var server = await ConfiguredServer.StartAsync();
        var request = new ImportFilesRequest
        {
            Files = new() { Log = new() { Content = ByteString.CopyFrom(packed.ToArray()) } },
        };

        await LimitTests.Refused(
            "FileUnpackedBytes", async () => await server.Connect().Imports.ImportFilesAsync(request));
    }

    [Fact]
    public async Task A_limit_can_be_raised_and_a_count_cannot_get_round_one()
    {
        await using var server = await ConfiguredServer.StartAsync(
            "Limits:FileCellLength=40000", "Limits:FileRecords=10");
        var imports = server.Connect().Imports;

        var read = await imports.ImportFilesAsync(OfLog($"system,time\n{new string('x', 40_000)},5\n"));

        Assert.Equal(40_000, read.Studies[0].Repairable.Systems[0].Name.Length);
        var counted = OfLog("system,time,count\nA,5,11\nA,6,1\n");
        await LimitTests.Refused("FileRecords", async () => await imports.ImportFilesAsync(counted));
    }

    [Fact]
    public async Task A_file_is_admitted_by_the_memory_that_it_needs()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:Memory=1000000");
        var imports = server.Connect().Imports;
        Task Read(int rows) =>
            imports.ImportFilesAsync(OfLog("time\n" + string.Join('\n', Enumerable.Range(1, rows)))).ResponseAsync;

        await LimitTests.Refused("Memory", () => Read(10_000));
        using (var others = new MemoryClaim(server.Memory))
        {
            await ConfiguredServer.Eventually(() => others.TryGrow(900_000));
            await LimitTests.Refused("Memory", () => Read(800), StatusCode.Unavailable);
        }

        await Read(800);
        await ConfiguredServer.Eventually(() => server.Memory.Reserved == 0);
        await Read(800);
    }

    [Fact]
    public async Task A_study_counts_once_for_each_group_that_it_is_copied_to()
    {
        await using var server = await ConfiguredServer.StartAsync();
        var rows = Enumerable.Range(1, 2000).Select(group => $"g{group},A,5");
        var request = OfLog(string.Join('\n', rows.Prepend("group,system,time")));
        request.Study = new() { Repairable = new() { RateAges = { Enumerable.Repeat(1.0, 100_000) } } };

        await LimitTests.Refused("Memory", async () => await server.Connect().Imports.ImportFilesAsync(request));
    }

    [Fact]
    public async Task An_upload_is_refused_when_it_passes_the_limit_or_stalls()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:FileBytes=12", "Limits:StallSeconds=1");
        async Task Send(params string[] pieces)
        {
            using var call = server.Connect().Imports.ImportFilesStream();
            foreach (string piece in pieces)
            {
                await call.RequestStream.WriteAsync(new() { Piece = OfLog(piece) });
            }

            await call;
        }

        await LimitTests.Refused("FileBytes", () => Send("time\n5\n6\n", "7\n8\n"));
        await LimitTests.Refused("StallSeconds", () => Send("time\n5\n"), StatusCode.Unavailable);
    }

    [Fact]
    public async Task The_records_of_a_file_meet_the_limits_of_any_study()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:Records=20");

        await LimitTests.Refused("Records", async () => await server.Connect().Studies.AnalyzeFilesAsync(Impellers()));
    }

    [Fact]
    public async Task A_reading_waits_in_its_lane_and_leaves_it_at_its_deadline()
    {
        await using var server = await ConfiguredServer.StartAsync("Limits:LargeCalls=1");
        var request = OfLog("time\n" + string.Join('\n', Enumerable.Range(1, 50_000)));
        using var slot = await server.Lanes.Large.EnterAsync(default);

        var call = server.Connect().Imports.ImportFilesAsync(request, deadline: DateTime.UtcNow.AddSeconds(2));

        Assert.Equal(
            StatusCode.DeadlineExceeded, (await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync)).StatusCode);
        await ConfiguredServer.Eventually(() => server.Lanes.Large.Waiting == 0);
    }

    [Fact]
    public async Task The_groups_of_a_file_share_one_limit_of_time()
    {
        await using var server = await ConfiguredServer.StartAsync(
            services => services.AddSingleton<IRecordStudies, SlowStudies>(), "Limits:CallSeconds=1");
        string rows = string.Concat(Enumerable.Range(0, 1000).Select(part => $"Part {part},5\n"));
        var log = FileRequests.Text($"component,time\n{rows}");
        var request = new AnalyzeFilesRequest { Files = new() { Log = log }, Study = new() { Life = new() } };

        await LimitTests.Refused("CallSeconds", async () => await server.Connect().Studies.AnalyzeFilesAsync(request));
    }

    private sealed class SlowStudies : IRecordStudies
    {
        public int Width => 1;

        public async Task<StudyResult> AnswerAsync(
            Study study, Action<long, long>? report, CancellationToken cancellation)
        {
            await Task.Delay(100, cancellation);
            return new() { Life = new() };
        }
    }
}
