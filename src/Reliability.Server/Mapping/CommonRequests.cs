using Reliability.Core;
using Reliability.Core.Inference;
using Reliability.Core.Policies;

namespace Reliability.Server.Mapping;

/// <summary>Reads the messages that requests of all kinds share. Each takes the field by its usual name.</summary>
internal static class CommonRequests
{
    public static InferenceOptions ToInference(V1.InferenceOptions? options) => Field.Optional("inference", options, given => new InferenceOptions(
        Field.If(given.HasConfidence, given.Confidence),
        Field.If(given.HasSignificance, given.Significance),
        Field.If(given.HasSeed, given.Seed),
        Field.If(given.HasSimulations, given.Simulations))) ?? InferenceOptions.Default;

    /// <summary>The options of a call that gives tests and no interval.</summary>
    public static InferenceOptions ToTestInference(V1.InferenceOptions? options) => options is { HasConfidence: true }
        ? throw new InvalidInputException("inference.confidence", "has no bearing on a test; set the significance instead")
        : ToInference(options);

    public static Costs? ToCosts(V1.Costs? costs) => Field.Optional("costs", costs, given => new Costs(
        Field.If(given.HasRepair, given.Repair),
        Field.If(given.HasPlannedReplacement, given.PlannedReplacement),
        Field.If(given.HasFailureReplacement, given.FailureReplacement))
    {
        DiscountRate = given.DiscountRate,
    });

    public static Durations? ToDurations(V1.Durations? durations) =>
        Field.Optional("durations", durations, given => new Durations(given.Repair, given.PlannedReplacement, Field.If(given.HasFailureReplacement, given.FailureReplacement)));

    public static Objective ToObjective(V1.Objective objective) => objective switch
    {
        V1.Objective.Unspecified or V1.Objective.Cost => Objective.Cost,
        V1.Objective.Availability => Objective.Availability,
        _ => throw Field.Unknown("objective", objective),
    };
}
