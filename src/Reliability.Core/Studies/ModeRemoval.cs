using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;

namespace Reliability.Core.Studies;

/// <summary>The best policy if one failure mode were designed out, and what that saves against today's best.</summary>
internal sealed record ModeRemoval(string Mode, PolicyOutcome Best, double? Saving, double? SavingShare)
{
    public static IEnumerable<ModeRemoval> Of(LifeDistribution life, LifeProblem problem, PolicyOutcome? today)
    {
        if (life is not ModesLife { Names.Count: > 1 } modes || today is null)
        {
            yield break;
        }

        foreach (var (mode, name) in modes.Names.Index())
        {
            var best = LifePolicyOptimizer.Best(modes.Without(mode)!, problem)!;
            var beside = PolicyComparison.Of(today, best);
            yield return new(name, best, beside.Saving, beside.SavingShare);
        }
    }
}
