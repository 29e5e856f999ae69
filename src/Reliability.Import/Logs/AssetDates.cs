using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// Reads when each row's asset went into service and when its observation ended, in a log or a register.
/// </summary>
internal sealed class AssetDates
{
    private const double OldestYears = 200;

    private readonly Table table;
    private readonly Column? ageColumn;
    private readonly DateColumn? starts;
    private readonly DurationColumn? ages;
    private readonly DateColumn? ends;
    private readonly DateTime? agesAt;

    /// <param name="from">The date at which the assets had the ages given.</param>
    public AssetDates(Table table, Column? inService, Column? age, Column? end, DateTime? from)
    {
        (this.table, ageColumn, agesAt) = (table, age, from);
        (StartColumn, EndColumn) = (inService ?? age, end);
        starts = inService is null ? null : new(table, inService, takesPeriods: true);
        ends = end is null ? null : new(table, end);

        // Under a header that is not known, an end that only some assets have is their own.
        EndsAreRetirements = end is not null && (end.Heading.Mention("retired")
            || (!LogRoles.End.IsMentionedIn(end.Heading) && LogRoles.End.Fit(end.Heading) == 0
                && Enumerable.Range(0, table.RowCount).Any(row => Words.IsBlank(table.Cell(row, end)))));
        ages = age is null ? null : new(table, age, TimeUnit.Day, TimeUnit.Year);
        if (age is not null && from is null)
        {
            throw table.Error($"{age} gives the assets' ages, which count at the start of the log. "
                + "Give that date with `observed_from`.", "MISSING_SETTING");
        }

        if (ages is { Stated: null })
        {
            table.Report.Notice("UNIT_ASSUMED", $"{age} names no unit, and was read in years.");
        }
    }

    public Column? StartColumn { get; }

    public Column? EndColumn { get; }

    /// <summary>Whether an end is the asset's own, and not only that of its observation.</summary>
    public bool EndsAreRetirements { get; }

    /// <summary>Null also for the year 9999, which SAP writes for no end.</summary>
    public DateTime? End(int row) =>
        ends is null || WrittenDate.Parse(table.Cell(row, EndColumn!)) is { First: 9999 } or { Third: 9999 }
            ? null
            : ends[row];

    public DateTime? InService(int row) => ages?[row] switch
    {
        null => Known(starts?[row], row),
        >= 0 and <= OldestYears * 365 and var days => agesAt!.Value.AddDays(-days),
        _ => throw table.Error(row, ageColumn!, "is not an age from 0 to 200 years. Put its unit in the header."),
    };

    // Spreadsheets and databases count their days from about then, and show a zero so.
    private DateTime? Known(DateTime? date, int row) =>
        date is { Year: 1899, Month: 12, Day: >= 30 } or { Year: 1900, DayOfYear: 1 }
        && table.Cell(row, StartColumn!).Length > "1900".Length
            ? throw table.Error(row, StartColumn!, "is what many systems write for an unknown date. "
                + "Write the real one, or only its year, or leave it empty.")
            : date;
}
