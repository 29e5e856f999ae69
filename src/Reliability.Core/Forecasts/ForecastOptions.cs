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
