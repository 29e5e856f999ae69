namespace Reliability.Core.Grids;

/// <summary>Some rows of a strip of ages, fresh from the kernel. Rows count from the slice's first.</summary>
/// <param name="stride">The cells from one row to the next; 0 if all the rows are the same.</param>
internal readonly ref struct Patch(ReadOnlySpan<double> values, int stride, int firstRow, int rowCount)
{
    private readonly ReadOnlySpan<double> values = values;

    public int Stride => stride;

    public int FirstRow => firstRow;

    public int EndRow => firstRow + rowCount;

    /// <summary>The cells from the start of a row on.</summary>
    public ReadOnlySpan<double> From(int row) => values[((row - firstRow) * stride)..];
}

/// <summary>Takes a strip's patches in order of row, while each is still in the processor's cache.</summary>
internal interface IPatchReader
{
    void Take(Patch patch);
}
