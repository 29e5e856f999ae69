using Reliability.Core.Inference;

namespace Reliability.Core.Factors;

/// <summary>What one factor does, and the test of whether it does anything.</summary>
/// <param name="ReferenceLevel">The level that the terms are measured against. Null for a factor of numbers.</param>
internal sealed record FactorEffect(
    string Factor, string? ReferenceLevel, IReadOnlyList<FactorTerm> Terms, TestResult Test);

/// <summary>The effect of one unit of a number, or of one level against the reference.</summary>
/// <param name="Coefficient">The logarithm of the ratio.</param>
internal sealed record FactorTerm(string Name, Estimate Coefficient)
{
    /// <summary>For repairable systems: what multiplies the failure rate.</summary>
    public Estimate? RateRatio { get; init; }

    /// <summary>For replaced parts: what multiplies the life.</summary>
    public Estimate? LifeRatio { get; init; }

    /// <summary>e to the coefficient, or nothing when that is beyond the range of a double.</summary>
    public static Estimate? RatioOf(Estimate coefficient)
    {
        static double? Exp(double? log) => log is > -690 and < 690 ? Math.Exp(log.Value) : null;

        var logs = coefficient.Interval;
        var interval = logs is null ? null : logs with { Lower = Exp(logs.Lower), Upper = Exp(logs.Upper) };
        return Exp(coefficient.Value) is { } ratio ? new(ratio, interval) : null;
    }
}
