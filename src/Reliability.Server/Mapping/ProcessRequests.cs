using Reliability.Core;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Studies;

namespace Reliability.Server.Mapping;

/// <summary>Reads the parts of requests that go beyond the power law under minimal repair.</summary>
internal static class ProcessRequests
{
    public static RepairProcess ToProcess(V1.RepairProcess process) => new ProcessParameters(
        ToRepairModel(process.RepairModel) ?? throw OnlyForStudy("repairModel"),
        ToIntensity(process.Intensity) ?? throw OnlyForStudy("intensity"))
    {
        Beta = Field.If(process.HasBeta, process.Beta),
        Theta = Field.If(process.HasTheta, process.Theta),
        Beta2 = Field.If(process.HasBeta2, process.Beta2),
        Theta2 = Field.If(process.HasTheta2, process.Theta2),
        InitialRate = Field.If(process.HasInitialRate, process.InitialRate),
        Growth = Field.If(process.HasGrowth, process.Growth),
        Q = Field.If(process.HasQ, process.Q),
        OverhaulModel = ToOverhaulModel(process.OverhaulModel),
        Rho = Field.If(process.HasRho, process.Rho),
        FrailtyVariance = Field.If(process.HasFrailtyVariance, process.FrailtyVariance),
        RateRatio = Field.If(process.HasRateRatio, process.RateRatio),
    }.ToProcess();

    public static ProcessStudyOptions ToStudyOptions(V1.AnalyzeRepairableRequest request, ReplacementProblem? problem)
    {
        var wishes = new ModelWishes(
            ToRepairModel(request.RepairModel),
            ToIntensity(request.Intensity),
            ToOverhaulModel(request.OverhaulModel),
            request.FleetModel == V1.FleetModel.Unspecified ? null : request.FleetModel == V1.FleetModel.Frailty);
        var overhaul = problem is null ? null : ToOverhaul(request.Problem, problem);
        return new(wishes, FactorRequests.ToValues("at", request.At), overhaul)
        {
            NamesModel = request.RepairModel is not (V1.RepairModel.Unspecified or V1.RepairModel.Auto)
                || request.Intensity is not (V1.Intensity.Unspecified or V1.Intensity.Auto),
        };
    }

    /// <summary>The overhaul of a request's problem, if it has one.</summary>
    public static OverhaulWork? ToOverhaul(V1.ReplacementProblem message, ReplacementProblem problem) =>
        message.Overhaul is null ? null : Field.Within("problem", () =>
        {
            var overhaul = ToOverhaul(message.Overhaul);
            OverhaulPlanner.RequireComplete(overhaul, problem);
            return overhaul;
        });

    public static OverhaulWork ToOverhaul(V1.OverhaulWork work) => Field.Within(
        "overhaul",
        () => new OverhaulWork(Field.If(work.HasCost, work.Cost), Field.If(work.HasDuration, work.Duration)));

    public static InvalidInputException OnlyForStudy(string field) =>
        new(field, "can be given so only in a study of records: AnalyzeRepairable");

    private static RepairModel? ToRepairModel(V1.RepairModel model) => model switch
    {
        V1.RepairModel.Unspecified or V1.RepairModel.Minimal => RepairModel.Minimal,
        V1.RepairModel.Perfect => RepairModel.Perfect,
        V1.RepairModel.Kijima1 => RepairModel.Kijima1,
        V1.RepairModel.Kijima2 => RepairModel.Kijima2,
        V1.RepairModel.Auto => null,
        _ => throw Field.Unknown("repairModel", model),
    };

    private static IntensityForm? ToIntensity(V1.Intensity intensity) => intensity switch
    {
        V1.Intensity.Unspecified or V1.Intensity.PowerLaw => IntensityForm.PowerLaw,
        V1.Intensity.LogLinear => IntensityForm.LogLinear,
        V1.Intensity.Bathtub => IntensityForm.Bathtub,
        V1.Intensity.Auto => null,
        _ => throw Field.Unknown("intensity", intensity),
    };

    private static OverhaulModel? ToOverhaulModel(V1.OverhaulModel model) => model switch
    {
        V1.OverhaulModel.Unspecified => null,
        V1.OverhaulModel.Whole => OverhaulModel.Whole,
        V1.OverhaulModel.Recent => OverhaulModel.Recent,
        _ => throw Field.Unknown("overhaulModel", model),
    };
}
