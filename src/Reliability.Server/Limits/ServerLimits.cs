using Reliability.Core;
using Reliability.Import;

namespace Reliability.Server.Limits;

/// <summary>The <c>Limits</c> section of the configuration. docs/operation.md explains each.</summary>
internal sealed class ServerLimits
{
    public const string Section = "Limits";

    /// <summary>Thirty days, which a timer can still count in milliseconds.</summary>
    public const int LongestSeconds = 30 * 86_400;

    /// <summary>What a caller may send on one HTTP/2 stream before the server reads it.</summary>
    public const int StreamWindowBytes = 1 << 20;

    /// <summary>The rest is for the runtime, the caches, the buffer pools and the collector's own room.</summary>
    public long Memory { get; set; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 * 2;

    public int MessageBytes { get; set; } = 64 << 20;

    public int BytesInFlight { get; set; } = 256 << 20;

    public int Records { get; set; } = 4_000_000;

    public int Simulations { get; set; } = 1_000_000;

    public long SimulatedRecords { get; set; } = 2_000_000_000;

    public long ModelSteps { get; set; } = 20_000_000_000;

    public long SweepCells { get; set; } = 100_000_000_000;

    public int SweepFailureLimit { get; set; } = 100_000;

    public int SmallCalls { get; set; } = 2 * Environment.ProcessorCount;

    public int SmallCallQueue { get; set; } = 1000;

    public int SmallCallSeconds { get; set; } = 1;

    public int LargeCalls { get; set; } = Environment.ProcessorCount;

    public int LargeCallQueue { get; set; } = 32 * Environment.ProcessorCount;

    public int Sweeps { get; set; } = 16;

    public int SweepQueue { get; set; } = 64;

    public int CallSeconds { get; set; } = 600;

    public int StallSeconds { get; set; } = 60;

    public long FileBytes { get; set; } = 10 * InputLimits.Megabyte;

    public long FileUnpackedBytes { get; set; } = 30 * InputLimits.Megabyte;

    public int FileRows { get; set; } = 200_000;

    public int FileColumns { get; set; } = 1000;

    public long FileCells { get; set; } = 2_000_000;

    public int FileCellLength { get; set; } = 32_767;

    public long FileRecords { get; set; } = 500_000;

    /// <summary>The bytes in flight, lowered so that waiting requests leave the memory to those that run.</summary>
    internal int RequestBytes => (int)Math.Clamp(Memory / 5, MessageBytes, BytesInFlight);

    /// <summary>Whether callers share the server, so that each call's cost must be judged before it runs.</summary>
    internal bool IsShared { get; private init; } = true;

    /// <summary>The limits of a server that has one caller, who owns the machine.</summary>
    public static ServerLimits Embedded() => new()
    {
        IsShared = false,
        MessageBytes = int.MaxValue,
        CallSeconds = LongestSeconds,
        ModelSteps = 1_000_000_000_000,
        FileBytes = InputLimits.Default.Bytes,
        FileUnpackedBytes = InputLimits.Default.UnpackedBytes,
        FileRows = InputLimits.Default.Rows,
        FileColumns = InputLimits.Default.Columns,
        FileCells = InputLimits.Default.Cells,
        FileCellLength = InputLimits.Default.CellLength,
        FileRecords = InputLimits.Default.Records,
    };

    /// <summary>
    /// The account of one call's fits, bootstraps and meshes, each of which is admitted before it runs.
    /// </summary>
    public Work Work(CancellationToken cancellation, Action<long, long>? report = null) => new(
        steps => LimitRefusal.ThrowIfOver(steps, ModelSteps, nameof(ModelSteps), "steps of fits, tests and meshes"),
        report,
        cancellation)
    {
        Reserve = MemoryClaim.Current?.HighWater(),
    };

    public InputLimits OfFiles() =>
        new(FileBytes, FileRows, FileCells, FileUnpackedBytes, FileColumns, FileCellLength, FileRecords);

    /// <summary>What is wrong with these values, if anything.</summary>
    public string? Fault()
    {
        foreach (var limit in typeof(ServerLimits).GetProperties())
        {
            int least = limit.Name.EndsWith("Queue", StringComparison.Ordinal) ? 0 : 1;
            if (Convert.ToInt64(limit.GetValue(this), null) < least)
            {
                return $"{Section}:{limit.Name} must be at least {least}.";
            }

            if (limit.Name.EndsWith("Seconds", StringComparison.Ordinal) && limit.GetValue(this) is > LongestSeconds)
            {
                return $"{Section}:{limit.Name} must be at most {LongestSeconds}.";
            }
        }

        return BytesInFlight < MessageBytes ? $"{Section}:{nameof(BytesInFlight)} must be at least {Section}:{nameof(MessageBytes)}."
            : null;
    }
}
