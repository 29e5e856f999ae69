using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Processes;

namespace Reliability.Core.ProcessFits;

/// <summary>The parameters of a fitted process, where every factor is 0 or at its reference level.</summary>
/// <param name="Process">The process under the conditions <paramref name="At"/>, to which decisions apply.</param>
internal sealed record FittedProcess(string Name, ProcessParameters Process, IReadOnlyList<FactorValue> At)
{
    public Estimate? Beta2 { get; init; }

    public Estimate? Theta2 { get; init; }

    public Estimate? InitialRate { get; init; }

    public Estimate? Growth { get; init; }

    public Estimate? Q { get; init; }

    public Estimate? Rho { get; init; }

    public Estimate? FrailtyVariance { get; init; }

    public IReadOnlyList<FactorEffect> Factors { get; init; } = [];

    public IReadOnlyList<SystemFrailty> Ranking { get; init; } = [];
}
