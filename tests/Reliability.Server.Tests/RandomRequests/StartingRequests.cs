using Google.Protobuf;
using Google.Protobuf.Reflection;
using Reliability.Client;
using Reliability.Server.Tests.Files;
using Reliability.V1;

namespace Reliability.Server.Tests.RandomRequests;

/// <summary>Valid requests for the calls that take a file or an answer, which chance would never make.</summary>
internal static class StartingRequests
{
    private static readonly ReportFormat[] Formats = [ReportFormat.Html, ReportFormat.Text, ReportFormat.Workbook];

    /// <returns>Null for any other call.</returns>
    public static async Task<IMessage?> ForAsync(MethodDescriptor method, int round, ReliabilityClient client)
    {
        var all = FileRequests.OfEachKind();
        var files = new AnalyzeFilesRequest(all[round % all.Length]) { Recipe = new() };
        var import = new ImportFilesRequest { Files = files.Files, Recipe = files.Recipe, Study = files.Study };
        async Task<RenderReportRequest> Report() => new()
        {
            Answer = (await client.Studies.AnalyzeFilesAsync(files)).Answer,
            Format = Formats[round % Formats.Length],
        };

        return method.Name switch
        {
            "AnalyzeLife" => LifeStarts.Study(round),
            "ImportFiles" => new ImportFilesRequest(import) { PreviewRows = 3 },
            "ImportFilesStream" => new ImportFilesStreamRequest { Piece = import },
            "AnalyzeFiles" => files,
            "AnalyzeFilesStream" => new AnalyzeFilesStreamRequest { Piece = files },
            "RenderReport" => await Report(),
            "RenderReportStream" => new RenderReportStreamRequest { Piece = await Report() },
            _ => null,
        };
    }
}
