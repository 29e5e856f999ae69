using Reliability.Wording;

namespace Reliability.Import;

/// <summary>The largest file that is read.</summary>
/// <param name="Records">The lives or failures that its columns and counts may stand for.</param>
internal sealed record InputLimits(
    long Bytes, int Rows, long Cells, long UnpackedBytes, int Columns, int CellLength, long Records)
{
    public const int Megabyte = 1_000_000;

    /// <summary>The limits for a user's own files, on their own machine.</summary>
    public static InputLimits Default { get; } = new(
        Bytes: 500 * Megabyte,
        Rows: 5_000_000,
        Cells: 100_000_000,
        UnpackedBytes: 2000L * Megabyte,
        Columns: 1 << 22,
        CellLength: 1 << 22,
        Records: 100_000_000);

    public static string InMegabytes(long bytes) => $"{Figures.Given((double)bytes / Megabyte)} MB";
}
