using System.Globalization;
using Reliability.Core;
using Reliability.Core.Lifetimes;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;
using Reliability.Core.Studies;

namespace Reliability.Server.Mapping;

/// <summary>Reads the requests about failure modes, spares and plans.</summary>
internal static class PlanningRequests
{
    public static FailureMode[] ToFailureModes(IList<V1.FailureMode> modes) => Field.Each("failureModes", modes, mode =>
        new FailureMode(
            mode.Component,
            mode.Name,
            Score(mode, V1.RiskScore.Severity, mode.Severity),
            Score(mode, V1.RiskScore.Occurrence, mode.Occurrence),
            Score(mode, V1.RiskScore.Detection, mode.Detection))
        {
            Function = mode.Function,
            FunctionalFailure = mode.FunctionalFailure,
            Cause = mode.Cause,
            Effect = mode.Effect,
            Evident = Field.If(mode.HasEvident, mode.Evident),
            Safety = Field.If(mode.HasSafety, mode.Safety),
            Outage = Field.If(mode.HasOutage, mode.Outage),
            AgeRelated = Field.If(mode.HasAgeRelated, mode.AgeRelated),
            TimeDirectedApplicable = Field.If(mode.HasTimeDirectedApplicable, mode.TimeDirectedApplicable),
            ConditionDirectedApplicable = Field.If(mode.HasConditionDirectedApplicable, mode.ConditionDirectedApplicable),
            FailureFindingApplicable = Field.If(mode.HasFailureFindingApplicable, mode.FailureFindingApplicable),
            TaskEffective = Field.If(mode.HasTaskEffective, mode.TaskEffective),
        });

    public static ParetoItem ToParetoItem(V1.ParetoItem item) =>
        new(item.Name, item.HasCount ? item.Count : 1, Field.If(item.HasDowntime, item.Downtime), Field.If(item.HasCost, item.Cost));

    public static SparePart ToSparePart(V1.SparePart part) => new SparePart(part.Component)
    {
        InstalledUnits = Field.If(part.HasInstalledUnits, part.InstalledUnits),
        Failures = Field.If(part.HasFailures, part.Failures),
        QuantityUsed = Field.If(part.HasQuantityUsed, part.QuantityUsed),
        UsageYears = Field.If(part.HasUsageYears, part.UsageYears),
        YearlyDemand = Field.If(part.HasYearlyDemand, part.YearlyDemand),
        MeanLifeDays = Field.If(part.HasMeanLifeDays, part.MeanLifeDays),
        UnitPrice = Field.If(part.HasUnitPrice, part.UnitPrice),
        OrderCost = Field.If(part.HasOrderCost, part.OrderCost),
        Holding = part.HasHoldingRate ? Holding.OfRate(part.HoldingRate) : part.HasHoldingCost ? Holding.OfCost(part.HoldingCost) : null,
        LeadTimeDays = Field.If(part.HasLeadTimeDays, part.LeadTimeDays),
        SetSize = part.HasSetSize ? part.SetSize : 1,
        YearlyDemandDeviation = Field.If(part.HasYearlyDemandDeviation, part.YearlyDemandDeviation),
        History = Field.Optional(
            "history", part.History, given => new DemandHistory(given.PeriodDays, given.Quantities)),
        Withdrawals = part.Withdrawals,
    }.Checked();

    public static StockOptions ToStockOptions(V1.StockOptions? options) => Field.Optional("stockOptions", options, given => new StockOptions(
        Field.If(given.HasServiceLevel, given.ServiceLevel),
        ToAbcMethod(given.AbcMethod),
        Field.If(given.HasClassALimit, given.ClassALimit),
        Field.If(given.HasClassBLimit, given.ClassBLimit))
    {
        UsageYears = Field.If(given.HasUsageYears, given.UsageYears),
        OrderCost = Field.If(given.HasOrderCost, given.OrderCost),
        HoldingRate = Field.If(given.HasHoldingRate, given.HoldingRate),
        LeadTimeDays = Field.If(given.HasLeadTimeDays, given.LeadTimeDays),
    }) ?? StockOptions.Default;

    public static PlantRecords ToPlantRecords(V1.PlanMaintenanceRequest request) => new(
        Field.Each("histories", request.Histories, ToHistory),
        Field.Each("parts", request.Parts, ToMaintainedPart),
        ToFailureModes(request.FailureModes),
        Field.Optional("clock", request.Clock, clock => new LifeClock(clock.UnitsPerYear, Field.If(clock.HasHoursPerUnit, clock.HoursPerUnit))),
        request.HasAsOfDate ? ToDate("asOfDate", request.AsOfDate) : null);

    public static PlanOptions ToPlanOptions(V1.PlanMaintenanceRequest request) => new(
        Field.If(request.HasDecisionConfidence, request.DecisionConfidence),
        Field.If(request.HasTargetReliability, request.TargetReliability),
        Field.If(request.HasAllowedUnavailability, request.AllowedUnavailability),
        Field.If(request.HasInspectionPeriodDays, request.InspectionPeriodDays))
    {
        Stock = ToStockOptions(request.StockOptions),
        Fit = LifeRequests.ToFitOptions(request.FitOptions),
        Inference = CommonRequests.ToInference(request.Inference),
        Advises = !request.SkipAdvice,
        Schedule = Field.Optional("scheduleOptions", request.ScheduleOptions, ToScheduleOptions)
            ?? ScheduleOptions.Default,
    };

    public static Inspection ToInspection(V1.OptimizeInspectionRequest request) => request switch
    {
        { Routine: { } routine } => Field.Within("routine", () =>
            Inspection.Routine(routine.Period, routine.FailuresPerPeriod, routine.RepairTime, routine.InspectionTime)),
        { FailureFinding: { } test } => Field.Within("failureFinding", () =>
            Inspection.FailureFinding(test.MeanTimeBetweenFailures, test.AllowedUnavailability)),
        { Warning: { } defect } => Field.Within("warning", () => PricedInspection.ForWarning(
            defect.MeanTimeBetweenFailures,
            defect.Warning,
            ToSpread(defect.WarningSpread) ?? WarningSpread.Fixed,
            Field.If(defect.HasDetectionChance, defect.DetectionChance),
            defect.InspectionCost,
            defect.HasPlannedCost ? defect.PlannedCost : throw Field.Missing("plannedCost"),
            defect.FailureCost)),
        { HiddenFailure: { } test } => Field.Within("hiddenFailure", () => PricedInspection.ForHiddenFailure(
            test.MeanTimeBetweenFailures,
            test.InspectionCost,
            test.DemandInterval,
            test.Loss,
            Field.If(test.HasAllowedUnavailability, test.AllowedUnavailability))),
        _ => throw Field.Missing("problem"),
    };

    private static WarningSpread? ToSpread(V1.WarningSpread spread) => spread switch
    {
        V1.WarningSpread.Unspecified => null,
        V1.WarningSpread.Fixed => WarningSpread.Fixed,
        V1.WarningSpread.Exponential => WarningSpread.Exponential,
        _ => throw Field.Unknown("warningSpread", spread),
    };

    private static ScheduleOptions ToScheduleOptions(V1.ScheduleOptions given) => new(
        Field.If(given.HasStopCost, given.StopCost),
        Field.If(given.HasStopEveryDays, given.StopEveryDays),
        Field.If(given.HasYears, given.Years))
    {
        DiscountRate = Field.If(given.HasDiscountRate, given.DiscountRate),
        YearlyDiscountRate = Field.If(given.HasYearlyDiscountRate, given.YearlyDiscountRate),
        StartDate = given.HasStartDate ? ToDate("startDate", given.StartDate) : null,
    };

    private static int? Score(V1.FailureMode mode, V1.RiskScore score, int value)
    {
        foreach (var (index, missing) in mode.MissingScores.Index())
        {
            if (missing == V1.RiskScore.Unspecified || !Enum.IsDefined(missing))
            {
                throw Field.Unknown($"missingScores[{index}]", missing);
            }

            if (missing == score && value != 0)
            {
                throw new InvalidInputException($"missingScores[{index}]", "names a score that is given");
            }
        }

        return mode.MissingScores.Contains(score) ? null : value;
    }

    private static AbcMethod ToAbcMethod(V1.AbcMethod method) => method switch
    {
        V1.AbcMethod.Unspecified or V1.AbcMethod.Value => AbcMethod.Value,
        V1.AbcMethod.Items => AbcMethod.Items,
        _ => throw Field.Unknown("abcMethod", method),
    };

    private static ComponentHistory ToHistory(V1.ComponentHistory history) => new(
        history.Component, ToLives(history.Records))
    {
        InOrder = history.InOrder,
        RepairMinutes = history.RepairMinutes,
        Installations = Field.Each("installations", history.Installations, each => new InstalledPart(each.System, ToDate("lastReplacementDate", each.LastReplacementDate))),
    };

    private static LifeSample? ToLives(IList<V1.LifeRecord> records) =>
        records.Count == 0 ? null
        : records.Any(record => record.Mode.Length > 0) && records.All(record => record.Factors.Count == 0)
            ? LifeSamples.ToFullSample(records)
        : LifeRequests.ToSample(records);

    private static PartPlace ToPlace(V1.PartPlace place) => new(place.System)
    {
        Units = Field.If(place.HasUnits, place.Units),
        AgeDays = Field.If(place.HasAgeDays, place.AgeDays),
    };

    private static MaintainedPart ToMaintainedPart(V1.MaintainedPart part) => new MaintainedPart(
        Field.Required("part", part.Part, ToSparePart))
    {
        LabourCost = Field.If(part.HasLabourCost, part.LabourCost),
        LostProductionCost = Field.If(part.HasLostProductionCost, part.LostProductionCost),
        RepairMinutes = Field.If(part.HasRepairMinutes, part.RepairMinutes),
        InspectionMinutes = Field.If(part.HasInspectionMinutes, part.InspectionMinutes),
        Shape = Field.If(part.HasShape, part.Shape),
        ScaleDays = Field.If(part.HasScaleDays, part.ScaleDays),
        PlannedCost = Field.If(part.HasPlannedCost, part.PlannedCost),
        FailureCost = Field.If(part.HasFailureCost, part.FailureCost),
        WarningDays = Field.If(part.HasWarningDays, part.WarningDays),
        DetectionChance = Field.If(part.HasDetectionChance, part.DetectionChance),
        InspectionCost = Field.If(part.HasInspectionCost, part.InspectionCost),
        DemandIntervalDays = Field.If(part.HasDemandIntervalDays, part.DemandIntervalDays),
        Loss = Field.If(part.HasLoss, part.Loss),
        WarningSpread = ToSpread(part.WarningSpread),
        Places = Field.Each("places", part.Places, ToPlace),
    }.Checked();

    public static DateOnly ToDate(string field, string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        ? date
        : throw new InvalidInputException(field, "must be a date written YYYY-MM-DD, such as 2024-03-31");
}
