using System.Runtime.CompilerServices;

namespace Reliability.Core.Grids;

/// <summary>One value for each age of a block. A block is small enough that its state stays in the first-level cache.</summary>
[InlineArray(Length)]
internal struct BlockValues
{
    public const int Length = 128;

    private double element;
}

/// <summary>Where the recurrence over N stands, for a block of ages.</summary>
internal struct BlockState
{
    /// <summary>T.</summary>
    public BlockValues Age;

    /// <summary>W, the failures expected by age T.</summary>
    public BlockValues Expected;

    /// <summary>p, the Poisson probability of exactly N failures by T.</summary>
    public BlockValues Exactly;

    /// <summary>Q(N, W).</summary>
    public BlockValues EndsPlanned;

    /// <summary>F = P(N, W).</summary>
    public BlockValues EndsAtFailure;

    /// <summary>R.</summary>
    public BlockValues Repairs;

    /// <summary>H, the part of D/T that comes from cycles which end at a failure: D = T (Q + H).</summary>
    public BlockValues FailedShare;
}
