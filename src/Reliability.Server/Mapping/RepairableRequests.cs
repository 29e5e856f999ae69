using Reliability.Core;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using static Reliability.Server.Mapping.CommonRequests;

namespace Reliability.Server.Mapping;

/// <summary>Reads the requests about repairable systems.</summary>
internal static class RepairableRequests
{
    /// <summary>The systems of a call that knows nothing of overhauls and factors.</summary>
    public static Fleet ToFleet(IList<V1.SystemHistory> systems) => new(Field.Each("systems", systems, system =>
        system.OverhaulAges.Count + system.Factors.Count == 0
            ? ToHistory(system)
            : throw ProcessRequests.OnlyForStudy(system.Factors.Count > 0 ? "factors" : "overhaulAges")));

    public static Fleet ToStudiedFleet(IList<V1.SystemHistory> systems) => new(Field.Each("systems", systems, system =>
        system.OverhaulAges.Count + system.Factors.Count == 0
            ? ToHistory(system)
            : ToHistory(system).With(system.OverhaulAges, FactorRequests.ToValues("factors", system.Factors))));

    public static FleetModel? ToFleetModel(V1.FleetModel model) => model switch
    {
        V1.FleetModel.Unspecified => null,
        V1.FleetModel.Separate => FleetModel.Separate,
        V1.FleetModel.CommonShape => FleetModel.CommonShape,
        V1.FleetModel.Identical => FleetModel.Identical,
        V1.FleetModel.Frailty => throw ProcessRequests.OnlyForStudy("fleetModel"),
        _ => throw Field.Unknown("fleetModel", model),
    };

    public static PowerLaw ToPowerLaw(V1.PowerLaw? model) => Field.Required("powerLaw", model, given => new PowerLaw(given.Beta, given.Theta));

    public static Policy ToPolicy(V1.Policy policy) => new(Field.If(policy.HasAge, policy.Age), Field.If(policy.HasFailureLimit, policy.FailureLimit));

    public static ReplacementProblem ToProblem(V1.ReplacementProblem problem) => new(
        ToCosts(problem.Costs),
        ToDurations(problem.Durations),
        ToObjective(problem.Objective),
        Field.If(problem.HasFixedAge, problem.FixedAge),
        Field.If(problem.HasFixedFailureLimit, problem.FixedFailureLimit),
        Field.Optional("presentPolicy", problem.PresentPolicy, ToPolicy));

    public static RepairableStudyOptions ToStudyOptions(V1.AnalyzeRepairableRequest request) => new()
    {
        FleetModel = request.FleetModel == V1.FleetModel.Frailty ? null : ToFleetModel(request.FleetModel),
        Inference = ToInference(request.Inference),
        Problem = Field.Optional("problem", request.Problem, ToProblem),
        DecisionConfidence = Field.If(request.HasDecisionConfidence, request.DecisionConfidence),
        RateAges = request.RateAges,
        ForecastPeriod = Field.If(request.HasForecastPeriod, request.ForecastPeriod),
        IncludeMeanCumulativeFunction = request.IncludeMeanCumulativeFunction,
        IncludeCharts = request.IncludeCharts,
        Advises = !request.SkipAdvice,
    };

    private static SystemHistory ToHistory(V1.SystemHistory system)
    {
        if (system.PeriodCounts.Count == 0)
        {
            return new(system.Name, system.FailureAges, system.Windows.Select(ToWindow));
        }

        return system.FailureAges.Count + system.Windows.Count == 0
            ? SystemHistory.OfCounts(system.Name, system.PeriodCounts.Select(ToPeriod))
            : throw new InvalidInputException("periodCounts", "cannot be given with failure ages or windows");
    }

    private static ObservationWindow ToWindow(V1.ObservationWindow window) =>
        new(window.Start, Field.If(window.HasEnd, window.End));

    private static PeriodCount ToPeriod(V1.PeriodCount period) => new(period.Lower, period.Upper, period.Count);
}
