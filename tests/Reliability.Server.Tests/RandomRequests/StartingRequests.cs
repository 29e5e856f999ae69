using Google.Protobuf;
using Google.Protobuf.Reflection;
using Reliability.Client;
using Reliability.Server.Tests.Files;
using Reliability.V1;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Valid requests for the calls that take a file or an answer, which chance would never make.</summary>
internal static class StartingRequests
{
    private const string Overhauls = "system,time,event,load\nA,310,failure,1\nA,620,failure,1\nA,700,overhaul,1\n"
        + "A,940,failure,1\nA,990,failure,1\nA,1000,end,1\nB,250,failure,2\nB,420,failure,2\nB,480,failure,2\n"
        + "B,500,overhaul,2\nB,790,failure,2\nB,900,failure,2\nB,960,failure,2\nB,1000,end,2";

    private static readonly ReportFormat[] Formats =
        [ReportFormat.Html, ReportFormat.Text, ReportFormat.Workbook, ReportFormat.Document];

    /// <returns>Null for any other call.</returns>
    public static async Task<IMessage?> ForAsync(MethodDescriptor method, int round, ReliabilityClient client)
    {
        AnalyzeFilesRequest[] all = [.. FileRequests.OfEachKind(), OfProcess(), OfRichLife()];
        var files = all[round % all.Length];
        files.Recipe ??= new();
        var life = LifeStarts.Study(round);
        var import = new ImportFilesRequest { Files = files.Files, Recipe = files.Recipe, Study = files.Study };
        async Task<RenderReportRequest> Report() => new()
        {
            Answer = (await client.Studies.AnalyzeFilesAsync(files)).Answer,
            Format = Formats[round % Formats.Length],
        };

        return method.Name switch
        {
            "ImportFiles" => new ImportFilesRequest(import) { PreviewRows = 3 },
            "AnalyzeLife" => life,
            "FitLife" when life is not null => new FitLifeRequest
            {
                Records = { life.Records },
                FitOptions = life.FitOptions,
                Inference = life.Inference,
            },
            "AnalyzeFleet" when round % 4 == 3 => new AnalyzeFleetRequest { Life = life },
            "PlanMaintenance" => PlanStarts.Plan(round),
            "PlanMaintenanceStream" => new PlanMaintenanceStreamRequest { Study = PlanStarts.Plan(round + 1) },
            "PlanSpares" => PlanStarts.Spares(),
            "OptimizeInspection" => PlanStarts.Inspection(round),
            "ImportFilesStream" => new ImportFilesStreamRequest { Piece = import },
            "AnalyzeFiles" => files,
            "AnalyzeFilesStream" => new AnalyzeFilesStreamRequest { Piece = files },
            "RenderReportStream" when round % 2 == 1 =>
                new RenderReportStreamRequest { Piece = await PlanStarts.ReportAsync(round / 2, client) },
            "RenderReport" => await Report(),
            "RenderReportStream" => new RenderReportStreamRequest { Piece = await Report() },
            _ => null,
        };
    }

    private static AnalyzeFilesRequest OfProcess()
    {
        var request = FileRequests.Impellers();
        request.Files.Log = FileRequests.Text(Overhauls);
        request.Recipe = new() { Factors = { "load" } };
        request.Study.Repairable.Inference = new() { Simulations = 99 };
        return request;
    }

    private static AnalyzeFilesRequest OfRichLife()
    {
        var study = LifeStarts.Study(11)!;
        var rows = study.Records.Select(life =>
            life.HasSuspensionAge ? $"{life.SuspensionAge:F1},suspension" : $"{life.FailureAge:F1},failure");
        var log = FileRequests.Text(string.Join('\n', rows.Prepend("time,event")));
        study.Records.Clear();
        return new() { Files = new() { Log = log }, Study = new() { Life = study } };
    }
}
