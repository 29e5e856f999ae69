namespace Reliability.Server.Limits;

/// <summary>The <c>Limits</c> section of the configuration. docs/operation.md explains each.</summary>
internal sealed class ServerLimits
{
    public const string Section = "Limits";

    /// <summary>Thirty days, which a timer can still count in milliseconds.</summary>
    public const int LongestSeconds = 30 * 86_400;

    public int MessageBytes { get; set; } = 64 << 20;

    public int BytesInFlight { get; set; } = 256 << 20;

    public int Records { get; set; } = 4_000_000;

    public int Simulations { get; set; } = 1_000_000;

    public long SimulatedRecords { get; set; } = 2_000_000_000;

    public long SweepCells { get; set; } = 100_000_000_000;

    public int SweepFailureLimit { get; set; } = 100_000;

    public int SmallCalls { get; set; } = 2 * Environment.ProcessorCount;

    public int SmallCallQueue { get; set; } = 1000;

    public int LargeCalls { get; set; } = Environment.ProcessorCount;

    public int LargeCallQueue { get; set; } = 32 * Environment.ProcessorCount;

    public int Sweeps { get; set; } = 16;

    public int SweepQueue { get; set; } = 64;

    public int CallSeconds { get; set; } = 600;

    public int StallSeconds { get; set; } = 60;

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
        }

        return BytesInFlight < MessageBytes ? $"{Section}:{nameof(BytesInFlight)} must be at least {Section}:{nameof(MessageBytes)}."
            : Math.Max(CallSeconds, StallSeconds) > LongestSeconds ? $"{Section}:{nameof(CallSeconds)} and {Section}:{nameof(StallSeconds)} must be at most {LongestSeconds}."
            : null;
    }
}
