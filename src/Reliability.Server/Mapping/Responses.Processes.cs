using Reliability.Core.Policies;
using Reliability.Core.ProcessFits;
using Reliability.Core.Studies;
using Riok.Mapperly.Abstractions;

namespace Reliability.Server.Mapping;

internal static partial class Responses
{
    public static V1.AnalyzeRepairableResponse ToMessage(this ProcessStudy study)
    {
        var response = study.Study.ToMessage();
        response.ModelChoice = study.Choice is null ? null : ToMessage(study.Choice);
        response.Fit.FleetModel = study.HasFrailty ? V1.FleetModel.Frailty : response.Fit.FleetModel;
        if (study.Model is not null)
        {
            response.Fit.Models.Add(ToMessage(study.Model));
        }

        return response;
    }

    public static partial V1.OverhaulPlan ToMessage(this OverhaulPlan plan);

    private static partial V1.ModelChoice ToMessage(ModelChoice choice);

    [MapperIgnoreTarget(nameof(V1.FittedPowerLaw.Borrowed))]
    [MapperIgnoreTarget(nameof(V1.FittedPowerLaw.UnbiasedBeta))]
    [MapperIgnoreTarget(nameof(V1.FittedPowerLaw.LambdaCoefficient))]
    [MapperIgnoreTarget(nameof(V1.FittedPowerLaw.MeanTimeToFirstFailure))]
    private static partial V1.FittedPowerLaw ToMessage(ProcessEstimates model);
}
