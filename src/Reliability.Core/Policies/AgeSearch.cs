using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>A policy met during a search, and its charges for each unit of time.</summary>
internal readonly record struct Candidate(double? Age, int? FailureLimit, double Rate)
{
    /// <summary>This policy, unless the other, which has one more limit, saves enough to be worth stating.</summary>
    public Candidate UnlessBeatenBy(Candidate other) => other.Rate < Rate * (1 - 1e-9) ? other : this;
}

/// <summary>
/// The best age for a given failure limit. It solves for where the slope of the rate changes sign, since the rate itself
/// is too flat there to give the age to full precision. The variable is ln W(T), which is free of the unit of time.
/// </summary>
internal sealed class AgeSearch(PowerLaw model, Weights charges, Weights downtime)
{
    private const double LogRange = 690;

    // Past this limit the N-th failure comes at so nearly fixed an age that an age limit beside it saves under 1e-9.
    private const int GreatestLimitWithAge = 3_000_000;

    public Candidate At(double? age, int? failureLimit) => new(age, failureLimit, PolicyEvaluator.Rate(model, age, failureLimit, charges, downtime));

    /// <summary>The best policy with no failure limit.</summary>
    public Candidate Periodic()
    {
        if (model.Beta <= 1 || charges.Repair == 0)
        {
            return At(null, null);
        }

        // The slope has one root, and without durations it is this one.
        double logExpected = Math.Log(charges.Planned / charges.Repair / (model.Beta - 1));
        return AtLogExpected(downtime == default ? logExpected : OnlyDip(null, logExpected, LogRange) ?? LogRange, null);
    }

    public Candidate Best(int failureLimit)
    {
        var withoutAge = At(null, failureLimit);
        if (withoutAge.Rate == 0 || failureLimit > GreatestLimitWithAge)
        {
            return withoutAge;
        }

        // Hardly a system outlives this many expected failures without reaching the limit.
        double latest = 2 * Math.Log(Math.Sqrt(failureLimit) + 5.5);
        if (failureLimit > 1)
        {
            return withoutAge.UnlessBeatenBy(DeepestDip(failureLimit, latest));
        }

        // With N = 1 the slope can only turn the way the hazard does, so there is one dip at most, and only under wear-out.
        double guess = Math.Log(charges.Planned / Math.Abs(charges.AtFailure - charges.Planned) / (model.Beta - 1));
        return model.Beta > 1 && OnlyDip(1, Math.Min(guess, 1), latest) is { } dip ? withoutAge.UnlessBeatenBy(AtLogExpected(dip, 1)) : withoutAge;
    }

    private double? OnlyDip(int? failureLimit, double guess, double latest) =>
        Roots.Crossing(logExpected => Slope(logExpected, failureLimit), guess, -LogRange, latest, 0.25, 1e-12);

    // The cost can dip twice for one N: where repairs outweigh a replacement, and again where the limit starts to bite.
    private Candidate DeepestDip(int failureLimit, double latest)
    {
        double SlopeAt(double logExpected) => Slope(logExpected, failureLimit);

        var deepest = new Candidate(null, failureLimit, double.PositiveInfinity);
        (double X, double Y)? previous = null;
        foreach (double logExpected in Nodes(failureLimit, latest))
        {
            var node = (X: logExpected, Y: SlopeAt(logExpected));
            double? dip = !(node.Y > 0) ? null
                : previous is not { } before ? Roots.Towards(SlopeAt, logExpected, -LogRange, 1, 1e-12)
                : before.Y <= 0 ? Roots.Between(SlopeAt, before, node, 1e-12)
                : null;
            if (dip is { } found && AtLogExpected(found, failureLimit) is var candidate && candidate.Rate < deepest.Rate)
            {
                deepest = candidate;
            }

            previous = node;
        }

        return deepest;
    }

    // Even steps in √W, on which a Poisson count has a constant spread, across the limit; a few in ln W before that.
    private IEnumerable<double> Nodes(int failureLimit, double latest)
    {
        const int EarlyNodes = 6;
        double root = Math.Max(0.4, Math.Sqrt(failureLimit) - 4), nearLimit = 2 * Math.Log(root);
        double dearest = model.Beta * Math.Max(charges.Repair, charges.AtFailure);
        double earliest = Math.Max(-LogRange, Math.Min(nearLimit, Math.Log(charges.Planned / dearest)) - 2);
        for (int node = 0; node < EarlyNodes; node++)
        {
            yield return earliest + ((nearLimit - earliest) * node / EarlyNodes);
        }

        for (; 2 * Math.Log(root) < latest; root += 0.3)
        {
            yield return 2 * Math.Log(root);
        }
    }

    // The charges that one more moment of running brings, over the mean rate, less 1: the sign of dC/dT.
    private double Slope(double logExpected, int? failureLimit)
    {
        double age = AgeAt(logExpected), expected = Math.Exp(logExpected);
        var cycle = Cycle.Of(model, age, expected, failureLimit);
        double perFailure = (charges.OfNextFailure(cycle.ChanceNextIsLast) / cycle.Rate(charges, downtime)) - downtime.OfNextFailure(cycle.ChanceNextIsLast);
        return (model.Beta * expected * perFailure / age) - 1;
    }

    private Candidate AtLogExpected(double logExpected, int? failureLimit) => At(AgeAt(logExpected), failureLimit);

    private double AgeAt(double logExpected) => Math.Clamp(model.Theta * Math.Exp(logExpected / model.Beta), 1e-200, 1e200);
}
