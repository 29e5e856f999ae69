using Reliability.Core.Inference;

namespace Reliability.Core.Forecasts;

/// <summary>How far to look ahead, and the length of each period of the budget.</summary>
internal sealed class ForecastOptions
{
    public const int MostPeriods = 1000;

    // A time that should be a period's end may be a rounding past it.
    private const double Rounding = 1e-9;

    /// <param name="period">By default the whole span.</param>
    public ForecastOptions(double span, double? period = null)
    {
        Span = Require.Positive(span);
        Period = period is { } given ? Require.Positive(given, nameof(period)) : span;
        PeriodCount = Span / Period <= MostPeriods + Rounding
            ? Math.Max(1, (int)Math.Ceiling((Span / Period) - Rounding))
            : throw Require.Refusal(nameof(period), $"long enough for at most {MostPeriods} periods", Period);
    }

    public double Span { get; }

    public double Period { get; }

    public int PeriodCount { get; }

    public double End(int period) => period == PeriodCount - 1 ? Span : (period + 1) * Period;

    /// <summary>The period that holds a time. Each holds its end, and the first holds 0.</summary>
    public int PeriodOf(double time) =>
        Math.Clamp((int)Math.Ceiling((time / Period) - Rounding) - 1, 0, PeriodCount - 1);
}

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
