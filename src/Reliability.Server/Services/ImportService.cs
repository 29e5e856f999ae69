using Grpc.Core;
using Reliability.Import;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Services;

internal sealed class ImportService(FileReader reader, Lanes lanes, ServerLimits limits)
    : V1.ImportService.ImportServiceBase
{
    public override Task<ImportFilesResponse> ImportFiles(ImportFilesRequest request, ServerCallContext context) =>
        ImportAsync(request, context.CancellationToken);

    public override async Task<ImportFilesStreamResponse> ImportFilesStream(
        IAsyncStreamReader<ImportFilesStreamRequest> requestStream, ServerCallContext context)
    {
        var request = await new Upload(lanes, limits).ReceiveAsync(
            requestStream, message => (message.Piece, message.Piece?.Files), context.CancellationToken);
        return new() { Response = await ImportAsync(request, context.CancellationToken) };
    }

    private Task<ImportFilesResponse> ImportAsync(ImportFilesRequest request, CancellationToken cancellation)
    {
        ImportFilesResponse Read(Importer importer, CancellationToken stop) =>
            ImportCall.Answer(request, importer, stop);

        return reader.ReadAsync(request, Read, response => response.CalculateSize(), cancellation);
    }
}
