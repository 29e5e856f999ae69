namespace Reliability.Server.Limits;

/// <summary>What a computation is expected to take at most. The <c>estimates</c> benchmark checks the prices.</summary>
/// <param name="Seconds">The time of one core.</param>
/// <param name="Bytes">The memory beside the request, with the answer.</param>
internal readonly record struct Cost(double Seconds, double Bytes)
{
    public const double SmallSeconds = 0.25;

    private const double SmallBytes = 8e6;

    /// <summary>The cost of work that belongs in the large lane whatever its figures.</summary>
    public static Cost Large => new() { IsNeverSmall = true };

    /// <summary>The part of the work that <see cref="ServerLimits.SimulatedRecords"/> bounds.</summary>
    public double SimulatedRecords { get; init; }

    public bool IsSmall => !IsNeverSmall && Seconds <= SmallSeconds && Bytes <= SmallBytes;

    private bool IsNeverSmall { get; init; }

    public static Cost operator +(Cost left, Cost right) => new(left.Seconds + right.Seconds, left.Bytes + right.Bytes)
    {
        SimulatedRecords = left.SimulatedRecords + right.SimulatedRecords,
        IsNeverSmall = left.IsNeverSmall || right.IsNeverSmall,
    };

    public static Cost Each(double count, double microseconds, double bytes) =>
        new(count * microseconds / 1e6, count * bytes);

    public static Cost Once(double milliseconds, double bytes) => new(milliseconds / 1e3, bytes);

    /// <summary>This cost if the request asks for the work, and otherwise none.</summary>
    public Cost If(bool isAsked) => isAsked ? this : default;
}
