using Grpc.Core;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>
/// Reads a sweep over as many calls as it takes. After a fault the next read asks for the slice that is still missing, and
/// the best cell and the summary are mended, so that the reader sees what one unbroken call would have sent.
/// </summary>
internal sealed class ResumableSweep(OptimizationService.OptimizationServiceClient service, SweepRequest request, TimeSpan? timeout, CancellationToken cancellationToken)
    : IDisposable
{
    private readonly SweepRequest request = request.Clone();
    private readonly long firstAge = request.Slice?.AgeOffset ?? 0;
    private AsyncServerStreamingCall<SweepResponse>? call;
    private long agesDelivered;
    private long cellsDelivered;
    private GridCell? best;

    private long AgeCount => request.Slice is { HasAgeCount: true } slice ? slice.AgeCount : (request.AgeRange?.Count ?? request.AgeList?.Ages.Count ?? 0) - firstAge;

    private bool HasAllTiles => agesDelivered > 0 && agesDelivered == AgeCount;

    /// <summary>The next tile, or the summary. It may be called again after it throws.</summary>
    public async Task<SweepResponse> NextAsync()
    {
        try
        {
            var response = await ReadAsync().ConfigureAwait(false);
            while (response.Tile is not null && HasAllTiles)
            {
                response = await ReadAsync().ConfigureAwait(false);
            }

            Account(response);
            if (response.Summary is not null)
            {
                await FinishAsync().ConfigureAwait(false);
            }

            return response;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        call?.Dispose();
        call = null;
    }

    private async Task<SweepResponse> ReadAsync()
    {
        call ??= service.Sweep(Remainder(), cancellationToken: cancellationToken);
        using var silence = new CancellationTokenSource(timeout ?? Timeout.InfiniteTimeSpan);
        try
        {
            return await call.ResponseStream.MoveNext(silence.Token).ConfigureAwait(false)
                ? call.ResponseStream.Current
                : throw new RpcException(new(StatusCode.Unavailable, "The sweep ended before its summary."));
        }
        catch (RpcException) when (silence.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new RpcException(new(StatusCode.Unavailable, $"The server sent nothing for {timeout}."));
        }
    }

    // Reading to the end lets the server record a success. The sweep is whole even if the status is lost.
    private async Task FinishAsync()
    {
        using var silence = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await ((Task)call!.ResponseStream.MoveNext(silence.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private SweepRequest Remainder()
    {
        if (agesDelivered == 0)
        {
            return request;
        }

        // A slice cannot be empty, so when only the summary is missing the last age is asked for again, and dropped.
        long skipped = HasAllTiles ? agesDelivered - 1 : agesDelivered;
        var rest = request.Clone();
        rest.Slice ??= new();
        (rest.Slice.AgeOffset, rest.Slice.AgeCount) = (firstAge + skipped, AgeCount - skipped);
        return rest;
    }

    private void Account(SweepResponse response)
    {
        if (response.Tile is { } tile && tile.AgeOffset == firstAge + agesDelivered)
        {
            agesDelivered += tile.AgeCount;
            cellsDelivered += (long)tile.AgeCount * tile.RowCount;
            best = best is null || IsBetter(tile.BestSoFar, best) ? tile.BestSoFar : best;
            tile.BestSoFar = best?.Clone();
        }
        else if (response.Summary is { } summary && HasAllTiles)
        {
            (summary.CellCount, summary.Best) = (cellsDelivered, best);
        }
        else
        {
            throw new RpcException(new(StatusCode.DataLoss, $"The server did not go on from age {firstAge + agesDelivered} of the grid."));
        }
    }

    // Among equals the earlier cell stays, as on the server.
    private bool IsBetter(GridCell cell, GridCell than) => request.Metric == GridMetric.Availability ? cell.Value > than.Value : cell.Value < than.Value;
}
