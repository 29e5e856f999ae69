using System.Globalization;
using Reliability.Import.Records;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Studies;

/// <summary>The failure log of a plan: its lives, repair times and dates in the units of the request.</summary>
internal sealed class PlanLog
{
    private readonly double? usePerYear;

    public PlanLog(Sources sources)
    {
        usePerYear = sources.Recipe.HasUsePerYear ? sources.Recipe.UsePerYear : null;
        Lives = LifeImport.Read(sources);
        if (Lives.IsUnitAssumed)
        {
            throw new ImportException("MISSING_UNIT", new(Lives.Source),
                "the file does not name the unit of its lives, and yearly figures depend on it. "
                + "Give `time_unit` days, hours or another unit.");
        }
    }

    public ImportedLives Lives { get; }

    /// <summary>Adds the lives to a request that already has its parts and failure modes.</summary>
    public void Fill(PlanMaintenanceRequest request)
    {
        foreach (var component in Lives.Components)
        {
            request.Histories.Add(new ComponentHistory
            {
                Component = component.Name is "" ? SoleName(request) : component.Name,
                Records = { component.Records },
                InOrder = component.IsInOrder,
                RepairMinutes = { component.RepairTimes.Select(InMinutes) },
                Installations = { component.Installations.Select(each => new InstalledPart { System = each.System, LastReplacementDate = Written(each.LastReplacement) }) },
            });
        }

        var end = Lives.Components.Max(component => component.ObservedTo);
        if (end is { } last && !request.HasAsOfDate)
        {
            request.AsOfDate = Written(last);
        }

        request.Clock = Clock(isDated: end is not null);
    }

    public Place? Locate(string fieldPath)
    {
        if (!FieldPath.TryTake(ref fieldPath, "histories", Lives.Components.Count, out int index))
        {
            return null;
        }

        string path = fieldPath.Replace("repair_minutes", "repair_times", StringComparison.Ordinal);
        return (index < 0 ? null : Lives.Components[index].Locate(path)) ?? new(Lives.Source);
    }

    private static string Written(DateTime date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    // Repair times are only ever read in units of time.
    private double InMinutes(double time) => Lives.RepairUnit!.Convert(time, TimeUnit.Minute)!.Value;

    private LifeClock Clock(bool isDated)
    {
        var unit = Lives.Unit;
        if (usePerYear is not null && isDated)
        {
            throw ImportException.IdleSetting("`use_per_year` has no use with a dated log. "
                + "Give `hours_per_day` to turn its dates into operating hours.");
        }

        var clock = new LifeClock
        {
            UnitsPerYear = usePerYear ?? TimeUnit.Year.Convert((Lives.HoursPerDay ?? 24) / 24, unit)
                ?? throw new ImportException("MISSING_UNIT", null, $"The lives are in {unit.Plural}. "
                    + $"Give the {unit.Plural} that a part runs in a year with `use_per_year`."),
        };
        if (unit.Hours is { } hours)
        {
            clock.HoursPerUnit = hours;
        }

        if (usePerYear is null && !isDated && unit.Hours <= 1)
        {
            string notice = $"The lives are taken for calendar {unit.Plural}. "
                + $"If the plant does not run around the clock, give its {unit.Plural} a year with `use_per_year`.";
            Lives.Account.Notices.Add(Remarks.Of("CALENDAR_TIME_ASSUMED", notice, new(Lives.Source)));
        }

        return clock;
    }

    // A log without names can only be about the one component that the other files name.
    private string SoleName(PlanMaintenanceRequest request) =>
        request.Parts.Select(row => row.Part.Component).Concat(request.FailureModes.Select(mode => mode.Component)).Distinct(StringComparer.OrdinalIgnoreCase).ToArray() switch
        {
            [] => "Part",
            [var only] => only,
            _ => throw new ImportException("MISSING_COLUMN", new(Lives.Source),
                "no component column was recognized, so the log cannot be joined to the other files. "
                + "Name it with `log.columns.component`."),
        };
}
