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

    // The share of a selection that was done at the last message, at the last settled age, and before this call.
    private (double Reported, double Settled, double Earlier) progress;
    private long agesInCall;

    private long AgeCount => request.Slice is { HasAgeCount: true } slice ? slice.AgeCount : (request.AgeRange?.Count ?? request.AgeList?.Ages.Count ?? 0) - firstAge;

    private bool HasAllAges => agesDelivered > 0 && agesDelivered == AgeCount;

    /// <summary>The next tile or kept cells, or the summary. It may be called again after it throws.</summary>
    public async Task<SweepResponse> NextAsync()
    {
        try
        {
            var response = await ReadAsync().ConfigureAwait(false);
            while (IsRepeat(response))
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
        call ??= Begin();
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

    private AsyncServerStreamingCall<SweepResponse> Begin()
    {
        // A slice cannot be empty, so when only the summary is missing the last age is asked for again, and dropped.
        long skipped = HasAllAges ? agesDelivered - 1 : agesDelivered;
        (agesInCall, progress.Earlier) = (AgeCount - skipped, progress.Settled);
        var rest = skipped == 0 ? request : request.Clone();
        if (skipped > 0)
        {
            rest.Slice ??= new();
            (rest.Slice.AgeOffset, rest.Slice.AgeCount) = (firstAge + skipped, agesInCall);
            if (rest.Selection?.NearBest is { HasBest: false } near)
            {
                near.Best = best!.Value;
            }
        }

        return service.Sweep(rest, cancellationToken: cancellationToken);
    }

    // Work that is done over again is no progress, or a call that always breaks in it would be retried for ever.
    private bool IsRepeat(SweepResponse response) => response.Summary is null
        && (HasAllAges || (response.Cells is { AgeCount: 0 } cells && Overall(cells) <= progress.Reported));

    private double Overall(GridCells cells) => 1 - ((1 - progress.Earlier) * (1 - cells.Progress));

    private void Account(SweepResponse response)
    {
        long next = firstAge + agesDelivered;
        switch (response)
        {
            case { Tile: { } tile } when request.Selection is not null || (request.Float32 && !tile.Values.IsEmpty):
                throw new RpcException(new(
                    StatusCode.Unimplemented,
                    "The server is too old to select cells or send float32. It needs version 1.1."));
            case { Tile: { } tile } when tile.AgeOffset == next:
                tile.BestSoFar = Deliver(tile.AgeCount, (long)tile.AgeCount * tile.RowCount, tile.BestSoFar);
                break;
            case { Cells: { } cells } when cells.AgeOffset == next:
                cells.BestSoFar = Deliver(cells.AgeCount, cells.Ages.Length / sizeof(double), cells.BestSoFar);
                cells.Progress = progress.Reported = Math.Max(progress.Reported, Overall(cells));
                progress.Settled = cells.AgeCount > 0 ? cells.Progress : progress.Settled;
                break;
            case { Summary: { } summary } when HasAllAges:
                (summary.CellCount, summary.Best) = (cellsDelivered, best);
                if (summary.HasSearchedCellCount)
                {
                    summary.SearchedCellCount = summary.SearchedCellCount / agesInCall * AgeCount;
                }

                break;
            default:
                throw new RpcException(
                    new(StatusCode.DataLoss, $"The server did not go on from age {next} of the grid."));
        }
    }

    private GridCell? Deliver(long ages, long cells, GridCell? bestOfCall)
    {
        agesDelivered += ages;
        cellsDelivered += cells;
        best = best is null || IsBetter(bestOfCall!, best) ? bestOfCall : best;
        return best?.Clone();
    }

    // Among equals the earlier cell stays, as on the server.
    private bool IsBetter(GridCell cell, GridCell than) => request.Metric == GridMetric.Availability ? cell.Value > than.Value : cell.Value < than.Value;
}
