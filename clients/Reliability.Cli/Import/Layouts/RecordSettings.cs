namespace Reliability.Cli.Import.Layouts;

/// <summary>What the user said about how records are laid out. Whatever is null is detected.</summary>
internal sealed record RecordSettings
{
    public TimeUnit? Unit { get; init; }

    public bool? IsColumnPerSystem { get; init; }

    /// <summary>Whether times run from the previous failure, rather than from new.</summary>
    public bool? TimesAreGaps { get; init; }

    public IReadOnlyList<string> Ends { get; init; } = [];

    public IReadOnlyList<string> Where { get; init; } = [];

    public IReadOnlyList<string> Only { get; init; } = [];

    public bool FillDown { get; init; }

    public string? InService { get; init; }

    public string? ObservedFrom { get; init; }

    public string? ObservedTo { get; init; }

    public double? HoursPerDay { get; init; }

    public bool KeepDuplicates { get; init; }

    /// <summary>An option that was given and that only a dated log can use.</summary>
    public string? DatedOption =>
        InService is not null ? "--in-service"
        : ObservedFrom is not null ? "--observed-from"
        : ObservedTo is not null ? "--observed-to"
        : HoursPerDay is not null ? "--hours-per-day"
        : KeepDuplicates ? "--keep-duplicates"
        : null;

    /// <summary>An option that was given and that a dated log cannot use.</summary>
    public string? UndatedOption => Ends.Count > 0 ? "--end" : TimesAreGaps is not null ? "--times" : IsColumnPerSystem == true ? "--layout columns" : null;
}
