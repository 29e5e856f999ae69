using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Age zero of each asset in a dated log.</summary>
internal sealed class InServiceRole() : LogRole("in_service", "hold the dates at which the assets went into service")
{
    /// <summary>The date or the year that the recipe gives for every asset.</summary>
    public static DateTime? Given(Reading reading) => reading.Settings.InService is { } text
        ? DateColumn.Year(text.Trim()) ?? DateColumn.FromOption(reading.Table, text, "`in_service`")
        : null;

    public override bool Serves(Reading reading) => reading.IsDated && Given(reading) is null;

    // "Model year" dates the asset, and "Last updated" does not.
    public override bool IsExcused(Profile column) => column.Heading.Mention("other");

    public override Column? Named(Reading reading) => reading.Settings.InService is { } name && Given(reading) is null
        ? reading.Table.Named(name, "`in_service` takes a date such as 2021-01-31, or a column. It")
        : base.Named(reading);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (column.Kind is not (ValueKind.Date or ValueKind.Month or ValueKind.Number)
            || !column.Dates.Any(date => date is not null))
        {
            return Evidence.Impossible;
        }

        bool isDate = column.Kind != ValueKind.Number || column.HoldsYears;
        bool mayBeOneEach = reading[LogRoles.System] is null || reading.IsOnePerSystem(column);
        bool isOwnYear = column.HoldsYears
            && column.Dates.Zip(reading.Dates!.Dates).All(pair => pair.First?.Year == pair.Second?.Year);
        return isDate && mayBeOneEach && !isOwnYear && column.IsBefore(reading.Dates!)
            ? Evidence.Telling
            : Evidence.Silent;
    }

    public override IEnumerable<Choice> Choices(Profile column, Reading reading)
    {
        string name = reading.Table.NameOf(column.Column);
        return [new($"{column.Column} has the dates of going into service", recipe => recipe.InService = name)];
    }
}

/// <summary>How old each asset of a dated log was when the log began.</summary>
internal sealed class AssetAgeRole() : LogRole("asset_age", "hold each asset's age when the log began")
{
    public override bool Serves(Reading reading) =>
        reading.IsDated && reading.Settings.InService is null && reading[LogRoles.InService] is null;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.Kind != ValueKind.Number || !reading.IsOnePerSystem(column) ? Evidence.Impossible
        : reading.DescribesSystems(column) && column.Varies && column.Lies(0, 100) ? Evidence.Suggestive
        : Evidence.Silent;
}

/// <summary>The age or the date at which each system's observation ended.</summary>
internal sealed class EndRole() : LogRole("end", "say when the observation of each system ended", "end", "retired")
{
    public override bool Serves(Reading reading) =>
        reading.IsDated || reading.Settings.ReadsAges(reading[LogRoles.Time], reading.Purpose == Purpose.Histories);

    // A bare "end" in a dated log is the end of the repair.
    public override int Score(Heading heading, Reading reading) =>
        reading.IsDated && Fit(heading) != 2 ? 0 : base.Score(heading, reading);

    public override Evidence Weigh(Profile column, Reading reading)
    {
        bool isOneEach = reading.IsOnePerSystem(column) && (column.Repeats || column.HasBlanks);
        if (reading.Dates is { } dates)
        {
            return !column.Dates.Any(date => date is not null) ? Evidence.Impossible
                : column.Kind == ValueKind.Date && isOneEach && dates.IsBefore(column) ? Evidence.Telling
                : Evidence.Silent;
        }

        return column.Kind == ValueKind.Date ? Evidence.Impossible
            : column.Kind == ValueKind.Number && isOneEach && reading.Ages!.IsBelow(column) ? Evidence.Suggestive
            : Evidence.Silent;
    }
}

/// <summary>The age at which observation began.</summary>
internal sealed class EntryRole() : LogRole("entry", "hold the ages at which observation began")
{
    public override bool Serves(Reading reading) => reading.Ages is not null;

    public override bool IsExcused(Profile column) => base.IsExcused(column) && !IsAlsoMentionedIn(column.Heading);

    public override double Lean(Profile column) => column.Lies(0, 50) ? 0.2 : 0.8;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        if (column.Kind is ValueKind.Date or ValueKind.Clock)
        {
            return Evidence.Impossible;
        }

        if (reading[LogRoles.Time] is null && reading[LogRoles.Lower] is null && LogRoles.Lower.Fit(column.Heading) > 0)
        {
            return Evidence.Contested;
        }

        bool isPlaced = reading.Purpose == Purpose.Lives || reading.DescribesSystems(column);
        bool areAges = column.Kind == ValueKind.Number && column.Lies(0, double.MaxValue)
            && IsSizeable(column, reading);
        return isPlaced && areAges && !column.CountsUp && column.IsBelow(reading.Ages!)
            ? Evidence.Suggestive
            : Evidence.Silent;
    }

    // Beside an upper bound alone, an age at entry makes that bound the life.
    public override IEnumerable<Choice> Choices(Profile column, Reading reading) =>
    [
        reading.Table.Choice($"{column.Column} has the ages at entry", form =>
        {
            Give(form, column, reading);
            if (reading[LogRoles.Time] is null && reading[LogRoles.Lower] is null)
            {
                form.Columns[LogRoles.Time.Name] = reading.Table.NameOf(reading.Ages!.Column);
            }
        }),
    ];

    // Ages at entry under a hundredth of the lives change nothing.
    private static bool IsSizeable(Profile column, Reading reading) =>
        !column.IsFlag && column.Numbers.Max() >= reading.Ages!.Numbers.Max() / 100;
}

/// <summary>What a machine's meter showed when each part was fitted, so that the life is the time less this.</summary>
internal sealed class OriginRole() : LogRole("origin", "hold the meter's readings when the parts were fitted")
{
    public override bool Serves(Reading reading) =>
        reading.Purpose == Purpose.Lives && reading[LogRoles.Time] is not null && reading[LogRoles.Entry] is null;

    public override double Lean(Profile column) => column.Heading.Mention("is.start") ? 0.9 : 0.1;

    public override Evidence Weigh(Profile column, Reading reading) =>
        column.Kind != ValueKind.Number ? Evidence.Impossible
        : LogRoles.Entry.Weigh(column, reading) == Evidence.Suggestive ? Evidence.Suggestive
        : Evidence.Silent;
}
