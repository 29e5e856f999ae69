using System.CommandLine;
using System.Globalization;
using Reliability.V1;

namespace Reliability.Cli.Import.Sheets;

/// <summary>The failure log of a plan: its reading options, and its lives, repair times and dates in the units of the request.</summary>
internal sealed class PlanLog
{
    private readonly LifeImport import;
    private readonly Option<double?> usePerYear = NumberOption.Create(
        "--use-per-year", "The operating hours, cycles or distance that a part runs in a year, in the unit of the lives. Default: a calendar year.");

    public PlanLog() => import = new(File);

    public Option<string?> File { get; } = new("--log") { Description = "The failure log: dated replacements, or a table of lives.", HelpName = "FILE" };

    public IEnumerable<Option> Options => [usePerYear, .. import.Options];

    public ImportedLives Read(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        import.Read(parsed, standardInput, cancellation) is { IsUnitAssumed: false } lives
            ? lives
            : throw new BadInputException($"{parsed.GetValue(File)}: the file does not name the unit of its lives, and yearly figures depend on it. Give --time-unit days, hours or another unit.");

    /// <summary>Adds the lives to a request that already has its parts and failure modes.</summary>
    /// <returns>How the file was read.</returns>
    public IReadOnlyList<string> Fill(PlanMaintenanceRequest request, ImportedLives lives, ParseResult parsed)
    {
        foreach (var component in lives.Components)
        {
            request.Histories.Add(new ComponentHistory
            {
                Component = component.Name is "" ? SoleName(request, lives.Source) : component.Name,
                Records = { component.Records },
                InOrder = component.IsInOrder,
                RepairMinutes =
                {
                    component.RepairTimes.Select(time => lives.RepairUnit!.Convert(time, TimeUnit.Minute)
                        ?? throw new BadInputException($"{lives.Source}: repair times cannot be in {lives.RepairUnit.Plural}.")),
                },
                Installations = { component.Installations.Select(each => new InstalledPart { System = each.System, LastReplacementDate = Written(each.LastReplacement) }) },
            });
        }

        var end = lives.Components.Max(component => component.ObservedTo);
        if (end is { } last)
        {
            request.AsOfDate = Written(last);
        }

        double? given = parsed.GetValue(usePerYear);
        if (given is not null && end is not null)
        {
            throw new BadInputException($"{usePerYear.Name} has no use with a dated log. Give --hours-per-day to turn its dates into operating hours.");
        }

        var unit = lives.Unit;
        request.Clock = new()
        {
            UnitsPerYear = given ?? TimeUnit.Year.Convert((lives.HoursPerDay ?? 24) / 24, unit)
                ?? throw new BadInputException($"The lives are in {unit.Plural}. Give the {unit.Plural} that a part runs in a year with {usePerYear.Name}."),
        };
        if (unit.Hours is { } hours)
        {
            request.Clock.HoursPerUnit = hours;
        }

        return given is null && end is null && unit.Hours <= 1
            ? [.. lives.Report, $"The lives are taken for calendar {unit.Plural}. If the plant does not run around the clock, give its {unit.Plural} a year with {usePerYear.Name}."]
            : lives.Report;
    }

    public string? Locate(ImportedLives? lives, string fieldPath) =>
        fieldPath == "clock.units_per_year" ? usePerYear.Name
        : lives is null || !FieldPath.TryTake(ref fieldPath, "histories", lives.Components.Count, out int index) ? null
        : (index < 0 ? null : lives.Components[index].Locate(fieldPath.Replace("repair_minutes", "repair_times", StringComparison.Ordinal))) ?? lives.Source;

    private static string Written(DateTime date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    // A log without names can only be about the one component that the other files name.
    private static string SoleName(PlanMaintenanceRequest request, string source) =>
        request.Parts.Select(row => row.Part.Component).Concat(request.FailureModes.Select(mode => mode.Component)).Distinct(StringComparer.OrdinalIgnoreCase).ToArray() switch
        {
            [] => "Part",
            [var only] => only,
            _ => throw new BadInputException($"{source}: no component column was recognized, so the log cannot be joined to the other files. Name it with --component-column."),
        };
}
