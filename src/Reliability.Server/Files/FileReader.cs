using Reliability.Import;
using Reliability.Import.Files;
using Reliability.Import.Tables;
using Reliability.Server.Limits;
using Reliability.Server.Mapping;
using Reliability.V1;

namespace Reliability.Server.Files;

/// <summary>Admits the reading of a request's files by the memory and the time that it will take.</summary>
internal sealed class FileReader(Lanes lanes, ServerLimits limits)
{
    /// <param name="size">The bytes of the messages that were read.</param>
    public Task<T> ReadAsync<T>(
        ImportFilesRequest request,
        Func<Importer, CancellationToken, T> read,
        Func<T, long> size,
        CancellationToken cancellation)
    {
        if (limits.IsShared)
        {
            PassedOn.Check("study", request.Study, limits.FileCellLength);
            PassedOn.Check("recipe", request.Recipe, limits.FileCellLength);
        }

        var fileLimits = limits.OfFiles();
        long memory = 0;
        foreach (var file in Upload.Each(request.Files).OfType<InputFile>())
        {
            FileContent.CheckSize(new(file.Name), file.Content.Length, fileLimits);
            memory += limits.IsShared ? ReadingCost.Memory(file, fileLimits) : 0;
        }

        // A sheet of the log's workbook is read from the same bytes again.
        int sheets =
            new[] { request.Recipe?.Register, request.Recipe?.Replacements }.Count(form => form?.HasSheet == true);
        memory += limits.IsShared && request.Files?.Log is { } log ? sheets * ReadingCost.Memory(log, fileLimits) : 0;

        Task<T> Work(CancellationToken stop)
        {
            var sources = new Sources(request.Files ?? new(), request.Recipe ?? new(), fileLimits, stop);
            var importer = new Importer(sources, request.Study)
            {
                BeforeCopies = count => lanes.Keep(request.Study ?? new(), count),
            };
            return Task.FromResult(read(importer, stop));
        }

        return lanes.RunAsync(limits.IsShared ? Prices.OfReading(memory) : Cost.Large, Work, size, cancellation);
    }
}
