using Reliability.Import.Files;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>What the user said about how records are laid out. Whatever is null is detected.</summary>
internal sealed record RecordSettings
{
    public TimeUnit? Unit { get; init; }

    public bool? IsColumnPerSystem { get; init; }

    /// <summary>Whether times run from the previous failure, rather than from new.</summary>
    public bool? TimesAreGaps { get; init; }

    public IReadOnlyList<ObservationEnd> Ends { get; init; } = [];

    public IReadOnlyList<string> Where { get; init; } = [];

    public IReadOnlyList<string> Only { get; init; } = [];

    public bool FillDown { get; init; }

    public string? InService { get; init; }

    public string? ObservedFrom { get; init; }

    public string? ObservedTo { get; init; }

    public double? HoursPerDay { get; init; }

    public bool KeepDuplicates { get; init; }

    public static RecordSettings Of(Recipe recipe) => new()
    {
        Unit = TimeUnit.Of(FileSettings.Given(recipe.TimeUnit, "time_unit") ?? default),
        IsColumnPerSystem = FileSettings.Given(recipe.Layout, "layout") is { } way ? way == RecordLayout.Columns : null,
        TimesAreGaps = FileSettings.Given(recipe.Times, "times") is { } origin ? origin == TimeOrigin.Between : null,
        Ends = recipe.Ends,
        Where = recipe.Where,
        Only = recipe.Only,
        FillDown = recipe.Log is { FillDown: true },
        InService = recipe.HasInService ? recipe.InService : null,
        ObservedFrom = recipe.HasObservedFrom ? recipe.ObservedFrom : null,
        ObservedTo = recipe.HasObservedTo ? recipe.ObservedTo : null,
        HoursPerDay = recipe.HasHoursPerDay ? recipe.HoursPerDay : null,
        KeepDuplicates = recipe.KeepDuplicates,
    };

    /// <summary>An option that was given and that only a dated log can use.</summary>
    public string? DatedOption =>
        InService is not null ? "`in_service`"
        : ObservedFrom is not null ? "`observed_from`"
        : ObservedTo is not null ? "`observed_to`"
        : HoursPerDay is not null ? "`hours_per_day`"
        : KeepDuplicates ? "`keep_duplicates`"
        : null;

    /// <summary>An option that was given and that a dated log cannot use.</summary>
    public string? UndatedOption => Ends.Count > 0 ? "`ends`" : TimesAreGaps is not null ? "`times`" : IsColumnPerSystem == true ? "`layout` columns" : null;
}
