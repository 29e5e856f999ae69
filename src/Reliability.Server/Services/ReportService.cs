using Google.Protobuf;
using Grpc.Core;
using Reliability.Core;
using Reliability.Reporting;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Services;

internal sealed class ReportService(Lanes lanes, ServerLimits limits) : V1.ReportService.ReportServiceBase
{
    private const int PieceBytes = 1 << 20;

    // A sentence may quote several cells.
    private const int CellsInText = 8;

    public override Task<RenderReportResponse> RenderReport(RenderReportRequest request, ServerCallContext context) =>
        RenderAsync(request, context.CancellationToken);

    public override async Task RenderReportStream(
        IAsyncStreamReader<RenderReportStreamRequest> requestStream,
        IServerStreamWriter<RenderReportStreamResponse> responseStream,
        ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var request = new RenderReportRequest();
        await foreach (var message in requestStream.ReadAllAsync(cancellation))
        {
            lanes.Keep(message);
            request.MergeFrom(message.Piece);
        }

        var report = await lanes.RunAsync(lanes.CostOf(request), stop => RenderAsync(request, stop), cancellation);
        foreach (var piece in Pieces(report))
        {
            await responseStream.WriteAsync(new() { Piece = piece }, cancellation);
        }
    }

    private static IEnumerable<RenderReportResponse> Pieces(RenderReportResponse report)
    {
        var content = report.Content.Memory;
        if (content.IsEmpty)
        {
            yield return report;
        }

        for (int start = 0; start < content.Length; start += PieceBytes)
        {
            var piece = content.Slice(start, Math.Min(PieceBytes, content.Length - start));
            yield return new() { Content = UnsafeByteOperations.UnsafeWrap(piece) };
        }
    }

    // The views take an answer for whole, as the studies give it. One that a caller made up trips them anywhere.
    private static bool ShowsBrokenAnswer(Exception error) => error is NullReferenceException or ArgumentException
        or InvalidOperationException or IndexOutOfRangeException or FormatException or KeyNotFoundException
        or ArithmeticException;

    private async Task<RenderReportResponse> RenderAsync(RenderReportRequest request, CancellationToken cancellation)
    {
        var date = ReportRequests.Check(request);
        if (!limits.IsShared)
        {
            return await Reporter.RenderAsync(request, date, cancellation);
        }

        PassedOn.Check("answer", request.Answer, (long)CellsInText * limits.FileCellLength);
        try
        {
            return await Reporter.RenderAsync(request, date, cancellation);
        }
        catch (Exception error) when (ShowsBrokenAnswer(error))
        {
            throw new InvalidInputException("answer", "must hold each response whole, as its call gave it");
        }
    }
}
