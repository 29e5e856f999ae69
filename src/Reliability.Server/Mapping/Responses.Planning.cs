using System.Globalization;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using Reliability.Core.Studies;

namespace Reliability.Server.Mapping;

internal static partial class Responses
{
    public static partial V1.AnalyzeFailureModesResponse ToMessage(this FailureModeAnalysis analysis);

    public static partial V1.ParetoAnalysis ToMessage(this ParetoAnalysis analysis);

    public static partial V1.PlanSparesResponse ToMessage(this StockPlan plan);

    public static partial V1.OptimizeInspectionResponse ToMessage(this Inspection inspection);

    public static partial V1.PlanMaintenanceResponse ToMessage(this MaintenancePlan plan);

    private static string Written(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);
}
