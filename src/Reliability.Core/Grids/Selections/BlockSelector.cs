using System.Runtime.CompilerServices;

namespace Reliability.Core.Grids;

/// <summary>Keeps the best cell of each block. Runs of ages are searched apart, and joined in a shared block.</summary>
internal sealed class BlockSelector : Selector
{
    private readonly BestOfBlocks blocks;
    private readonly int blocksDown;
    private readonly int bufferBytes;

    public BlockSelector(Sweep sweep, BestOfBlocks blocks)
        : base(sweep, blocks.Down(sweep.RowOffset, sweep.RowCount))
    {
        (this.blocks, blocksDown) = (blocks, blocks.Down(sweep.RowOffset, sweep.RowCount));
        long agesToFillMessage = Math.Min(blocks.AgeCount, sweep.AgesPerSearch)
            * Math.Max(1, Sweep.CellsPerTile / blocksDown);
        AgesPerJob = Math.Min(sweep.AgesPerSearch, agesToFillMessage);
        long mostAcross = blocks.Across(blocks.AgeCount - 1, Math.Min(AgesPerJob, sweep.AgeCount));
        bufferBytes = (int)mostAcross * blocksDown * CellColumns.BytesInCell;
    }

    public long AgesPerJob { get; }

    public override long? KeptCount => blocks.Across(Sweep.Run.First, Sweep.AgeCount) * blocksDown;

    public override long? AgesTogether => blocks.AgeCount;

    public override int JobBytes => bufferBytes + Sweep.StripBytes;

    /// <summary>The cells, from a prepared kernel, with the ages and the best value of each job.</summary>
    public async IAsyncEnumerable<(GridCells Cells, AgeRun Run, double Best)> JobsAsync(
        InOrder workers, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var unfinished = CellColumns.In(new byte[blocksDown * CellColumns.BytesInCell], blocksDown);
        var all = Sweep.Run;
        long settled = all.First;
        GridCell? best = null;
        var results = workers.RunAsync(
            all.Split(AgesPerJob),
            bufferBytes,
            (run, buffer, stop) => BlockSearch.Run(Sweep, blocks, Ranking, run, buffer, stop),
            cancellationToken);
        await foreach (var (run, kept, bestOfRun) in results.ConfigureAwait(false))
        {
            if (settled < run.First)
            {
                kept.Merge(unfinished, Ranking);
            }

            long end = run.End == all.End ? run.End : Math.Max(settled, run.End - (run.End % blocks.AgeCount));
            int finished = end == run.End ? kept.Count : kept.Count - blocksDown;
            kept.Slice(finished, kept.Count - finished).CopyTo(unfinished);
            best = Ranking.Better(best, bestOfRun)!;
            double progress = (double)(run.End - all.First) / all.Count;
            yield return (new(settled, end - settled, kept.Slice(0, finished), best, progress), run, bestOfRun.Value);
            settled = end;
        }
    }

    protected override IAsyncEnumerable<GridCells> SearchAsync(InOrder workers, CancellationToken cancellationToken) =>
        JobsAsync(workers, cancellationToken).Select(job => job.Cells);
}
