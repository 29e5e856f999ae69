using Grpc.Core;
using Reliability.Import;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.V1;

namespace Reliability.Server.Services;

internal sealed class ImportService(FileReader reader, MemoryBudget budget, ServerLimits limits)
    : V1.ImportService.ImportServiceBase
{
    public override async Task<ImportFilesResponse> ImportFiles(ImportFilesRequest request, ServerCallContext context)
    {
        using var memory = budget.Open();
        return await ImportAsync(request, memory, context.CancellationToken);
    }

    public override async Task<ImportFilesStreamResponse> ImportFilesStream(
        IAsyncStreamReader<ImportFilesStreamRequest> requestStream, ServerCallContext context)
    {
        using var memory = budget.Open();
        var request = await new Upload(limits, memory).ReceiveAsync(
            requestStream, message => (message.Piece, message.Piece?.Files), context.CancellationToken);
        return new() { Response = await ImportAsync(request, memory, context.CancellationToken) };
    }

    private Task<ImportFilesResponse> ImportAsync(
        ImportFilesRequest request, MemoryBudget.Share memory, CancellationToken cancellation)
    {
        ImportFilesResponse Read(Importer importer, CancellationToken stop)
        {
            try
            {
                return request.AsCsv ? importer.ReadAsCsv(stop) : importer.Read().ToMessage();
            }
            catch (OpenQuestionsException open)
            {
                return new() { Questions = { open.Questions } };
            }
        }

        return reader.ReadAsync(request, memory, Read, cancellation);
    }
}
