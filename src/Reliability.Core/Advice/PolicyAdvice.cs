using Reliability.Core.Inference;
using Reliability.Core.Policies;

namespace Reliability.Core.Advice;

/// <summary>The policy with the least expected regret across the plausible models, and how sure that is.</summary>
internal sealed record PolicyAdvice(PolicyOutcome Best, Certainty Certainty)
{
    /// <summary>Empty for all of them.</summary>
    public IReadOnlyList<string> Systems { get; init; } = [];

    public double? RoundAge { get; init; }

    public double? ExpectedRegret { get; init; }

    public double? ExpectedExcessCost { get; init; }

    public AdviceSaving? Saving { get; init; }

    /// <summary>Empty when the request names its model.</summary>
    public IReadOnlyList<PlausibleModel> Models { get; init; } = [];

    public IReadOnlyList<Notice> Remedies { get; init; } = [];

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public int MergedOrders { get; init; }

    public OverhaulPlan? OverhaulPlan { get; init; }

    /// <summary>For a part: the lives that were weighed. Empty when the request names its model.</summary>
    public IReadOnlyList<WeighedLife> Lives { get; init; } = [];
}

/// <summary>One life that the records allow.</summary>
/// <param name="Weight">Its say in the choice of policy. The weights add up to 1.</param>
/// <param name="CumulativeHazard">That of one part, at rising ages above 0 in the records' own unit.</param>
internal sealed record WeighedLife(double Weight, Func<double[], double[]> CumulativeHazard);

internal enum Practice
{
    PresentPolicy,
    RunToFailure,
    RepairOnly,
}

internal sealed record AdviceSaving(Practice Against, Estimate Amount, Estimate Share);

/// <summary>One account of the records, and what it would advise.</summary>
/// <param name="Regret">That of the advice, were this model true.</param>
internal sealed record PlausibleModel(
    string Name, string Mode, double Weight, PolicyOutcome Best, double Regret, Curve? Curve,
    OverhaulPlan? OverhaulPlan);
