using System.Runtime.InteropServices;
using Reliability.Core;
using Reliability.Core.Forecasts;
using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using Reliability.Core.Studies;
using static Reliability.Server.Mapping.CommonRequests;

namespace Reliability.Server.Mapping;

/// <summary>Reads the requests about replaced parts.</summary>
internal static class LifeRequests
{
    public static LifeSample ToSample(IList<V1.LifeRecord> records) =>
        new(ImmutableCollectionsMarshal.AsImmutableArray(Field.Each("records", records, LifeSamples.ToPlainRecord)));

    public static LifeRecord ToRecord(V1.LifeRecord record)
    {
        long count = record.HasCount ? record.Count : 1;
        return record switch
        {
            { HasFailureAge: true } => LifeRecord.Failure(record.FailureAge, count, record.EntryAge),
            { HasSuspensionAge: true } => LifeRecord.Suspension(record.SuspensionAge, count, record.EntryAge),
            { FailureInterval: { } interval } => LifeRecord.FailureWithin(interval.Lower, interval.Upper, count, record.EntryAge),
            _ => throw Field.Missing("observation"),
        };
    }

    public static LifeFamily? ToFamily(V1.LifeFamily family) =>
        family == V1.LifeFamily.Unspecified ? null : LifeFamilies.ToFamily(family);

    public static LifeFitMethod ToMethod(V1.LifeFitMethod method) => method switch
    {
        V1.LifeFitMethod.Unspecified or V1.LifeFitMethod.MaximumLikelihood => LifeFitMethod.MaximumLikelihood,
        V1.LifeFitMethod.RankRegression => LifeFitMethod.RankRegression,
        V1.LifeFitMethod.RankRegressionXOnY => LifeFitMethod.RankRegressionXOnY,
        _ => throw Field.Unknown("method", method),
    };

    public static LifePolicyKind ToKind(V1.LifePolicyKind kind) => kind switch
    {
        V1.LifePolicyKind.Unspecified or V1.LifePolicyKind.AgeReplacement => LifePolicyKind.AgeReplacement,
        V1.LifePolicyKind.BlockReplacement => LifePolicyKind.BlockReplacement,
        _ => throw Field.Unknown("kind", kind),
    };

    public static LifeFitOptions ToFitOptions(V1.LifeFitOptions? options) => Field.Optional("fitOptions", options, given => new LifeFitOptions(
        ToFamily(given.Family),
        ToMethod(given.Method),
        Field.If(given.HasWeibullShape, given.WeibullShape),
        given.BLifePercents,
        given.Ages,
        Field.If(given.HasMissionTime, given.MissionTime))
    {
        AllFamilies = given.AllFamilies,
        Bounds = ToSide(given.Bounds),
        At = FactorRequests.ToValues("at", given.At),
    }) ?? LifeFitOptions.Default;

    public static BoundSide? ToSide(V1.BoundSide side) => side switch
    {
        V1.BoundSide.Unspecified => null,
        V1.BoundSide.Lower => BoundSide.Lower,
        V1.BoundSide.Upper => BoundSide.Upper,
        _ => throw Field.Unknown("bounds", side),
    };

    /// <summary>The life of a set of parts, or of one part when no size is given.</summary>
    public static LifeDistribution ToLifeOfSet(V1.LifeDistribution? distribution, int? setSize) =>
        SetLife.Of(ToDistribution(distribution), SetLife.CheckedSize(setSize));

    public static SufficiencyOptions ToSufficiency(V1.SufficiencyOptions? options) => Field.Optional("sufficiency", options, given => new SufficiencyOptions(
        Field.If(given.HasPrecision, given.Precision), Field.If(given.HasStandardErrors, given.StandardErrors))) ?? SufficiencyOptions.Default;

    public static LifeDistribution ToDistribution(V1.LifeDistribution? distribution) =>
        Field.Required("distribution", distribution, LifeFamilies.ToDistribution);

    public static LifePolicy ToLifePolicy(V1.LifePolicy policy) => new(Field.If(policy.HasAge, policy.Age), ToKind(policy.Kind));

    public static LifeProblem ToLifeProblem(V1.LifeProblem? problem) => Field.Optional("problem", problem, given =>
    {
        double? price = given.Costs is { HasPlannedReplacement: true, HasRepair: false, HasFailureReplacement: false } ? given.Costs.PlannedReplacement : null;
        if (price is not null && given.Costs.DiscountRate != 0)
        {
            throw new InvalidInputException(
                "costs.failureReplacement", "is required for a discount rate to have any use");
        }

        return new LifeProblem(
            price is null ? ToCosts(given.Costs) : null,
            ToDurations(given.Durations),
            given.Objective == V1.Objective.Unspecified ? null : ToObjective(given.Objective),
            ToKind(given.Kind),
            Field.Optional("presentPolicy", given.PresentPolicy, ToLifePolicy),
            Field.If(given.HasTargetReliability, given.TargetReliability),
            price)
        {
            SetSize = given.HasSetSize ? given.SetSize : 1,
        };
    }) ?? LifeProblem.WithoutCosts;

    public static LifeStudyOptions ToStudyOptions(V1.AnalyzeLifeRequest request) => request is { FitOnly: true, Problem: not null }
        ? throw new InvalidInputException("problem", "has no bearing on a study that stops at the fit; leave it out")
        : new()
        {
            Fit = ToFitOptions(request.FitOptions),
            Inference = ToInference(request.Inference),
            Sufficiency = ToSufficiency(request.Sufficiency),
            Problem = request.FitOnly ? null : ToLifeProblem(request.Problem),
            InOrder = request.InOrder,
            DecisionConfidence = Field.If(request.HasDecisionConfidence, request.DecisionConfidence),
            IncludeCharts = request.IncludeCharts,
            Advises = !request.SkipAdvice,
            Forecast = Field.Optional(
                "forecast",
                request.Forecast,
                given => new ForecastOptions(given.Span, Field.If(given.HasPeriod, given.Period))),
        };
}
