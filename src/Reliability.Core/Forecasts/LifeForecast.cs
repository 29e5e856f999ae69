using Reliability.Core.Inference;

namespace Reliability.Core.Forecasts;

/// <summary>What is left of the life of a record's parts. A time that is infinite is null.</summary>
/// <param name="Record">Its place among the records.</param>
internal sealed record RemainingLife(int Record, string Name, double Age, long Count, double FailureChance)
{
    public double? TenthFailedIn { get; init; }

    public double? HalfFailedIn { get; init; }

    public double? MeanRemaining { get; init; }

    public double? DueIn { get; init; }
}

/// <summary>What to expect in (start, end].</summary>
internal sealed record BudgetPeriod(
    double Start, double End, Estimate Failures, Estimate? PlannedReplacements, Estimate? Cost, double? PresentValue);

/// <summary>What to expect when failed parts are replaced, and others at an age if there is one.</summary>
internal sealed record Budget(
    double? ReplacementAge, long PartsOverdue, IReadOnlyList<BudgetPeriod> Periods, BudgetPeriod Total);

/// <summary>What will become of the parts in service.</summary>
/// <param name="FirstFailures">How many of them will fail within the span, if none is replaced.</param>
/// <param name="Parts">The riskiest first.</param>
internal sealed record LifeForecast(
    double Span, long PartsInService, long PartsTakenOut, Estimate FirstFailures, IReadOnlyList<RemainingLife> Parts)
{
    public Budget? Budget { get; init; }

    public NoAnswer? NoBudget { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];
}
