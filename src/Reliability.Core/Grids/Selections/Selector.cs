using System.Runtime.CompilerServices;

namespace Reliability.Core.Grids;

/// <summary>Searches every cell of a sweep, and keeps some. Its memory does not grow with the number of ages.</summary>
internal abstract class Selector
{
    // A message may hold two cells for each row, and must stay under gRPC's usual 4 MB.
    private const int MostRows = 100_000;

    /// <param name="rowsKept">The most cells that it keeps of one age.</param>
    protected Selector(Sweep sweep, int rowsKept)
    {
        Sweep = sweep;
        Ranking = Grids.Ranking.Of(sweep.Kernel.Metric) ?? throw new InvalidInputException(
            "selection", "needs a metric that has a best: the cost rate or availability");
        if (rowsKept > MostRows)
        {
            throw new InvalidInputException("selection", "can keep cells of at most 100,000 rows; ask for fewer");
        }
    }

    /// <summary>How many cells it keeps, if that is known beforehand.</summary>
    public abstract long? KeptCount { get; }

    /// <summary>Slices that are cut at multiples of so many ages keep what the whole keeps. Null if none do.</summary>
    public abstract long? AgesTogether { get; }

    /// <summary>The memory of each job that is under way.</summary>
    public abstract int JobBytes { get; }

    protected Sweep Sweep { get; }

    protected Ranking Ranking { get; }

    public static Selector Of(Sweep sweep, GridSelection selection) => selection switch
    {
        NearBest near => new NearSelector(sweep, near),
        _ when sweep.Kernel is LifeKernel && selection == BestOfBlocks.EachAge => throw new InvalidInputException(
            "selection", "cannot choose a failure limit for each age, since the grid of a life has only one row"),
        _ => new BlockSelector(sweep, (BestOfBlocks)selection),
    };

    /// <summary>The kept cells, for runs of ages in order. They do not depend on the workers.</summary>
    public async IAsyncEnumerable<GridCells> CellsAsync(
        InOrder workers, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        Sweep.Kernel.Prepare();
        await foreach (var cells in SearchAsync(workers, cancellationToken).ConfigureAwait(false))
        {
            yield return cells;
        }
    }

    protected abstract IAsyncEnumerable<GridCells> SearchAsync(InOrder workers, CancellationToken cancellationToken);
}
