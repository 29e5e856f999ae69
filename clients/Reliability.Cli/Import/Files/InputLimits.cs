namespace Reliability.Cli.Import.Files;

/// <summary>The largest input that is read.</summary>
internal sealed record InputLimits(long Bytes, int Rows, long Cells, long UnpackedBytes)
{
    public const int Megabyte = 1_000_000;

    public static InputLimits Default { get; } = new(500 * Megabyte, 5_000_000, 100_000_000, 2000L * Megabyte);
}
