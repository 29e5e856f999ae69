namespace Reliability.Tests;

/// <summary>Comparisons of numbers that a NaN or an absent value always fails.</summary>
internal static class Close
{
    public const double Formula = 1e-9;
    public const double Solver = 1e-7;
    public const double BestAge = 1e-6;
    public const double Simulated = 0.01;

    public static void Relative(double expected, double? actual, double tolerance = Formula) =>
        Absolute(expected, actual, tolerance * Math.Abs(expected));

    public static void Absolute(double expected, double? actual, double tolerance) =>
        Assert.True(
            actual is { } value && Math.Abs(value - expected) <= tolerance,
            $"Expected {expected:R} within {tolerance:G3}, but found {(actual is null ? "nothing" : $"{actual:R}")}.");
}
