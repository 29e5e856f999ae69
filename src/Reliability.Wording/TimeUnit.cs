namespace Reliability;

/// <summary>The unit of the ages in a file. <paramref name="Hours"/> is null for a unit of use, such as cycles.</summary>
internal sealed record TimeUnit(string Singular, string Plural, double? Hours)
{
    public static readonly TimeUnit Second = new("second", "seconds", 1.0 / 3600);
    public static readonly TimeUnit Minute = new("minute", "minutes", 1.0 / 60);
    public static readonly TimeUnit Hour = new("hour", "hours", 1);
    public static readonly TimeUnit Day = new("day", "days", 24);
    public static readonly TimeUnit Week = new("week", "weeks", 7 * 24);
    public static readonly TimeUnit Month = new("month", "months", 365 * 24 / 12.0);
    public static readonly TimeUnit Year = new("year", "years", 365 * 24);
    public static readonly TimeUnit Cycle = new("cycle", "cycles", null);
    public static readonly TimeUnit Kilometre = new("kilometre", "kilometres", null);
    public static readonly TimeUnit Mile = new("mile", "miles", null);

    public static IReadOnlyList<TimeUnit> All { get; } = [Second, Minute, Hour, Day, Week, Month, Year, Cycle, Kilometre, Mile];

    /// <summary>The words after a rate: "an hour", "a day".</summary>
    public string Each => this == Hour ? "an hour" : $"a {Singular}";

    /// <summary>Its value in the contract, which lists the units in the same order.</summary>
    public V1.TimeUnit Code => (V1.TimeUnit)(All.TakeWhile(unit => unit != this).Count() + 1);

    /// <summary>Null when the code is unspecified or unknown.</summary>
    public static TimeUnit? Of(V1.TimeUnit code) => All.ElementAtOrDefault((int)code - 1);

    /// <summary>A value in this unit as one in another, or null when the two measure different things.</summary>
    public double? Convert(double value, TimeUnit to) =>
        this == to ? value
        // Every unit of time is a whole number of seconds, which keeps 90 minutes at exactly 1.5 hours.
        : Hours is { } from && to.Hours is { } target ? value * Math.Round(from * 3600) / Math.Round(target * 3600)
        : null;
}
