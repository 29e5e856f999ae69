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
    // A file that needs less than this is read in milliseconds.
    private const long SmallMemory = 2_000_000;

    /// <param name="memory">It grows by what the records take, and must be held for as long as they are.</param>
    public Task<T> ReadAsync<T>(
        ImportFilesRequest request,
        MemoryBudget.Share memory,
        Func<Importer, CancellationToken, T> read,
        CancellationToken cancellation)
    {
        if (limits.IsShared)
        {
            PassedOn.Check("study", request.Study, limits.FileCellLength);
            PassedOn.Check("recipe", request.Recipe, limits.FileCellLength);
        }

        var fileLimits = limits.OfFiles();
        long cost = 0;
        foreach (var file in Upload.Each(request.Files).OfType<InputFile>())
        {
            FileContent.CheckSize(new(file.Name), file.Content.Length, fileLimits);
            cost += limits.IsShared ? ReadingCost.Memory(file, fileLimits) : 0;
        }

        // A sheet of the log's workbook is read from the same bytes again.
        int sheets =
            new[] { request.Recipe?.Register, request.Recipe?.Replacements }.Count(form => form?.HasSheet == true);
        cost += limits.IsShared && request.Files?.Log is { } log ? sheets * ReadingCost.Memory(log, fileLimits) : 0;

        Task<T> Work(CancellationToken stop)
        {
            memory.Grow(cost);
            var sources = new Sources(request.Files ?? new(), request.Recipe ?? new(), fileLimits, stop);
            return Task.FromResult(read(new(sources, request.Study), stop));
        }

        return lanes.RunAsync(cost <= SmallMemory ? lanes.Small : lanes.Large, Work, cancellation);
    }
}
