namespace Reliability.Core.Grids;

/// <summary>Which cells of a grid to keep.</summary>
internal abstract record GridSelection
{
    /// <summary>The most times that a cell is computed.</summary>
    public virtual int Passes => 1;
}

/// <summary>The best cell of each block. Blocks start at the whole grid's first cell; a slice cuts them.</summary>
internal sealed record BestOfBlocks : GridSelection
{
    private const long AllAges = long.MaxValue / 2;
    private const int AllRows = int.MaxValue / 2;

    public BestOfBlocks(long ageCount, int rowCount)
    {
        AgeCount = Require.InRange(ageCount, 1, AgeAxis.MostAges);
        RowCount = Require.InRange(rowCount, 1, FailureLimitRange.Greatest);
    }

    private BestOfBlocks()
    {
    }

    public static BestOfBlocks EachAge { get; } = new() { AgeCount = 1, RowCount = AllRows };

    public static BestOfBlocks EachRow { get; } = new() { AgeCount = AllAges, RowCount = 1 };

    public long AgeCount { get; private init; }

    public int RowCount { get; private init; }

    /// <summary>How many blocks a run of ages reaches into.</summary>
    public long Across(long firstAge, long count) => ((firstAge + count - 1) / AgeCount) - (firstAge / AgeCount) + 1;

    /// <summary>How many blocks a run of rows reaches into.</summary>
    public int Down(int firstRow, int count) => ((firstRow + count - 1) / RowCount) - (firstRow / RowCount) + 1;
}

/// <summary>The cells whose value is within a share of the best value.</summary>
internal sealed record NearBest : GridSelection
{
    /// <param name="best">The value to measure from, in place of the slice's own best.</param>
    public NearBest(double share, double? best = null)
    {
        Share = share is >= 0 and < 1 ? share : throw Require.Refusal(nameof(share), "0 or more and below 1", share);
        Best = best is null or (>= 0 and <= double.MaxValue)
            ? best
            : throw Require.Refusal(nameof(best), "a finite number, 0 or more", best.Value);
    }

    public double Share { get; }

    public double? Best { get; }

    public override int Passes => 2;
}
