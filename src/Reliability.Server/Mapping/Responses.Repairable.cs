using Reliability.Core.Grids;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using Riok.Mapperly.Abstractions;

namespace Reliability.Server.Mapping;

internal static partial class Responses
{
    public static partial V1.PowerLawFit ToMessage(this PowerLawFit fit);

    public static partial V1.MeanCumulativePoint ToMessage(this MeanCumulativePoint point);

    public static partial V1.FailureForecast ToMessage(this FailureForecast forecast);

    public static partial V1.TrendTests ToMessage(this TrendTests tests);

    public static partial V1.PowerLawFitTests ToMessage(this PowerLawFitTests tests);

    public static partial V1.SystemComparison ToMessage(this SystemComparison comparison);

    public static partial V1.PolicyCurve ToMessage(this PolicyCurve curve);

    [MapperIgnoreTarget(nameof(V1.OptimizePolicyResponse.PolicyCurves))]
    public static partial V1.OptimizePolicyResponse ToMessage(this PolicyOptimum optimum);

    [MapperIgnoreTarget(nameof(V1.AnalyzeRepairableResponse.ModelChoice))]
    public static partial V1.AnalyzeRepairableResponse ToMessage(this RepairableStudy study);

    public static partial V1.GridCell ToMessage(this GridCell cell);

    [MapperIgnoreTarget(nameof(V1.FittedPowerLaw.Details))]
    private static partial V1.FittedPowerLaw ToMessage(FittedPowerLaw model);
}
