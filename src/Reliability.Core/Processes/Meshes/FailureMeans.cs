using Reliability.Core.Cycles;

namespace Reliability.Core.Processes;

/// <summary>The cycles of an imperfect repair that have no age limit.</summary>
internal sealed class FailureMeans(RepairProcess process, MeshGrade grade, Work work)
{
    private (FailureChain Chain, double TimeWeight, double RateWeight)[]? parts;
    private double? finalGap;

    /// <summary>The mean time between failures in the long run, over all frailties.</summary>
    public double FinalGap => finalGap ??= process.Intensity.FinalShape == 0
        ? double.PositiveInfinity
        : 1 / Parts.Sum(part => part.RateWeight / part.Chain.FinalGap());

    // Under a power law a frailty only stretches time, so one chain serves all.
    private (FailureChain Chain, double TimeWeight, double RateWeight)[] Parts => parts ??=
        process.Intensity is PowerIntensity { Beta: var beta }
            ? [(Chain(1), Frailty.Moment(process, -1 / beta), Frailty.Moment(process, 1 / beta))]
            : [.. Frailty.Nodes(process, grade.FrailtyNodes).Select(z => (Chain(z.Ratio), z.Weight, z.Weight))];

    public Cycle Cycle(int? limit)
    {
        if (limit is not { } n)
        {
            return Cycles.Cycle.BetweenRepairs(FinalGap);
        }

        double time = process.HasEndlessLives
            ? double.PositiveInfinity
            : Parts.Sum(part => part.TimeWeight * part.Chain.MeanAge(n));
        return new(n - 1, 0, 1, time, 0);
    }

    private FailureChain Chain(double ratio) =>
        new(process with { Intensity = process.Intensity.Times(ratio) }, grade, work);
}
