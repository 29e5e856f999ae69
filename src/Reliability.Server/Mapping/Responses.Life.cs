using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;
using Riok.Mapperly.Abstractions;

namespace Reliability.Server.Mapping;

internal static partial class Responses
{
    public static partial V1.LifeEstimation ToMessage(this LifeEstimation estimation);

    public static partial V1.FamilyTests ToMessage(this FamilyTests tests);

    public static partial V1.DataSufficiency ToMessage(this DataSufficiency sufficiency);

    [MapPropertyFromSource(nameof(V1.OptimizeLifePolicyResponse.Alternatives))]
    [MapProperty(nameof(LifePolicyOptimum.Curves), nameof(V1.OptimizeLifePolicyResponse.PolicyCurves))]
    public static partial V1.OptimizeLifePolicyResponse ToMessage(this LifePolicyOptimum optimum);

    [MapProperty(nameof(@LifeStudy.Policy.Best), nameof(V1.AnalyzeLifeResponse.Best))]
    [MapProperty(nameof(LifeStudy.Policy), nameof(V1.AnalyzeLifeResponse.Alternatives))]
    [MapProperty(nameof(@LifeStudy.Policy.Curves), nameof(V1.AnalyzeLifeResponse.PolicyCurves))]
    public static partial V1.AnalyzeLifeResponse ToMessage(this LifeStudy study);

    public static V1.LifeDistribution ToMessage(this LifeDistribution distribution) =>
        LifeFamilies.ToMessage(distribution, Finite);
}
