using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>How many alike a row stands for.</summary>
internal sealed class CountRole() : LogRole("count", "say how many each row stands for")
{
    // A column of counts nearly always has a small one.
    private const int SmallCount = 50;

    protected override bool TakesCoveredHeaders => true;

    public override bool Serves(Reading reading) => reading.Purpose != Purpose.RepairTimes
        && (reading.Ages is not null || (reading.IsDated && Named(reading) is var named
            && (named is null || reading.ProfileOf(named).Kind == ValueKind.Number)));

    public override int Score(Heading heading, Reading reading) =>
        Math.Max(base.Score(heading, reading), heading.Is("failed") || IsFailureWord(heading) ? Vague : 0);

    public override double Lean(Profile column) => column.Numbers.Contains(1) ? 0.7 : 0.3;

    public override Evidence Weigh(Profile column, Reading reading)
    {
        int fit = Fit(column.Heading);
        if (fit == 3 && !reading.IsDated)
        {
            return Evidence.Suggestive;
        }

        if (reading[LogRoles.AtRisk] is { } atRisk && AtRiskRole.FallsBy(atRisk, column))
        {
            return Evidence.Conclusive;
        }

        bool isInspected = reading[LogRoles.AtRisk] is not null || reading[LogRoles.Survivors] is not null;
        if ((column.CountsUp && !isInspected) || (fit < 2 ? !column.IsWhole : column.Kind != ValueKind.Number))
        {
            return Evidence.Impossible;
        }

        // Beside a system's failure a quantity is more likely the parts used, unless the rows are periods.
        bool countsParts = reading is { Purpose: Purpose.Lives, IsDated: false };
        bool isGrouped = countsParts || reading[LogRoles.Upper] is not null || Periods.AreEven(reading);
        if (fit < 2 && (!isGrouped || !column.Lies(0, double.MaxValue)))
        {
            return Evidence.Impossible;
        }

        bool isSmall = column.Numbers.Min() <= SmallCount;
        bool changes = column.Varies && (isInspected || !countsParts || !column.Lies(0, 1));
        return fit < 2 && !isSmall && !column.Repeats && Score(column.Heading, reading) > 1 ? Evidence.Contested
            : isSmall && changes ? Evidence.Suggestive
            : Evidence.Silent;
    }

    private static bool IsFailureWord(Heading heading) => EventWords.FindPlain(heading.Name) == EventKind.Failure;
}
