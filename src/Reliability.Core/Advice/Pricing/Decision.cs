using Reliability.Core.Cycles;
using Reliability.Core.Policies;

namespace Reliability.Core.Advice;

/// <summary>A policy on a grid of ages.</summary>
internal readonly record struct Choice(PolicyKind Kind, double Place);

/// <summary>What is to be decided, for systems or for parts.</summary>
/// <param name="Kinds">Those to choose from, the simplest first.</param>
internal sealed record Decision(PolicyKind[] Kinds, Objective Objective, Costs? Costs, Durations? Durations)
{
    public double? FixedAge { get; init; }

    public (PolicyKind Kind, double? Age)? Present { get; init; }

    /// <summary>The orders, each with a repair's cost and duration, that one failure brings.</summary>
    public double OrdersInRepair { get; init; } = 1;

    /// <summary>Whether the records are of systems that are repaired and nothing more.</summary>
    public bool RepairsOnly { get; init; }

    /// <summary>Whether they are of systems that go on after a failure, so that nobody replaces at each.</summary>
    public bool AreRepaired { get; init; }

    public OverhaulWork? Overhaul { get; init; }

    public Weights Downtime(PolicyKind kind = default) =>
        Adapted(Durations?.Weights ?? default, kind, Overhaul?.Duration);

    /// <summary>It needs costs.</summary>
    public Tariff CostTariff(PolicyKind kind = default) =>
        Costs!.With(Downtime(kind)) with { Charges = Adapted(Costs.Weights, kind, Overhaul?.Cost) };

    public Tariff Tariff(PolicyKind kind = default) =>
        Objective == Objective.Cost ? CostTariff(kind) : new(Downtime(kind), Downtime(kind));

    // A schedule's cycle counts its overhauls in the place of replacements at a failure.
    private Weights Adapted(Weights weights, PolicyKind kind, double? ofOverhaul) =>
        new(weights.Repair * OrdersInRepair, weights.Planned, kind.Overhauls > 0 ? ofOverhaul ?? 0 : weights.AtFailure);
}
