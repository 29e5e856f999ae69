using Reliability.Import.Cells;
using Reliability.Import.Files;
using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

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

    public IReadOnlyList<string> Factors { get; init; } = [];

    public bool FillDown { get; init; }

    public string? InService { get; init; }

    public string? ObservedFrom { get; init; }

    public string? ObservedTo { get; init; }

    public double? HoursPerDay { get; init; }

    public bool KeepDuplicates { get; init; }

    /// <summary>The meanings that the user gave to words, whatever their case.</summary>
    public Dictionary<string, EventKind> Events { get; init; } = [];

    public Survivors? Survivors { get; init; }

    public FirstPartAges? FirstParts { get; init; }

    public AlikeNames? AlikeNames { get; init; }

    public IReadOnlyList<string> Missing { get; init; } = [];

    public double? SameFailureDays { get; init; }

    public WatchedFrom? WatchedFrom { get; init; }

    public CountMeaning? Counts { get; init; }

    /// <summary>The mark of a file beside the log, which only a dated log can use.</summary>
    public string? SecondFile { get; init; }

    public static RecordSettings Of(Sources sources) => Of(sources.Recipe) with
    {
        SecondFile = sources.Has("register") ? "`files.register`"
            : sources.Has("replacements") ? "`files.replacements`"
            : null,
    };

    private static RecordSettings Of(Recipe recipe) => new()
    {
        Unit = TimeUnit.Of(FileSettings.Given(recipe.TimeUnit, "time_unit") ?? default),
        IsColumnPerSystem = FileSettings.Given(recipe.Layout, "layout") is { } way ? way == RecordLayout.Columns : null,
        TimesAreGaps = FileSettings.Given(recipe.Times, "times") is { } origin ? origin == TimeOrigin.Between : null,
        Ends = recipe.Ends,
        Where = recipe.Where,
        Only = recipe.Only,
        Factors = recipe.Factors,
        FillDown = recipe.Log is { FillDown: true },
        InService = recipe.HasInService ? recipe.InService : null,
        ObservedFrom = recipe.HasObservedFrom ? recipe.ObservedFrom : null,
        ObservedTo = recipe.HasObservedTo ? recipe.ObservedTo : null,
        HoursPerDay = recipe.HasHoursPerDay ? recipe.HoursPerDay : null,
        KeepDuplicates = recipe.KeepDuplicates,
        Events = EventsOf(recipe),
        Survivors = FileSettings.Given(recipe.Survivors, "survivors"),
        FirstParts = FileSettings.Given(recipe.FirstParts, "first_parts"),
        AlikeNames = FileSettings.Given(recipe.AlikeNames, "alike_names"),
        Missing = recipe.Missing,
        SameFailureDays = !recipe.HasSameFailureDays ? null
            : recipe.SameFailureDays is >= 0 and <= 365 ? recipe.SameFailureDays
            : throw ImportException.BadSetting("`same_failure_days` must be from 0 to 365."),
        WatchedFrom = FileSettings.Given(recipe.WatchedFrom, "watched_from"),
        Counts = FileSettings.Given(recipe.Counts, "counts"),
    };

    private static Dictionary<string, EventKind> EventsOf(Recipe recipe)
    {
        var events = new Dictionary<string, EventKind>(StringComparer.OrdinalIgnoreCase);
        foreach (var (word, meaning) in recipe.Events)
        {
            var kind = meaning switch
            {
                EventMeaning.Failure => EventKind.Failure,
                EventMeaning.Replacement => EventKind.Replacement,
                EventMeaning.Overhaul => EventKind.Overhaul,
                EventMeaning.Start => EventKind.Start,
                EventMeaning.End => EventKind.End,
                EventMeaning.Ignore => EventKind.Ignored,
                _ => throw ImportException.BadSetting($"`events` gives {Words.Quote(word)} no known meaning."),
            };
            string key = Accents.Compose(word.Trim());
            if (!events.TryAdd(key, kind) && events[key] != kind)
            {
                throw ImportException.BadSetting($"`events` gives {Words.Quote(word)} two meanings.");
            }
        }

        return events;
    }

    /// <summary>Whether a column of times holds systems' ages, and not the lives of parts.</summary>
    /// <param name="isSystem">Whether the table is read for repairable systems.</param>
    public bool ReadsAges(Profile? times, bool isSystem) =>
        times is not null
            && (isSystem || TimesAreGaps == false || (TimesAreGaps is null && times.Heading.Is("cumulative")));

    /// <summary>An option that was given and that only a dated log can use.</summary>
    public string? DatedOption =>
        InService is not null ? "`in_service`"
        : ObservedFrom is not null ? "`observed_from`"
        : ObservedTo is not null ? "`observed_to`"
        : HoursPerDay is not null ? "`hours_per_day`"
        : KeepDuplicates ? "`keep_duplicates`"
        : Survivors is not null ? "`survivors`"
        : FirstParts is not null ? "`first_parts`"
        : Missing.Count > 0 ? "`missing`"
        : SameFailureDays is not null ? "`same_failure_days`"
        : SecondFile;

    /// <summary>An option that was given and that a dated log cannot use.</summary>
    public string? UndatedOption => Ends.Count > 0 ? "`ends`" : TimesAreGaps is not null ? "`times`"
        : WatchedFrom is not null ? "`watched_from`"
        : IsColumnPerSystem == true ? "`layout` columns" : null;
}
