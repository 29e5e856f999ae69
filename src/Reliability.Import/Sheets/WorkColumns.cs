using Reliability.Import.Languages;
using Reliability.Import.Tables;
using Reliability.V1;
using static Reliability.Import.Sheets.PartsSheet;

namespace Reliability.Import.Sheets;

/// <summary>
/// Reads the columns of a parts list that only a plan uses: lives, and what replacing and inspecting take.
/// </summary>
internal static class WorkColumns
{
    private static readonly ColumnRole Labour = Role("labour_cost");
    private static readonly ColumnRole LostProduction = Role("lost_production_cost");
    private static readonly ColumnRole Repair = Role("repair_time");
    private static readonly ColumnRole Inspection = Role("inspection_time");
    private static readonly ColumnRole Shape = Role("shape");
    private static readonly ColumnRole Scale = Role("scale");
    private static readonly ColumnRole PlannedCost = Role("planned_cost");
    private static readonly ColumnRole FailureCost = Role("failure_cost");
    private static readonly ColumnRole Warning = Role("warning");
    private static readonly ColumnRole Spread = Role("warning_spread");
    private static readonly ColumnRole Detection = Role("detection_chance");
    private static readonly ColumnRole InspectionCost = Role("inspection_cost");
    private static readonly ColumnRole DemandInterval = Role("demand_interval");
    private static readonly ColumnRole Loss = Role("loss");
    private static readonly ColumnRole Age = Role("age");

    public static ColumnRole[] Roles =>
    [
        Labour, LostProduction, Repair, Inspection, Shape, Scale, PlannedCost, FailureCost, Warning, Spread, Detection,
        InspectionCost, DemandInterval, Loss, Age,
    ];

    public static void Read(Table table, RowReader<MaintainedPart> reader)
    {
        reader.Number(Labour, NumberKind.Money, (row, cost) => row.LabourCost = cost);
        reader.Number(LostProduction, NumberKind.Money, (row, cost) => row.LostProductionCost = cost);
        reader.Duration(Repair, TimeUnit.Minute, (row, minutes) => row.RepairMinutes = minutes);
        reader.Duration(Inspection, TimeUnit.Minute, (row, minutes) => row.InspectionMinutes = minutes);

        // A store's list may also have a part's shape, a hazard warning or a machine's age.
        bool HasFigures(Column column) => table.Sample(column) is var cells
            && (cells.Count == 0 || cells.Exists(cell => char.IsAsciiDigit(cell[0]) || HeaderFinder.IsValue(cell)));
        bool HasTimes(Column column) => HasFigures(column) && column.Heading.Unit?.Hours is not null;

        bool hasShape = table.Uses.Peek(Shape, HasFigures) is not null;
        reader.Number(Shape, NumberKind.Plain, (row, shape) => row.Shape = shape, HasFigures);
        reader.Duration(
            Scale, TimeUnit.Day, (row, days) => row.ScaleDays = days, accepts: hasShape ? HasFigures : HasTimes);
        reader.Number(PlannedCost, NumberKind.Money, (row, cost) => row.PlannedCost = cost);
        reader.Number(FailureCost, NumberKind.Money, (row, cost) => row.FailureCost = cost);
        reader.Duration(Warning, TimeUnit.Day, (row, days) => row.WarningDays = days, accepts: HasFigures);
        ReadSpread(table, reader);
        reader.Number(Detection, NumberKind.Fraction, (row, chance) => row.DetectionChance = chance);
        reader.Number(InspectionCost, NumberKind.Money, (row, cost) => row.InspectionCost = cost);
        bool hasDemands = table.Uses.Peek(DemandInterval) is not null;
        reader.Duration(DemandInterval, TimeUnit.Day, (row, days) => row.DemandIntervalDays = days);
        reader.Number(Loss, NumberKind.Money, (row, loss) => row.Loss = loss, _ => hasDemands);
        reader.Duration(
            Age, TimeUnit.Day, (row, days) => row.Places.Add(new PartPlace { AgeDays = days }), accepts: HasTimes);
    }

    private static void ReadSpread(Table table, RowReader<MaintainedPart> reader)
    {
        if (table.Find(Spread) is { } column)
        {
            reader.Each((row, part) => part.WarningSpread = table.Text(row, column) switch
            {
                var word when Words.IsBlank(word) => WarningSpread.Unspecified,
                var word when Vocabulary.Means("is.fixed", word) => WarningSpread.Fixed,
                var word when Vocabulary.Means("is.exponential", word) => WarningSpread.Exponential,
                _ => throw table.Error(row, column, "is not a known spread. Write fixed or exponential."),
            });
        }
    }
}
