namespace Reliability.Core.Inference;

/// <summary>How intervals and tests are computed.</summary>
public sealed class InferenceOptions(double? confidence = null, double? significance = null, ulong? seed = null, int? simulations = null)
{
    public static InferenceOptions Default { get; } = new();

    /// <summary>The level of intervals for estimates.</summary>
    public double Confidence { get; } = CheckedLevel(confidence ?? 0.95, nameof(confidence));

    /// <summary>The level at which tests reject.</summary>
    public double Significance { get; } = Require.InRange(significance ?? 0.05, 0.0001, 0.5, nameof(significance));

    public ulong Seed { get; } = seed ?? 1;

    /// <summary>The samples drawn for each simulated p-value, or nothing to let each test choose.</summary>
    public int? Simulations { get; } = simulations is { } count ? Require.InRange(count, 99, 100_000_000, nameof(simulations)) : null;

    internal static double CheckedLevel(double level, string field) => Require.InRange(level, 0.5, 0.9999, field);

    /// <summary>The samples to draw: as asked, or else the test's choice, raised until a rejection is possible.</summary>
    internal int SimulationsOr(int preferred) => Simulations ?? Math.Max(preferred, (int)Math.Ceiling(5 / Significance) - 1);

    /// <summary>The samples to draw when each means refitting <paramref name="size"/> records: fewer for large data.</summary>
    internal int RefitsOf(long size) => SimulationsOr((Math.Clamp((int)(10_000 / Math.Max(1, size)), 2, 20) * 100) - 1);
}
