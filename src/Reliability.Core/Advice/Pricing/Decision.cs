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

    public Weights Downtime => WithRepeats(Durations?.Weights ?? default);

    public Tariff? CostTariff => Costs?.With(Downtime) is { } own ? own with { Charges = WithRepeats(own.Charges) } : null;

    public Tariff Tariff => Objective == Objective.Cost ? CostTariff!.Value : new(Downtime, Downtime);

    private Weights WithRepeats(Weights weights) => weights with { Repair = weights.Repair * OrdersInRepair };
}
