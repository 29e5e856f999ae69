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
