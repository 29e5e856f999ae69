namespace Reliability.Core.Grids;

/// <summary>The failure limits of a grid, both ends included.</summary>
public sealed record FailureLimitRange
{
    // A tile holds every limit for at least one age, and must stay under gRPC's usual 4 MB for a message.
    internal const int Greatest = 500_000;

    public FailureLimitRange(int first, int last)
    {
        First = Require.InRange(first, 1, Greatest);
        Last = Require.InRange(last, first, Greatest);
    }

    public int First { get; }

    public int Last { get; }

    public int Count => Last - First + 1;
}
