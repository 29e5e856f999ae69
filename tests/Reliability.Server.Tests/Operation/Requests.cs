using Reliability.V1;

namespace Reliability.Server.Tests.Operation;

/// <summary>Valid requests, for tests that are about how a call travels.</summary>
internal static class Requests
{
    /// <summary>By hand: (3000/1000)² − (1000/1000)².</summary>
    public const double ForecastAnswer = 8;

    public static ForecastFailuresRequest Forecast => new() { PowerLaw = new() { Beta = 2, Theta = 1000 }, Age = 1000, Period = 2000 };

    /// <summary>Within the default limits, and far more than any test reads.</summary>
    public static SweepRequest EndlessSweep => Sweep(1_000_000_000);

    public static SweepRequest Sweep(long ages, int lastLimit = 100) => new()
    {
        PowerLawGrid = new() { PowerLaw = new() { Beta = 2, Theta = 1000 }, FailureLimits = new() { First = 1, Last = lastLimit } },
        AgeRange = new() { First = 3, Step = 3, Count = ages },
        Costs = new() { Repair = 1, PlannedReplacement = 5, FailureReplacement = 5.4 },
    };

    public static AnalyzeRepairableRequest Study(int failures = 10, int? simulations = null) => new()
    {
        Systems = { new SystemHistory { FailureAges = { Enumerable.Range(1, failures).Select(count => 1000 * Math.Sqrt(count)) } } },
        Inference = simulations is { } count ? new() { Simulations = count } : null,
    };

    public static async Task<List<T>> AllAsync<T>(this IAsyncEnumerable<T> stream) => await stream.ToListAsync();
}
