using System.Globalization;
using Reliability.Core;
using Reliability.Core.Rcm;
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

    public static SparePart ToSparePart(V1.SparePart part) => new(part.Component)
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
    };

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

    private static ComponentHistory ToHistory(V1.ComponentHistory history) => new(history.Component, history.Records.Count > 0 ? LifeRequests.ToSample(history.Records) : null)
    {
        InOrder = history.InOrder,
        RepairMinutes = history.RepairMinutes,
        Installations = Field.Each("installations", history.Installations, each => new InstalledPart(each.System, ToDate("lastReplacementDate", each.LastReplacementDate))),
    };

    private static MaintainedPart ToMaintainedPart(V1.MaintainedPart part) => new(Field.Required("part", part.Part, ToSparePart))
    {
        LabourCost = Field.If(part.HasLabourCost, part.LabourCost),
        LostProductionCost = Field.If(part.HasLostProductionCost, part.LostProductionCost),
        RepairMinutes = Field.If(part.HasRepairMinutes, part.RepairMinutes),
        InspectionMinutes = Field.If(part.HasInspectionMinutes, part.InspectionMinutes),
    };

    public static DateOnly ToDate(string field, string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        ? date
        : throw new InvalidInputException(field, "must be a date written YYYY-MM-DD, such as 2024-03-31");
}
