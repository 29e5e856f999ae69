namespace Reliability.Core.Grids;

/// <summary>A rectangle of a grid, by indices from 0. A count that is null reaches to the grid's end.</summary>
public sealed record GridSlice(long AgeOffset = 0, long? AgeCount = null, int RowOffset = 0, int? RowCount = null);

/// <summary>One cell of a grid.</summary>
public sealed record GridCell(long AgeIndex, double Age, int? FailureLimit, double Value);

/// <summary>
/// A run of ages with all the rows of the slice. <paramref name="Values"/> holds doubles row by row, and is valid only
/// until the next tile is asked for.
/// </summary>
/// <param name="BestSoFar">The best cell of this and all earlier tiles; null for a metric that has no best.</param>
public sealed record GridTile(long AgeOffset, int AgeCount, int RowOffset, int RowCount, ReadOnlyMemory<byte> Values, GridCell? BestSoFar);
