using Reliability.V1;

namespace Reliability.Client;

public sealed partial class ReliabilityClient
{
    /// <summary>Fits models to failure records.</summary>
    public EstimationService.EstimationServiceClient Estimation => new(invoker);

    /// <summary>Tests what failure records show.</summary>
    public HypothesisTestService.HypothesisTestServiceClient HypothesisTests => new(invoker);

    /// <summary>Prices and chooses maintenance policies for a given model.</summary>
    public OptimizationService.OptimizationServiceClient Optimization => new(invoker);

    /// <summary>Ranks failure modes and failures, and plans spares.</summary>
    public PlanningService.PlanningServiceClient Planning => new(invoker);

    /// <summary>Whole analyses, each in one call.</summary>
    public StudyService.StudyServiceClient Studies => new(invoker);
}
